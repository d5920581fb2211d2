#pragma once

#include "core/kinds/staffing/model/costs.h"
#include "core/kinds/staffing/model/model.h"
#include "core/study/outcome.h"

namespace shopwright::staffing {

struct Operation {
    Periods start = 0;
    Periods end = 0;
    double crew = 0;
};

/// An article at a station.
struct Visit {
    int article = 0;
    int station = 0;
};

/// A date on which operations start or end, and the state of the line from then on.
struct Event {
    Periods date = 0;
    std::vector<Visit> starts;
    std::vector<Visit> ends;
    double crew = 0;
};

/// All that the checker works out from a plan, legal or not.
struct Audit {
    std::vector<std::vector<Operation>> operations;  // by article and station
    std::vector<Event> events;                       // by date
    std::optional<Periods> firstSupply;
    double peakCrew = 0;
    double work = 0;  // operator-periods
    Periods span = 0;
    Costs costs;
    std::vector<Finding> violations;
};

[[nodiscard]] Audit auditOf(const Line& line, const Plan& plan);

/// The audit's verdict, and whether the crews and costs that the solution states are true.
[[nodiscard]] Evaluation checkPlan(const Line& line, const Json& solution);

}  // namespace shopwright::staffing
