#pragma once

#include "core/kinds/layout/floor/model/model.h"
#include "core/search/run_control.h"
#include "core/study/outcome.h"

namespace shopwright::layout::floor {

/// Runs any method but `evaluate`. Solutions come with the checker's parts of their cost.
[[nodiscard]] Outcome solve(const Floor& floor, const RunControl& control);

}  // namespace shopwright::layout::floor
