#pragma once

#include <cmath>

#include "core/kinds/layout/floor/solve/search/elite.h"
#include "core/search/run_control.h"

namespace shopwright::layout::floor {

struct PeriodPlan {
    std::vector<Poses> layouts;  // one for each period; none if no plan was found
    double cost = HUGE_VAL;
    double bound = 0;
    bool proved = false;
};

/// Anneals one layout for all periods, then a layout for one run of periods at a time, between its neighbours.
/// Every layout found is offered to every period, and the cheapest sequence is taken (after Rosenblatt 1986).
[[nodiscard]] PeriodPlan annealPeriods(const Hall& hall, const std::vector<Poses>& starts, const RunControl& control);

/// Proves a plan best, or betters it: a layout that is further above its period's optimum than the plan is above
/// the sum of those optima cannot be in a better one, and all others are listed.
void provePeriods(const Hall& hall, PeriodPlan& plan, const RunControl& control);

}  // namespace shopwright::layout::floor
