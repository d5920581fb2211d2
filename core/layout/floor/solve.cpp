#include "core/layout/floor/check.h"
#include "core/layout/floor/search/construct.h"
#include "core/layout/floor/type.h"

namespace shopwright::layout::floor {

Outcome solve(const Floor& floor, const RunControl& control) {
    const Hall hall(floor);
    const Problem problem(hall, 0, floor.demand.stages.size());
    const auto poses = construct(problem, control, 1000);
    if (!poses) return {.reasons = {{"No legal layout was found."}}};
    const Plan plan(floor.demand.stages.size(), layoutOf(*poses));
    return {
        .status = Status::Feasible, .objective = check(floor, plan).objective, .solution = solutionJson(floor, plan)};
}

}  // namespace shopwright::layout::floor
