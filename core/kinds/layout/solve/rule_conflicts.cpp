#include "core/kinds/layout/solve/rule_conflicts.h"

#include <map>

#include "core/algorithms/graphs.h"
#include "core/base/wording.h"

namespace shopwright::layout {
namespace {

constexpr std::size_t mostFindings = 10;
constexpr std::size_t mostChainedRules = 1000;
constexpr double slack = 1e-6;

}  // namespace

std::vector<Finding> ruleConflicts(const std::vector<ProximityRule>& rules, const RuleSpace& space) {
    std::vector<Finding> findings;
    const auto metres = [&](double length) { return inMetresOrFeet(length * space.metres); };
    const auto report = [&](const ProximityRule& rule, const Message& conflict) {
        const Item first = space.itemOf(rule.first);
        const Item second = space.itemOf(rule.second);
        findings.push_back({say("{} and {} must be {}.", first.id, second.id, conflict), {first, second}});
    };
    std::map<std::tuple<int, int, bool>, ProximityRule> merged;
    for (ProximityRule rule : rules) {
        if (!rule.hard) continue;
        if (space.isMetric && rule.first > rule.second) std::swap(rule.first, rule.second);
        ProximityRule& both = merged.try_emplace({rule.first, rule.second, rule.betweenEdges}, rule).first->second;
        both.least = std::max(both.least, rule.least);
        if (rule.most) both.most = std::min(*rule.most, both.most.value_or(*rule.most));
    }
    std::vector<WeightedEdge> ties;  // the "at most" rules
    for (const auto& [pair, rule] : merged) {
        if (findings.size() == mostFindings) break;
        const DistanceRange possible = space.possible(rule);
        if (rule.least && rule.most && *rule.least > *rule.most + slack) {
            report(rule, say("at least {} and at most {} apart", metres(*rule.least), metres(*rule.most)));
        } else if (rule.least && *rule.least > possible.most + slack) {
            report(rule, say("at least {} apart, but there is room for {} at most", metres(*rule.least),
                             metres(possible.most)));
        } else if (rule.most && *rule.most + slack < possible.least) {
            report(rule,
                   say("at most {} apart, but cannot come nearer than {}", metres(*rule.most), metres(possible.least)));
        } else if (rule.most && !rule.betweenEdges) {
            ties.push_back({rule.first, rule.second, *rule.most});
        }
    }
    if (!findings.empty() || !space.isMetric || merged.size() > mostChainedRules) return findings;
    for (const auto& [pair, rule] : merged) {
        const auto chain = rule.least ? shortestWay(ties, rule.first, rule.second) : std::nullopt;
        if (!chain || chain->length + slack >= *rule.least) continue;
        std::vector<std::string> names;
        for (const int place : chain->nodes) names.push_back(space.itemOf(place).id);
        report(rule, say("at least {} apart, but the rules along {} keep them within {}", metres(*rule.least),
                         joined(names, " - "), metres(chain->length)));
        for (std::size_t step = 1; step + 1 < names.size(); ++step) {
            findings.back().items.push_back(space.itemOf(chain->nodes[step]));
        }
        break;
    }
    return findings;
}

}  // namespace shopwright::layout
