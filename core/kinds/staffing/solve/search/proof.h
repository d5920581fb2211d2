#pragma once

#include "core/kinds/staffing/solve/search/best_plan.h"
#include "core/kinds/staffing/solve/search/space.h"

namespace shopwright::staffing {

/// Branch and bound over the peak crew and the first supply, the only two things that tie all articles together.
/// Returns a bound on the plans of the region that would beat `best`: infinite when it is proved that there are none.
[[nodiscard]] double searchRegions(const Line& line, const Menus& menus, const Region& whole, double knownBound,
                                   BestPlan& best, const RunControl& control);

}  // namespace shopwright::staffing
