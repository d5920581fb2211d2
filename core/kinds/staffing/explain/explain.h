#pragma once

#include "core/kinds/staffing/check/check.h"

namespace shopwright::staffing {

/// What limits a legal plan.
[[nodiscard]] std::vector<Finding> limitsOf(const Line& line, const Plan& plan, const Audit& audit);

}  // namespace shopwright::staffing
