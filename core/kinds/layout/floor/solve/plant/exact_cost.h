#pragma once

#include "core/kinds/layout/floor/model/model.h"
#include "core/kinds/layout/solve/sequencing.h"

namespace shopwright::layout::floor {

/// The solvers' own price of one period of a complete layout: trips on their shortest ways, aisles and soft rules.
/// Nothing if some vehicle cannot get from each of its stops to each other. No other rule is looked at.
[[nodiscard]] std::optional<double> exactCost(const Floor& floor, const Layout& layout, std::size_t stage);

[[nodiscard]] Relocation relocationBetween(const Floor& floor, const std::vector<std::optional<Placement>>& before,
                                           const Layout& after);

/// Of all periods, with the moves.
[[nodiscard]] std::optional<double> exactCost(const Floor& floor, const Plan& plan);

}  // namespace shopwright::layout::floor
