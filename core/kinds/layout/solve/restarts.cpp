#include "core/kinds/layout/solve/restarts.h"

namespace shopwright::layout {

Outcome concluded(Json solution, double cost, double bound, bool proved, const std::string& demands) {
    if (solution.isNull() && proved) {
        return {.status = Status::Infeasible,
                .reasons = {{"Every possibility was tried: none meets " + demands + "."}}};
    }
    if (solution.isNull()) {
        return {.reasons = {{"Nothing was found that meets " + demands +
                             ", but it may exist. Allow more time, or ease one of these."}}};
    }
    return {.status = proved || meetsBound(cost, bound) ? Status::Optimal : Status::Feasible,
            .objective = cost,
            .bound = bound > 0 ? std::optional(std::min(bound, cost)) : std::nullopt,
            .solution = std::move(solution)};
}

}  // namespace shopwright::layout
