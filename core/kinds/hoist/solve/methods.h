#pragma once

#include "core/kinds/hoist/model/model.h"
#include "core/search/run_control.h"
#include "core/study/outcome.h"

namespace shopwright::hoist {

/// Runs the method named in the control's options. Throws `InputError` if it does not fit the line.
[[nodiscard]] Outcome solve(const Line& line, const RunControl& control);

}  // namespace shopwright::hoist
