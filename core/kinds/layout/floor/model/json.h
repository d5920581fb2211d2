#pragma once

#include "core/base/reader.h"
#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

/// After an error the lists still follow the study's, and every index and size is safe to use.
[[nodiscard]] Floor readFloor(const Reader& study);
/// Throws `InputError` if the study has an error.
[[nodiscard]] Floor floorOf(const Json& study);

/// The cells' `at`.
[[nodiscard]] Layout presentLayout(const Floor& floor);
/// Of a solution or a snapshot. A cell that it does not name is not placed. Throws `InputError` for a malformed
/// placement or an unknown cell.
[[nodiscard]] Plan planOf(const Floor& floor, const Json& solution);

[[nodiscard]] Json placementJson(const Placement& placement);
/// In the form of a solution, without the parts of the cost.
[[nodiscard]] Json planJson(const Floor& floor, const Plan& plan);
/// The study with each cell's `at` set, or removed, as the layout has it.
[[nodiscard]] Json withLayout(Json study, const Layout& layout);

}  // namespace shopwright::layout::floor
