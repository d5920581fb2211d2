
#include <algorithm>
#include <cmath>

#include "core/base/wording.h"
#include "core/kinds/layout/check/plain_rules.h"
#include "core/kinds/layout/explain/stage_tables.h"
#include "core/kinds/layout/floor/check/check.h"
#include "core/kinds/layout/floor/explain/explain.h"
#include "core/kinds/layout/floor/explain/saving.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/json.h"

namespace shopwright::layout::floor {
namespace {

void explainFlows(const Floor& floor, const Layout& layout, const Survey& survey, const Traffic& traffic,
                  std::vector<Finding>& findings) {
    std::vector<MeasuredFlow> measured;
    std::vector<double> handlingAt(floor.cells.size() + floor.doors.size());
    double detours = 0;
    double travelled = 0;
    for (std::size_t index = 0; index < traffic.flows.size(); ++index) {
        if (!survey.trips[index]) continue;
        const Flow& flow = traffic.flows[index];
        const auto [length, back, cost] = *survey.trips[index];
        measured.push_back({floor.itemOf(flow.from.place), floor.itemOf(flow.to.place), flow.trips, length, cost});
        handlingAt[flow.from.place] += cost;
        handlingAt[flow.to.place] += cost;
        const Point from = pointOf(floor, layout, flow.from);
        const Point to = pointOf(floor, layout, flow.to);
        travelled += flow.rate * length;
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
        findings.push_back({say("Trips to and from the {} {} make {} of the transport cost.",
                                floor.isDoor(anchor) ? "door" : "pinned cell", floor.idOf(anchor),
                                percent(handlingAt[anchor], handling)),
                            {floor.itemOf(anchor)}});
    }
    if (floor.metric == Metric::Routed && floor.transports.empty() && detours > 0.05 * travelled) {
        findings.push_back(
            {say("Driving round cells and walls makes {} of the transport cost.", percent(detours, travelled))});
    }
}

void explainRules(const Floor& floor, const Layout& layout, double rulePrice, std::vector<Finding>& findings) {
    std::vector<MeasuredRule> rules;
    for (const ProximityRule& rule : floor.proximity) {
        const auto first = rectOf(floor, layout, rule.first);
        const auto second = rectOf(floor, layout, rule.second);
        if (!first || !second) continue;
        rules.push_back(
            {rule, floor.itemOf(rule.first), floor.itemOf(rule.second), ruleDistance(rule, *first, *second)});
    }
    explainBindingRules(rules, rulePrice, floor.unit, findings);
}

void explainColumns(const Floor& floor, const Layout& layout, std::vector<Finding>& findings) {
    Finding finding;
    std::vector<std::string> names;
    for (int cell = 0; floor.inMetres && cell < floor.cellCount(); ++cell) {
        const auto standsInIt = [own = trueExtent(floor.cells[cell], *layout[cell])](const Zone& zone) {
            const Extent& column = zone.trueExtent;
            return zone.type == ZoneType::Column && column.x < own.x + own.w && own.x < column.x + column.w &&
                   column.y < own.y + own.h && own.y < column.y + column.h;
        };
        if (floor.cells[cell].fixed || standsAsToday(floor.cells[cell], *layout[cell]) ||
            std::ranges::none_of(floor.zones, standsInIt))
            continue;
        finding.items.push_back(floor.itemOf(cell));
        names.push_back(floor.idOf(cell));
    }
    if (names.empty()) return;
    finding.message =
        say("The new places of these have a column in them, as they may enclose columns: {}.", listed(names));
    findings.push_back(finding);
}

void explainPlant(const Floor& floor, const Layout& layout, const PlanSurvey& survey, std::vector<Finding>& findings) {
    if (const double fixed = survey.cost.handling - survey.cost.driving; fixed > 0) {
        findings.push_back(
            {say("Picking up and setting down make {} of the transport cost; no layout changes that part.",
                 percent(fixed, survey.cost.handling))});
    }
    if (floor.newAisles && floor.newAisles->most > 0 && std::ssize(layout.aisles) == floor.newAisles->most) {
        findings.push_back({say("All {} that you allow are used; one more may save more.",
                                counted(layout.aisles.size(), "new aisle"))});
    }
    explainColumns(floor, layout, findings);
    std::vector<bool> used(floor.cells.size() + floor.doors.size());
    for (const DemandCase& stage : floor.demand.stages) {
        for (const Flow& flow : stage.traffic.flows) used[flow.from.place] = used[flow.to.place] = true;
    }
    for (const ProximityRule& rule : floor.proximity) used[rule.first] = used[rule.second] = true;
    if (floor.inMetres && !floor.doors.empty() && std::count(used.begin() + floor.cellCount(), used.end(), true) == 0) {
        findings.push_back(
            {"No route and no rule names a door, so nothing holds any cell near one. Start and end the routes at the "
             "doors that the goods use, or add a distance rule."});
    }
}

void explainCrowding(const Floor& floor, std::vector<Finding>& findings) {
    double needed = 0;
    for (const Cell& cell : floor.cells) {
        needed += static_cast<double>(cell.w + floor.clearance) * (cell.h + floor.clearance);
    }
    const double hall = static_cast<double>(floor.width) * floor.height;
    if (needed < 0.7 * hall) return;
    findings.push_back(
        {say("The hall is crowded: with their aisles the cells need {} of it, which leaves "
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
    std::optional<double> unmoved;
    if (const auto saving = savingOf(floor, survey)) {
        findings = findingsOf(floor, *saving);
    } else if (hasToday(floor)) {
        findings.push_back({"Today's layout lacks some cells, so there is no saving to state. Place them all there."});
    } else if (std::ranges::max(moves) > 0) {
        const Evaluation present = check(floor, steadyPlan(floor, presentLayout(floor)));
        if (present.legal()) unmoved = present.objective;
    }
    explainMoves(floor.moveLimits, moves, survey.cost.moving, survey.cost.total(), unmoved, findings);

    std::vector<Finding> ofStage;
    const Traffic& traffic = floor.demand.stages[dearest].traffic;
    explainFlows(floor, plan[dearest], survey.stages[dearest], traffic, ofStage);
    explainRules(floor, plan[dearest], survey.stages[dearest].rulePrice, ofStage);
    for (const Finding& finding : ofStage) findings.push_back(inStage(floor.demand, dearest, finding));
    explainPlant(floor, plan[dearest], survey, findings);
    explainCrowding(floor, findings);
    return findings;
}

}  // namespace shopwright::layout::floor
