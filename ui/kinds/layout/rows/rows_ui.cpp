#include "ui/kinds/layout/rows/rows_ui.h"

#include <algorithm>
#include <cmath>

#include "core/kinds/layout/rows/check/check.h"
#include "core/kinds/layout/rows/model/json.h"
#include "ui/kinds/layout/cell/cell_drawing.h"
#include "ui/kinds/layout/cell/rearranging.h"
#include "ui/kinds/layout/cell/words.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::rows_ui {
namespace {

using namespace layout::rows;
using cell_ui::Words;

Rows asListed(const Cell& cell) {
    Rows rows(cell.rowCount);
    const int perRow = (cell.machineCount() + cell.rowCount - 1) / cell.rowCount;
    for (int machine = 0; machine < cell.machineCount(); ++machine) rows[machine / perRow].push_back(machine);
    return rows;
}

DrawingPtr drawRows(const Subject& subject) {
    const Cell cell = cellOf(subject.study);
    const Rows rows = subject.solution.isNull() ? asListed(cell) : rowsOf(cell, subject.solution);
    const std::vector<layout::MachineBox> boxes = machineBoxes(cell, rows);
    cell_ui::CellScene scene{.flows = cell.traffic().flows, .outline = outlineOf(boxes, cell.demand, cell.outline)};
    for (int index = 0; index < cell.machineCount(); ++index) {
        const Machine& machine = cell.machines[index];
        scene.machines.push_back(
            {.item = cell.itemOf(index),
             .box = machine.w == boxes[index].w ? std::optional(cell_ui::rectOf(boxes[index])) : std::nullopt,
             .place = Words::tr("%1 × %2 m").arg(numberText(machine.w), numberText(machine.h)),
             .pinned = machine.row || machine.slot,
             .atFault = subject.isAtFault(cell.itemOf(index))});
    }
    return cell_ui::cellDrawing(std::move(scene));
}

/// Between two machines of the nearest row; in a full row it changes places with the nearest machine instead.
Json dropInRow(const Subject& subject, int machine, QPointF at) {
    const Cell cell = cellOf(subject.study);
    const Rows before = rowsOf(cell, subject.solution);
    const std::vector<layout::MachineBox> boxes = machineBoxes(cell, before);
    Rows rows = before;
    const double level = std::round(at.y() / std::max(1e-9, cell.rowPitch));
    std::vector<int>& target =
        rows[static_cast<std::size_t>(std::clamp(level, 0.0, static_cast<double>(rows.size()) - 1))];
    const bool joins = std::ranges::count(target, machine) == 0;
    if (joins && cell.perRow && std::cmp_greater_equal(target.size(), *cell.perRow)) {
        const auto nearest =
            std::ranges::min_element(target, {}, [&](int other) { return std::abs(boxes[other].centreX - at.x()); });
        for (std::vector<int>& row : rows) std::ranges::replace(row, machine, int{*nearest});
        *nearest = machine;
    } else {
        for (std::vector<int>& row : rows) std::erase(row, machine);
        target.insert(std::ranges::find_if(target, [&](int other) { return boxes[other].centreX > at.x(); }), machine);
    }
    return rows == before ? Json() : rowsJson(cell, rows);
}

class RowsUi final : public StudyUi {
public:
    [[nodiscard]] QString iconName() const override { return "distribute-horizontal"; }
    [[nodiscard]] QString manualPage() const override { return "cells.md"; }

    [[nodiscard]] std::vector<Chart> charts() const override {
        return {{.id = "cell",
                 .title = Words::tr("Cell"),
                 .draw = drawRows,
                 .showsData = true,
                 .emptyText = Words::tr("Enter the machines of the cell.")}};
    }

    void furnish(StudyPage& page) const override {
        cell_ui::addTemplateCommands(page, "cell");
        cell_ui::allowDragging(
            page, "cell", Words::tr("After solving, drag a machine to another place to see what it costs."), dropInRow);
    }
};

}  // namespace

const StudyUi& studyUi() {
    static const RowsUi ui;
    return ui;
}

}  // namespace shopwright::ui::rows_ui
