#pragma once

#include "core/kinds/staffing/model/model.h"
#include "core/search/run_control.h"
#include "core/study/outcome.h"

namespace shopwright::staffing {

/// Runs the method that the control names. Throws `InputError` for `evaluate` without a given plan.
[[nodiscard]] Outcome solve(const Line& line, const RunControl& control);

}  // namespace shopwright::staffing
