#pragma once

#include "core/kinds/layout/grouping/model/model.h"
#include "core/search/run_control.h"
#include "core/study/outcome.h"

namespace shopwright::layout::grouping {

[[nodiscard]] Outcome solve(const Plant& plant, const RunControl& control);

}  // namespace shopwright::layout::grouping
