#pragma once

#include "core/kinds/layout/floor/solve/search/problem.h"
#include "core/search/run_control.h"

namespace shopwright::layout::floor {

/// Reasons why no legal layout exists, each of them a proof. None found does not mean that there is a layout.
/// If it finds none, every movable cell has at least one facing.
[[nodiscard]] std::vector<Finding> findObstacles(const Problem& problem, const RunControl& control);

}  // namespace shopwright::layout::floor
