#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/base/wording.h"
#include "core/kinds/layout/check/plain_rules.h"
#include "core/kinds/layout/explain/stage_tables.h"
#include "core/kinds/layout/floor/check/check.h"
#include "core/kinds/layout/floor/explain/explain.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/json.h"

namespace shopwright::layout::floor {
namespace {

void explainFlows(const Floor& floor, const Layout& layout, const Survey& survey, const Traffic& traffic,
                  std::vector<Finding>& findings) {
    std::vector<MeasuredFlow> measured;
    std::vector<double> handlingAt(floor.cells.size() + floor.doors.size());
    double detours = 0;
    for (std::size_t index = 0; index < traffic.flows.size(); ++index) {
        if (!survey.lengths[index]) continue;
        const Flow& flow = traffic.flows[index];
        const double length = *survey.lengths[index];
        measured.push_back({floor.itemOf(flow.from.place), floor.itemOf(flow.to.place), flow.rate, length});
        handlingAt[flow.from.place] += flow.rate * length;
        handlingAt[flow.to.place] += flow.rate * length;
        const Point from = pointOf(floor, layout, flow.from);
        const Point to = pointOf(floor, layout, flow.to);
        detours += flow.rate * (length - std::abs(from.x - to.x) - std::abs(from.y - to.y));
    }
    const double handling = survey.cost.handling;
    explainDearestFlows(measured, floor.unit, findings);
    int anchor = -1;
    for (int place = 0; std::cmp_less(place, handlingAt.size()); ++place) {
        const bool stays = floor.isDoor(place) || floor.cells[place].fixed;
        if (stays && (anchor < 0 || handlingAt[place] > handlingAt[anchor])) anchor = place;
    }
    if (anchor >= 0 && handlingAt[anchor] > 0.1 * handling) {
        findings.push_back({fmt::format("Trips to and from the {} {} make {} of the handling.",
                                        floor.isDoor(anchor) ? "door" : "pinned cell", floor.idOf(anchor),
                                        percent(handlingAt[anchor], handling)),
                            {floor.itemOf(anchor)}});
    }
    if (floor.metric == Metric::Routed && detours > 0.05 * handling) {
        findings.push_back(
            {fmt::format("Driving round cells and walls makes {} of the handling.", percent(detours, handling))});
    }
}

void explainRules(const Floor& floor, const Layout& layout, const Traffic& traffic, std::vector<Finding>& findings) {
    std::vector<MeasuredRule> rules;
    for (const ProximityRule& rule : floor.proximity) {
        const auto first = rectOf(floor, layout, rule.first);
        const auto second = rectOf(floor, layout, rule.second);
        if (!first || !second) continue;
        rules.push_back(
            {rule, floor.itemOf(rule.first), floor.itemOf(rule.second), ruleDistance(rule, *first, *second)});
    }
    explainBindingRules(rules, traffic.heaviest, floor.unit, findings);
}

void explainCrowding(const Floor& floor, std::vector<Finding>& findings) {
    double needed = 0;
    for (const Cell& cell : floor.cells) {
        needed += static_cast<double>(cell.w + floor.clearance) * (cell.h + floor.clearance);
    }
    const double hall = static_cast<double>(floor.width) * floor.height;
    if (needed < 0.7 * hall) return;
    findings.push_back(
        {fmt::format("The hall is crowded: with their aisles the cells need {} of it, which leaves "
                     "little choice of where they go.",
                     percent(needed, hall))});
}

}  // namespace

std::vector<Finding> explain(const Floor& floor, const Plan& plan) {
    const PlanSurvey survey = surveyPlan(floor, plan);
    std::vector<Finding> findings;
    std::vector<int> moves;
    std::size_t dearest = 0;
    const auto weighted = [&](std::size_t stage) {
        return floor.demand.stages[stage].weight * survey.stages[stage].cost.handling;
    };
    for (std::size_t stage = 0; stage < plan.size(); ++stage) {
        moves.push_back(survey.stages[stage].moves);
        if (weighted(stage) > weighted(dearest)) dearest = stage;
    }
    const Evaluation unmoved = check(floor, Plan(plan.size(), presentLayout(floor)));
    explainMoves(floor.moveLimits, moves, survey.cost.moving, survey.cost.total(),
                 unmoved.legal() ? unmoved.objective : std::nullopt, findings);

    std::vector<Finding> ofStage;
    const Traffic& traffic = floor.demand.stages[dearest].traffic;
    explainFlows(floor, plan[dearest], survey.stages[dearest], traffic, ofStage);
    explainRules(floor, plan[dearest], traffic, ofStage);
    for (const Finding& finding : ofStage) findings.push_back(inStage(floor.demand, dearest, finding));
    explainCrowding(floor, findings);
    return findings;
}

}  // namespace shopwright::layout::floor
