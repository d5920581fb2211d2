#include "core/kinds/layout/check/plain_rules.h"

#include <algorithm>

#include "core/base/wording.h"

namespace shopwright::layout {

double missedBy(const ProximityRule& rule, double distance) {
    return std::max(0.0, rule.least.value_or(distance) - distance) +
           std::max(0.0, distance - rule.most.value_or(distance));
}

Finding missedRule(const ProximityRule& rule, const Item& first, const Item& second, double distance, double scale,
                   const std::string& unit) {
    const bool tooNear = rule.least && distance < *rule.least;
    const auto length = [&](double value) {
        return unit.empty() ? readable(value * scale) : inMetresOrFeet(value * scale);
    };
    const Message limit =
        tooNear ? say("at least {}", length(*rule.least)) : say("at most {}", length(rule.most.value_or(0)));
    return {rule.hard
                ? say("{} and {} are {} apart; they must be {} apart.", first.id, second.id, length(distance), limit)
                : say("{} and {} are {} apart; they should be {} apart.", first.id, second.id, length(distance), limit),
            {first, second}};
}

void checkMoveLimits(const MoveLimits& limits, const Demand& demand, const std::vector<int>& moves, double cost,
                     std::vector<Finding>& violations) {
    for (std::size_t stage = 0; stage < moves.size(); ++stage) {
        if (!limits.mostMoves || moves[stage] <= *limits.mostMoves) continue;
        violations.push_back(
            inStage(demand, stage,
                    {say("The layout needs {}; the limit is {}.", counted(moves[stage], "move"), *limits.mostMoves)}));
    }
    if (limits.budget && cost > *limits.budget + ruleTolerance * std::max(1.0, *limits.budget)) {
        violations.push_back({say("The moves cost {}; the budget is {}.", readable(cost), readable(*limits.budget))});
    }
}

Finding inStage(const Demand& demand, std::size_t stage, Finding finding) {
    if (demand.hasPeriods) finding.message = say("{}: {}", demand.stages[stage].id, finding.message);
    return finding;
}

}  // namespace shopwright::layout
