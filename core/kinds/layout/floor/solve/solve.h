#pragma once

#include "core/kinds/layout/floor/model/model.h"
#include "core/search/run_control.h"
#include "core/study/outcome.h"

namespace shopwright::layout::floor {

/// Simple proofs that the cells cannot all be placed.
[[nodiscard]] std::vector<Finding> obstaclesOf(const Floor& floor, const RunControl& control);

/// Places the cells freely. The floor must be one that `forFreePlacing` or `relaxed` gives.
[[nodiscard]] Outcome placeFreely(const Floor& floor, const RunControl& control);

}  // namespace shopwright::layout::floor
