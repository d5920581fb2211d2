#pragma once

#include "core/kinds/layout/rows/model/model.h"
#include "core/search/run_control.h"
#include "core/study/outcome.h"

namespace shopwright::layout::rows {

[[nodiscard]] Outcome solve(const Cell& cell, const RunControl& control);

}  // namespace shopwright::layout::rows
