#pragma once

#include <algorithm>
#include <cmath>

#include "core/base/json.h"
#include "core/kinds/staffing/model/costs.h"
#include "core/kinds/staffing/model/model.h"

// The solvers' own arithmetic. The checker uses none of it.
namespace shopwright::staffing {

[[nodiscard]] inline double crewFor(const Line& line, int article, int station, Periods duration) {
    const double quotient = line.articles[article].workload[station] / static_cast<double>(duration);
    return line.wholeCrews ? std::ceil(quotient - crewTolerance) : quotient;
}

[[nodiscard]] inline double latenessCost(const Article& article, Periods end) {
    const auto late = static_cast<double>(std::max<Periods>(0, end - article.latest));
    return late * (article.lateRate + article.lateGrowth * late / 2);
}

/// What it costs that `article` takes these durations after its predecessor took those.
[[nodiscard]] double paceChangeCost(const Line& line, int article, const std::vector<Periods>& before,
                                    const std::vector<Periods>& durations);

/// The crew at work from this date to the next step's.
struct CrewStep {
    Periods date = 0;
    double crew = 0;
};
[[nodiscard]] std::vector<CrewStep> crewProfile(const Line& line, const Plan& plan);

struct PricedPlan {
    Plan plan;
    Costs costs;
    double peakCrew = 0;
    double crewExcess = 0;    // operator-periods above the limit
    Periods firstSupply = 0;  // 0 without a supply rhythm
};
[[nodiscard]] PricedPlan priced(const Line& line, Plan plan);

/// Delivers each article as soon as it is finished and its window allows.
void deliverPromptly(const Line& line, Plan& plan);

/// From the last article to the first, gives each the latest start at which it ends by its delivery and stays clear
/// of the later ones. Crews are not considered. Starts marked in `kept` stay as they are.
void planBackwards(const Line& line, Plan& plan, const std::vector<bool>& kept = {});

[[nodiscard]] Json costsJson(const Costs& costs);
[[nodiscard]] Json solutionJson(const Line& line, const Plan& plan);

}  // namespace shopwright::staffing
