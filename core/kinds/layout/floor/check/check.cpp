#include "core/kinds/layout/floor/check/check.h"

#include <algorithm>

#include "core/base/message.h"
#include "core/kinds/layout/check/plain_rules.h"
#include "core/kinds/layout/floor/check/figures.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/json.h"
#include "core/kinds/layout/floor/model/lengths.h"

namespace shopwright::layout::floor {
namespace {

void surveyProximity(const Floor& floor, const Layout& layout, Survey& survey) {
    for (const ProximityRule& rule : floor.proximity) {
        const auto first = rectOf(floor, layout, rule.first);
        const auto second = rectOf(floor, layout, rule.second);
        if (!first || !second) continue;
        const double distance = ruleDistance(rule, *first, *second);
        if (!rule.hard) {
            survey.cost.penalty += rule.weight * survey.rulePrice * missedBy(rule, distance);
        } else if (missedBy(rule, distance) > ruleTolerance) {
            const auto trueExtentOf = [&](int place, const Rect& rect) {
                return floor.isDoor(place) ? extentOf(rect) : trueExtent(floor.cells[place], *layout[place]);
            };
            const double trueDistance =
                ruleDistance(rule, trueExtentOf(rule.first, *first), trueExtentOf(rule.second, *second));
            const bool trulyMissed = missedBy(rule, trueDistance) > ruleTolerance;
            Finding missed = missedRule(rule, floor.itemOf(rule.first), floor.itemOf(rule.second),
                                        trulyMissed ? trueDistance : distance, floor.unit, "m");
            if (!trulyMissed)
                missed.message += say(" That is with their sizes rounded out to the grid; truly it is {}.",
                                      metresText(floor, trueDistance));
            survey.report(missed.message, missed.items, meeting(*first, *second));
            survey.broken.back().between = {*first, *second};
        }
    }
}

void addStage(PlanSurvey& whole, const Survey& stage, double weight) {
    for (const auto part : {&Cost::handling, &Cost::driving, &Cost::aisles, &Cost::penalty})
        whole.cost.*part += weight * stage.cost.*part;
    whole.cost.moving += stage.cost.moving;
    whole.transports.resize(stage.transports.size());
    for (std::size_t index = 0; index < stage.transports.size(); ++index) {
        using Use = TransportUse;
        for (const auto part : {&Use::trips, &Use::metres, &Use::drivingHours, &Use::handlingHours, &Use::cost}) {
            whole.transports[index].*part += weight * stage.transports[index].*part;
        }
    }
}

}  // namespace

Survey surveyLayout(const Floor& floor, const Layout& layout, std::size_t stage) {
    Survey survey;
    Aisles freeFloor(floor, layout);
    surveyCells(floor, layout, freeFloor, survey);
    surveyAisles(floor, layout, survey);
    surveyFlows(floor, layout, floor.demand.stages[stage].traffic, freeFloor, survey);
    surveyProximity(floor, layout, survey);
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        if (layout[cell]) continue;
        ++survey.unplaced;
        survey.report(say("{} is not placed.", floor.idOf(cell)), {floor.itemOf(cell)}, {});
    }
    return survey;
}

std::optional<double> costOfMove(const Cell& cell, const std::optional<Placement>& before,
                                 const std::optional<Placement>& after) {
    if (!before || !after || staysAt(*before, *after)) return std::nullopt;
    return cell.moveCost.fixed +
           cell.moveCost.perUnit * centreDistance(footprint(cell, *before), footprint(cell, *after));
}

PlanSurvey surveyPlan(const Floor& floor, const Plan& plan) {
    PlanSurvey whole;
    whole.cost.paybackPeriods = floor.paybackPeriods;
    std::vector<int> moves;
    const auto homes = homesOf(floor);
    for (std::size_t stage = 0; stage < plan.size(); ++stage) {
        Survey survey = surveyLayout(floor, plan[stage], stage);
        for (int index = 0; index < floor.cellCount(); ++index) {
            const Cell& cell = floor.cells[index];
            if (const auto cost =
                    costOfMove(cell, stage == 0 ? homes[index] : plan[stage - 1][index], plan[stage][index])) {
                ++survey.moves;
                survey.cost.moving += *cost;
            }
        }
        addStage(whole, survey, floor.demand.stages[stage].weight);
        moves.push_back(survey.moves);
        whole.stages.push_back(std::move(survey));
    }
    checkMoveLimits(floor.moveLimits, floor.demand, moves, whole.cost.moving, whole.brokenLimits);
    return whole;
}

Evaluation check(const Floor& floor, const Plan& plan) {
    const PlanSurvey survey = surveyPlan(floor, plan);
    Evaluation evaluation;
    for (std::size_t stage = 0; stage < plan.size(); ++stage) {
        for (const BrokenRule& rule : survey.stages[stage].broken) {
            evaluation.violations.push_back(inStage(floor.demand, stage, rule.finding));
        }
    }
    evaluation.violations.insert(evaluation.violations.end(), survey.brokenLimits.begin(), survey.brokenLimits.end());
    if (std::ranges::all_of(survey.stages, [](const Survey& stage) { return stage.unplaced == 0; })) {
        evaluation.objective = survey.cost.total();
        evaluation.figures = figuresOf(floor, plan, survey);
    }
    return evaluation;
}

Json solutionJson(const Floor& floor, const Plan& plan) {
    const Cost cost = surveyPlan(floor, plan).cost;
    Json solution =
        planJson(floor, plan).set("handling", cost.handling).set("penalty", cost.penalty).set("moving", cost.moving);
    return floor.newAisles ? solution.set("aisle_cost", cost.aisles) : solution;
}

}  // namespace shopwright::layout::floor
