#pragma once

#include "core/kinds/hoist/model/model.h"
#include "core/search/run_control.h"

namespace shopwright::hoist {

/// For a line that is proved impossible to run: the few limits that conflict. Each limit in turn is lifted, and
/// stays lifted if the line is still proved impossible (Chinneck and Dravnieks 1991).
[[nodiscard]] std::vector<Finding> whyInfeasible(const Line& line, const RunControl& control);

}  // namespace shopwright::hoist
