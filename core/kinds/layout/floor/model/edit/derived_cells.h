#pragma once

#include "core/base/json.h"
#include "core/kinds/layout/floor/model/model.h"
#include "core/kinds/layout/model/cell_outline.h"

namespace shopwright::layout::floor {

/// The study that a cell was made from.
struct CellSource {
    Json origin;           // null for a cell that was made by hand
    bool grouped = false;  // it came with the other cells of a grouping
};
/// For each cell. Takes any data.
[[nodiscard]] std::vector<CellSource> cellSourcesOf(const Json& floor);

/// What stands in a cell: machines as they are arranged, or the stations of a line one after another.
struct CellContents {
    CellSource source;
    std::vector<std::string> names;
    std::vector<MachineBox> machines;    // one for each name; none for a line
    std::optional<CellOutline> outline;  // round those
    std::optional<Size> size;            // of a line, in metres; without it the cell keeps its own
};

/// Gives the cell that size, those ports and those contents; its other fields stay. Unless the cell is of a
/// grouping, so does the list of machines that routes may name.
[[nodiscard]] Json withCellReshaped(Json floor, std::size_t cell, const CellContents& contents);
/// One more cell, which waits in the tray.
[[nodiscard]] Json withCellAdded(Json floor, const std::string& name, const CellContents& contents);
[[nodiscard]] Json withoutCell(Json floor, std::size_t cell);

/// The ids of the cells, doors and machines.
[[nodiscard]] std::vector<std::string> namesOnFloor(const Json& floor);

}  // namespace shopwright::layout::floor
