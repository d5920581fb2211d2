#include "core/kinds/layout/floor/methods.h"

#include <algorithm>

#include "core/base/diagnostics.h"
#include "core/base/message.h"
#include "core/kinds/layout/floor/check/check.h"
#include "core/kinds/layout/floor/explain/diagnosis.h"
#include "core/kinds/layout/floor/model/layouts.h"
#include "core/kinds/layout/floor/solve/plant/simplify.h"
#include "core/kinds/layout/floor/solve/plant/with_aisles.h"
#include "core/kinds/layout/floor/solve/solve.h"

namespace shopwright::layout::floor {
namespace {

bool isLegal(const Floor& floor, const Layout& layout) {
    const PlanSurvey survey = surveyPlan(floor, steadyPlan(floor, layout));
    return survey.brokenLimits.empty() &&
           std::ranges::all_of(survey.stages, [](const Survey& stage) { return stage.broken.empty(); });
}

/// Where vehicles may leave the aisles, placing the cells freely often does better than docking them.
std::vector<Layout> freelyPlaced(const Floor& floor, const RunControl& control) {
    const Floor simple = forFreePlacing(floor);
    const Outcome outcome = placeFreely(simple, control.silent());
    if (!outcome.objective) return {};
    std::vector<Layout> layouts{fromFreePlacing(floor, planOf(simple, outcome.solution).front())};
    for (const Json& other : outcome.alternatives)
        layouts.push_back(fromFreePlacing(floor, planOf(simple, other).front()));
    return layouts;
}

Outcome solvePlant(const Floor& floor, const RunControl& control) {
    const std::string& method = control.options().method;
    if (method != "auto" && method != "anneal") {
        throw InputError(
            say("the method \"{}\" knows no transports, aisles, bays, or cells that choose their shape or side; "
                "choose auto or anneal",
                method));
    }
    // This proof counts on clearances and sizes that a cell need not keep while it stands as today.
    if (!hasToday(floor)) {
        if (auto faults = obstaclesOf(relaxed(floor), control.share(0.2)); !faults.empty())
            return provedInfeasible(std::move(faults));
    }
    if (auto faults = lackOfFloor(floor); !faults.empty()) return provedInfeasible(std::move(faults));
    std::vector<Layout> known{presentLayout(floor), todayLayout(floor)};
    const bool needsLaidAisles = floor.keepToAisles || (floor.newAisles && floor.newAisles->most > 0);
    if (!needsLaidAisles) std::ranges::copy(freelyPlaced(floor, control.share(0.45)), std::back_inserter(known));
    std::erase_if(known, [&](const Layout& layout) { return !isLegal(floor, layout); });
    Outcome outcome = solveWithAisles(floor, known, control);
    if (!outcome.objective) outcome.reasons = likeliestObstacles(floor, outcome.solution);
    return outcome;
}

}  // namespace

Outcome solve(const Floor& floor, const RunControl& control) {
    if (auto faults = faultsOfHallAndPins(floor); !faults.empty()) return provedInfeasible(std::move(faults));
    const bool placesFreely = suitsFreePlacing(floor);
    Outcome outcome = placesFreely ? placeFreely(forFreePlacing(floor), control) : solvePlant(floor, control);
    // Routing a large hall once more, only to split its cost, takes seconds.
    const bool isAllHandling =
        placesFreely && std::ranges::all_of(floor.proximity, &ProximityRule::hard) && !hasMoveCosts(floor);
    if (isAllHandling && outcome.objective && outcome.alternatives.empty()) {
        outcome.solution = planJson(floor, planOf(floor, outcome.solution))
                               .set("handling", *outcome.objective)
                               .set("penalty", 0.0)
                               .set("moving", 0.0);
        return outcome;
    }
    return withEachSolution(std::move(outcome),
                            [&](const Json& found) { return solutionJson(floor, planOf(floor, found)); });
}

}  // namespace shopwright::layout::floor
