#include "core/kinds/layout/sites/check/check.h"

#include <algorithm>

#include "core/base/message.h"
#include "core/kinds/layout/check/plain_rules.h"
#include "core/kinds/layout/sites/model/json.h"

namespace shopwright::layout::sites {
namespace {

std::vector<Finding> brokenRules(const Shop& shop, const Assignment& assignment) {
    std::vector<Finding> broken;
    std::vector<std::optional<int>> occupant(shop.sites.size());
    for (int index = 0; index < shop.machineCount(); ++index) {
        const Machine& machine = shop.machines[index];
        const int site = assignment[index];
        const auto report = [&](const Message& what) {
            broken.push_back({say("{} {}.", machine.id, what), {shop.itemOf(index)}});
        };
        if (site == noSite) {
            report("has no site");
            continue;
        }
        if (machine.fixed && site != machine.at) report("is pinned, but has been moved");
        if (std::ranges::count(machine.forbiddenSites, site) > 0)
            report(say("may not stand on {}", shop.sites[site].id));
        if (occupant[site]) {
            report(say("shares {} with {}", shop.sites[site].id, shop.machines[*occupant[site]].id));
            broken.back().items.push_back(shop.itemOf(*occupant[site]));
        }
        occupant[site] = index;
    }
    for (const ProximityRule& rule : shop.proximity) {
        if (!rule.hard || assignment[rule.first] == noSite || assignment[rule.second] == noSite) continue;
        const double distance = shop.distances[assignment[rule.first]][assignment[rule.second]];
        if (missedBy(rule, distance) <= ruleTolerance) continue;
        broken.push_back(missedRule(rule, shop.itemOf(rule.first), shop.itemOf(rule.second), distance, 1, "m"));
    }
    return broken;
}

}  // namespace

std::optional<double> costOfMove(const Shop& shop, int machine, int before, int after) {
    if (before == noSite || after == noSite || before == after) return std::nullopt;
    const MoveCost& cost = shop.machines[machine].moveCost;
    return cost.fixed + cost.perUnit * shop.distances[before][after];
}

StageCost costOfStage(const Shop& shop, std::size_t stage, const Assignment& before, const Assignment& now) {
    const Traffic& traffic = shop.demand.stages[stage].traffic;
    StageCost cost;
    for (const Flow& flow : traffic.flows) {
        const int from = now[flow.from.place];
        const int to = now[flow.to.place];
        if (from != noSite && to != noSite) cost.handling += flow.rate * shop.distances[from][to];
    }
    for (const ProximityRule& rule : shop.proximity) {
        if (rule.hard || now[rule.first] == noSite || now[rule.second] == noSite) continue;
        cost.penalty +=
            rule.weight * traffic.heaviest * missedBy(rule, shop.distances[now[rule.first]][now[rule.second]]);
    }
    for (int machine = 0; machine < shop.machineCount(); ++machine) {
        if (const auto move = costOfMove(shop, machine, before[machine], now[machine])) {
            cost.moving += *move;
            ++cost.moves;
        }
    }
    return cost;
}

Evaluation check(const Shop& shop, const Plan& plan) {
    Evaluation evaluation;
    StageCost whole;
    std::vector<int> moves;
    double trips = 0;
    double travelled = 0;
    for (std::size_t stage = 0; stage < plan.size(); ++stage) {
        for (const Finding& broken : brokenRules(shop, plan[stage]))
            evaluation.violations.push_back(inStage(shop.demand, stage, broken));
        const StageCost cost =
            costOfStage(shop, stage, stage == 0 ? presentAssignment(shop) : plan[stage - 1], plan[stage]);
        const double weight = shop.demand.stages[stage].weight;
        whole = {whole.handling + weight * cost.handling, whole.penalty + weight * cost.penalty,
                 whole.moving + cost.moving, whole.moves + cost.moves};
        moves.push_back(cost.moves);
        for (const Flow& flow : shop.demand.stages[stage].traffic.flows) {
            const int from = plan[stage][flow.from.place];
            const int to = plan[stage][flow.to.place];
            trips += weight * flow.trips;
            if (from != noSite && to != noSite) travelled += weight * flow.trips * shop.distances[from][to];
        }
    }
    checkMoveLimits(shop.moveLimits, shop.demand, moves, whole.moving, evaluation.violations);
    if (std::ranges::any_of(plan, [](const Assignment& each) { return std::ranges::count(each, noSite) > 0; }))
        return evaluation;

    evaluation.objective = whole.handling + whole.penalty + whole.moving;
    evaluation.figures = {{"Total cost", *evaluation.objective, "", Better::Lower},
                          {"Handling", whole.handling, "", Better::Lower}};
    if (!shop.proximity.empty()) evaluation.figures.push_back({"Rule penalties", whole.penalty, "", Better::Lower});
    if (shop.moveLimits.any() || std::ranges::any_of(shop.machines, &MoveCost::any, &Machine::moveCost)) {
        evaluation.figures.push_back({"Moving", whole.moving, "", Better::Lower});
        evaluation.figures.push_back({"Moves", static_cast<double>(whole.moves), "", Better::Lower});
    }
    evaluation.figures.push_back({"Mean trip", trips > 0 ? travelled / trips : 0, "m", Better::Lower});
    evaluation.figures.push_back({"Empty sites", static_cast<double>(shop.siteCount() - shop.machineCount())});
    return evaluation;
}

}  // namespace shopwright::layout::sites
