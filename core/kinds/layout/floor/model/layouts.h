#pragma once

#include "core/base/reader.h"
#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

/// The layouts that a study holds.
enum class Drawn { Present, Today };

/// The cells' `at`, with the study's `aisles`.
[[nodiscard]] Layout presentLayout(const Floor& floor);
[[nodiscard]] bool hasToday(const Floor& floor);
[[nodiscard]] bool hasMoveCosts(const Floor& floor);
/// Whether moving a cell has a cost or a limit.
[[nodiscard]] bool movesMatter(const Floor& floor);
/// The real plant. A pinned cell that has no place of its own in it stands where it is pinned.
[[nodiscard]] Layout todayLayout(const Floor& floor);
/// Where a cell stands before any move: in today's layout if the study has one, else at its `at`.
[[nodiscard]] std::vector<std::optional<Placement>> homesOf(const Floor& floor);
/// Whether a cell placed so still stands at `home`, which may leave its side open.
[[nodiscard]] bool staysAt(const Placement& home, Placement placement);
/// Gives each cell whose side is open one that faces an aisle, or else the most free floor.
[[nodiscard]] Layout withSidesChosen(const Floor& floor, Layout layout);

/// Of a solution or a snapshot. A cell that it does not name is not placed. Throws `InputError` for a malformed
/// placement or an unknown cell.
[[nodiscard]] Plan planOf(const Floor& floor, const Json& solution);
[[nodiscard]] Placement readPlacement(const Reader& item, const Floor& floor, const Cell& cell);
[[nodiscard]] std::vector<Rect> readAisles(const Reader& list, const Floor& floor, Drawn which = Drawn::Present);

[[nodiscard]] Json placementJson(const Floor& floor, const Placement& placement);
/// In the form of a solution, without the parts of the cost.
[[nodiscard]] Json planJson(const Floor& floor, const Plan& plan);
/// The same layout in every stage.
[[nodiscard]] Plan steadyPlan(const Floor& floor, const Layout& layout);

/// The study with that layout replaced. `floor` gives the grid, and may lack cells that the study has gained.
[[nodiscard]] Json withLayout(Json study, const Floor& floor, const Layout& layout, Drawn which = Drawn::Present);

/// The aisle of a layout with this index, as it is named and selected.
[[nodiscard]] Item laidAisleItem(std::size_t index);

/// Whether what stands in place of a solution is a plan, such as the nearest miss of a search.
[[nodiscard]] bool holdsPlan(const Json& account);

/// The laid aisles, then those among the study's own zones.
[[nodiscard]] std::vector<Rect> allAislesOf(const Floor& floor, const Layout& layout);

}  // namespace shopwright::layout::floor
