#include "core/solve/outcome.h"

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

}  // namespace shopwright
