#pragma once

#include "core/kinds/staffing/model/model.h"
#include "core/search/run_control.h"
#include "core/study/outcome.h"

namespace shopwright::staffing {

struct SearchResult {
    Status status = Status::Unknown;
    Plan plan;
    double cost = 0;
    std::optional<double> bound;
};

/// Any legal plan, whatever it costs, or the proof that there is none.
[[nodiscard]] SearchResult findAnyPlan(const Line& line, const RunControl& control);

/// The cheapest plan. With `improves`, part of the budget goes to improving plans, and not only to the proof.
[[nodiscard]] SearchResult findCheapestPlan(const Line& line, bool improves, const RunControl& control);

}  // namespace shopwright::staffing
