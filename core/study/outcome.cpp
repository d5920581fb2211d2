#include "core/study/outcome.h"

#include <algorithm>
#include <cmath>

namespace shopwright {

std::string_view statusWord(Status status) {
    switch (status) {
    case Status::Optimal: return "optimal";
    case Status::Feasible: return "feasible";
    case Status::Infeasible: return "infeasible";
    case Status::Unknown: break;
    }
    return "unknown";
}

std::optional<double> relativeGap(std::optional<double> objective, std::optional<double> bound) {
    if (!objective || !bound) return std::nullopt;
    if (*objective <= *bound) return 0.0;
    return (*objective - *bound) / std::max(std::abs(*objective), std::abs(*bound));
}

Outcome provedInfeasible(std::vector<Finding> reasons) {
    return {.status = Status::Infeasible, .reasons = std::move(reasons)};
}

Outcome withEachSolution(Outcome outcome, const std::function<Json(const Json&)>& rewrite) {
    if (outcome.status != Status::Optimal && outcome.status != Status::Feasible) return outcome;
    outcome.solution = rewrite(outcome.solution);
    for (Json& alternative : outcome.alternatives) alternative = rewrite(alternative);
    return outcome;
}

}  // namespace shopwright
