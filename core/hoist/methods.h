#pragma once

#include "core/hoist/model.h"
#include "core/solve/run_control.h"

namespace shopwright::hoist {

/// Runs the method named in the control's options. Throws `InputError` if it does not fit the line.
[[nodiscard]] Outcome solve(const Line& line, const RunControl& control);

}  // namespace shopwright::hoist
