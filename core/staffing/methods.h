#pragma once

#include "core/solve/run_control.h"
#include "core/staffing/model.h"

namespace shopwright::staffing {

/// Runs the method that the control names. Throws `InputError` for `evaluate` without a given plan.
[[nodiscard]] Outcome solve(const Line& line, const RunControl& control);

}  // namespace shopwright::staffing
