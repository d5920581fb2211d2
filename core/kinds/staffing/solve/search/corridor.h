#pragma once

#include "core/kinds/staffing/solve/search/best_plan.h"
#include "core/kinds/staffing/solve/search/space.h"

namespace shopwright::staffing {

/// Improves the best plan by the dynamic programme in corridors around it (Sniedovich and Voss 2006): a few modes
/// and dates for each article. Ends after `patience` corridors in a row without gain, or on reaching `bound`.
void searchCorridors(const Line& line, const Region& whole, double bound, int patience, BestPlan& best,
                     const RunControl& control);

}  // namespace shopwright::staffing
