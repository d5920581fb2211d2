#include <algorithm>

#include "core/kinds/layout/check/plain_rules.h"
#include "core/kinds/layout/explain/stage_tables.h"
#include "core/kinds/layout/sites/check/check.h"
#include "core/kinds/layout/sites/explain/explain.h"
#include "core/kinds/layout/sites/model/json.h"

namespace shopwright::layout::sites {
namespace {

std::optional<double> distanceBetween(const Shop& shop, const Assignment& assignment, int from, int to) {
    if (assignment[from] == noSite || assignment[to] == noSite) return std::nullopt;
    return shop.distances[assignment[from]][assignment[to]];
}

std::vector<std::optional<double>> flowCosts(const Shop& shop, const Traffic& traffic, const Assignment& assignment) {
    std::vector<std::optional<double>> costs;
    for (const Flow& flow : traffic.flows) {
        const auto length = distanceBetween(shop, assignment, flow.from.place, flow.to.place);
        costs.push_back(length ? std::optional(flow.rate * *length) : std::nullopt);
    }
    return costs;
}

std::vector<MeasuredFlow> measuredFlows(const Shop& shop, const Traffic& traffic, const Assignment& assignment) {
    std::vector<MeasuredFlow> measured;
    for (const Flow& flow : traffic.flows) {
        if (const auto length = distanceBetween(shop, assignment, flow.from.place, flow.to.place)) {
            measured.push_back(
                {shop.itemOf(flow.from.place), shop.itemOf(flow.to.place), flow.trips, *length, flow.rate * *length});
        }
    }
    return measured;
}

}  // namespace

std::vector<ResultTable> resultTables(const Shop& shop, const Plan& plan) {
    std::vector<StageReport> stages;
    for (std::size_t stage = 0; stage < plan.size(); ++stage) {
        const Traffic& traffic = shop.demand.stages[stage].traffic;
        const Assignment before = stage == 0 ? presentAssignment(shop) : plan[stage - 1];
        const Assignment& now = plan[stage];
        ResultTable sites{"Assignment", {"Machine", "Site"}};
        std::vector<ListedMove> moves;
        for (int machine = 0; machine < shop.machineCount(); ++machine) {
            if (now[machine] == noSite) continue;
            const std::string& site = shop.sites[now[machine]].id;
            sites.rows.push_back({{shop.machines[machine].id, site}, shop.itemOf(machine)});
            if (const auto cost = costOfMove(shop, machine, before[machine], now[machine])) {
                moves.push_back({machine, shop.itemOf(machine), verbatim(shop.sites[before[machine]].id),
                                 verbatim(site), shop.distances[before[machine]][now[machine]], *cost});
            }
        }
        creditSavings(moves, traffic, flowCosts(shop, traffic, before), flowCosts(shop, traffic, now));
        const StageCost cost = costOfStage(shop, stage, before, now);
        const StageCost unmoved = costOfStage(shop, stage, before, before);
        std::optional<double> saving;
        if (std::ranges::count(before, noSite) == 0)
            saving = unmoved.handling + unmoved.penalty - cost.handling - cost.penalty;
        stages.push_back({{sites, fromToTable(measuredFlows(shop, traffic, now), 1), moveTable(moves, saving)},
                          cost.handling,
                          cost.penalty,
                          cost.moving,
                          cost.moves});
    }
    return tablesOfStages(shop.demand, stages);
}

std::vector<Finding> explain(const Shop& shop, const Plan& plan) {
    std::vector<int> moves;
    std::vector<double> handling;
    double moving = 0;
    for (std::size_t stage = 0; stage < plan.size(); ++stage) {
        const StageCost cost =
            costOfStage(shop, stage, stage == 0 ? presentAssignment(shop) : plan[stage - 1], plan[stage]);
        moves.push_back(cost.moves);
        handling.push_back(shop.demand.stages[stage].weight * cost.handling);
        moving += cost.moving;
    }
    std::vector<Finding> findings;
    const Evaluation unmoved = check(shop, Plan(plan.size(), presentAssignment(shop)));
    explainMoves(shop.moveLimits, moves, moving, check(shop, plan).objective.value_or(0),
                 unmoved.legal() ? unmoved.objective : std::nullopt, findings);

    const std::size_t dearest = std::ranges::max_element(handling) - handling.begin();
    const Traffic& traffic = shop.demand.stages[dearest].traffic;
    std::vector<MeasuredRule> rules;
    for (const ProximityRule& rule : shop.proximity) {
        if (const auto distance = distanceBetween(shop, plan[dearest], rule.first, rule.second)) {
            rules.push_back({rule, shop.itemOf(rule.first), shop.itemOf(rule.second), *distance});
        }
    }
    std::vector<Finding> ofStage;
    explainDearestFlows(measuredFlows(shop, traffic, plan[dearest]), 1, ofStage);
    explainBindingRules(rules, traffic.heaviest, 1, ofStage);
    for (const Finding& finding : ofStage) findings.push_back(inStage(shop.demand, dearest, finding));
    return findings;
}

}  // namespace shopwright::layout::sites
