#include "core/kinds/layout/solve/restarts.h"

#include "core/base/message.h"

namespace shopwright::layout {

Outcome concluded(Json solution, double cost, double bound, bool proved, const Message& demands) {
    if (solution.isNull() && proved) {
        return {.status = Status::Infeasible,
                .reasons = {{say("Every possibility was tried: none meets {}.", demands)}}};
    }
    if (solution.isNull()) {
        return {.reasons = {
                    {say("Nothing was found that meets {}, but it may exist. Allow more time, or ease one of these.",
                         demands)}}};
    }
    return {.status = proved || meetsBound(cost, bound) ? Status::Optimal : Status::Feasible,
            .objective = cost,
            .bound = bound > 0 ? std::optional(std::min(bound, cost)) : std::nullopt,
            .solution = std::move(solution)};
}

}  // namespace shopwright::layout
