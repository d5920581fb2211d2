#pragma once

#include "core/kinds/staffing/model/model.h"
#include "core/search/run_control.h"

namespace shopwright::staffing {

/// For a line that is proved to have no plan: the first article that cannot be on time, and the least change of
/// the crew limit, the lateness allowed or the first supply that would do, as far as the budget goes.
[[nodiscard]] std::vector<Finding> diagnose(const Line& line, const RunControl& control);

}  // namespace shopwright::staffing
