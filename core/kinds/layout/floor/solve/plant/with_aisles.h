#pragma once

#include "core/kinds/layout/floor/model/model.h"
#include "core/search/run_control.h"
#include "core/study/outcome.h"

namespace shopwright::layout::floor {

/// Lays aisles and docks cells to them. `legal` are layouts that are known to keep every rule, which the answer is
/// then no worse than. If nothing is found, the outcome has no reasons, and its solution is the nearest miss.
[[nodiscard]] Outcome solveWithAisles(const Floor& floor, const std::vector<Layout>& legal, const RunControl& control);

}  // namespace shopwright::layout::floor
