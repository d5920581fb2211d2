#pragma once

#include "core/kinds/staffing/solve/search/best_plan.h"

namespace shopwright::staffing {

/// Offers plans in which all articles keep one pace, for several paces and crew limits. It makes its first attempts
/// even when the budget is spent. Every operation must have a duration that the crew limit allows.
void constructPlans(const Line& line, BestPlan& best, const RunControl& control);

}  // namespace shopwright::staffing
