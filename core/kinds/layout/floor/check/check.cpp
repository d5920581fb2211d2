#include "core/kinds/layout/floor/check/check.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/base/wording.h"
#include "core/kinds/layout/check/plain_rules.h"
#include "core/kinds/layout/floor/check/aisles.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/json.h"

namespace shopwright::layout::floor {
namespace {

constexpr std::size_t mostBrokenRules = 300;

/// Where two rectangles overlap, or on an axis on which they do not, the squares between them.
Rect meeting(const Rect& first, const Rect& second) {
    const auto [left, right] =
        std::minmax({std::max(first.x, second.x), std::min(first.x + first.w, second.x + second.w)});
    const auto [top, bottom] =
        std::minmax({std::max(first.y, second.y), std::min(first.y + first.h, second.y + second.h)});
    Rect shared{left, top, right - left, bottom - top};
    if (shared.w == 0) shared = {shared.x - 1, shared.y, 2, shared.h};
    if (shared.h == 0) shared = {shared.x, shared.y - 1, shared.w, 2};
    return shared;
}

class Surveyor {
public:
    Surveyor(const Floor& floor, const Layout& layout) : floor_(floor), layout_(layout), aisles_(floor, layout) {
        for (int cell = 0; cell < floor.cellCount(); ++cell) rects_.push_back(rectOf(floor, layout, cell));
    }

    Survey run(const Traffic& traffic) && {
        for (int cell = 0; cell < floor_.cellCount(); ++cell) {
            if (!layout_[cell]) continue;
            checkStance(cell);
            checkBounds(cell);
            checkNeighbours(cell);
            if (floor_.measure == Measure::Ports) checkPorts(cell);
        }
        measureFlows(traffic);
        checkProximity(traffic);
        for (int cell = 0; cell < floor_.cellCount(); ++cell) {
            if (layout_[cell]) continue;
            ++survey_.unplaced;
            reportCell(cell, "is not placed");
        }
        return std::move(survey_);
    }

private:
    [[nodiscard]] bool hasRoom() const { return survey_.broken.size() < mostBrokenRules; }
    [[nodiscard]] std::string metres(int squares) const { return readable(squares * floor_.unit) + " m"; }

    void report(std::string message, std::vector<Item> items, std::optional<Rect> where) {
        if (hasRoom()) survey_.broken.push_back({{std::move(message), std::move(items)}, where});
    }

    void reportCell(int cell, const std::string& what) {
        report(floor_.idOf(cell) + " " + what + ".", {floor_.itemOf(cell)}, rects_[cell]);
    }

    void checkStance(int index) {
        const Cell& cell = floor_.cells[index];
        const Placement& placement = *layout_[index];
        if (cell.fixed) {
            if (placement != cell.at) reportCell(index, "is pinned, but has been moved");
            return;
        }
        if (std::ranges::count(cell.rotations, placement.rotation) == 0) {
            reportCell(index, fmt::format("may not stand at a rotation of {}°", placement.rotation));
        }
        if (placement.mirror && !cell.canMirror) reportCell(index, "may not be mirrored");
    }

    void checkBounds(int index) {
        const Cell& cell = floor_.cells[index];
        const Rect& rect = *rects_[index];
        const int margin = cell.fixed ? 0 : floor_.wallClearance;
        if (!contains({0, 0, floor_.width, floor_.height}, rect)) {
            reportCell(index, "reaches outside the hall");
        } else if (!contains({margin, margin, floor_.width - 2 * margin, floor_.height - 2 * margin}, rect)) {
            reportCell(index, fmt::format("is less than {} from the wall", metres(margin)));
        }
        if (cell.region && !contains(*cell.region, rect)) reportCell(index, "is outside its region");
    }

    void checkGap(int cell, const Rect& other, std::string_view sort, const std::string& id, int needed) {
        const int gap = gapBetween(*rects_[cell], other);
        if (gap >= needed || !hasRoom()) return;
        const std::string& name = floor_.idOf(cell);
        report(gap < 0 ? fmt::format("{} overlaps {}.", name, id)
                       : fmt::format("{} is {} from {}; it needs {}.", name, metres(gap), id, metres(needed)),
               {floor_.itemOf(cell), {std::string(sort), id}}, meeting(*rects_[cell], other));
    }

    void checkNeighbours(int cell) {
        const bool fixed = floor_.cells[cell].fixed;
        for (const Zone& zone : floor_.zones) {
            if (zone.type != ZoneType::Column) checkGap(cell, zone.rect, "zone", zone.id, fixed ? 0 : zone.clearance);
        }
        for (const Door& door : floor_.doors) checkGap(cell, {door.square.x, door.square.y, 1, 1}, "place", door.id, 0);
        for (int other = cell + 1; other < floor_.cellCount(); ++other) {
            if (!rects_[other]) continue;
            const int needed = fixed && floor_.cells[other].fixed ? 0 : floor_.clearance;
            checkGap(cell, *rects_[other], "place", floor_.cells[other].id, needed);
        }
    }

    void checkPorts(int index) {
        const Cell& cell = floor_.cells[index];
        for (int port = 0; std::cmp_less(port, cell.ports.size()); ++port) {
            const Square square = portSquare(cell, *layout_[index], port);
            if (aisles_.isFree(square)) continue;
            report(
                fmt::format("The {}{} of {} is blocked.", port > exitPort ? "port " : "", cell.ports[port].id, cell.id),
                {floor_.itemOf(index)}, Rect{square.x, square.y, 1, 1});
        }
    }

    [[nodiscard]] bool isPlaced(Terminal end) const { return floor_.isDoor(end.place) || layout_[end.place]; }

    void measureFlows(const Traffic& traffic) {
        const std::vector<Flow>& flows = traffic.flows;
        survey_.lengths.resize(flows.size());
        std::vector<std::size_t> sameStart;
        for (std::size_t index = 0; index < flows.size(); ++index) {
            const Flow& flow = flows[index];
            if (isPlaced(flow.from) && isPlaced(flow.to)) {
                const Point from = pointOf(floor_, layout_, flow.from);
                const Point to = pointOf(floor_, layout_, flow.to);
                survey_.lengths[index] = floor_.metric == Metric::Euclidean
                                             ? std::hypot(from.x - to.x, from.y - to.y)
                                             : std::abs(from.x - to.x) + std::abs(from.y - to.y);
                sameStart.push_back(index);
            }
            if (index + 1 < flows.size() && flows[index + 1].from == flow.from) continue;
            if (floor_.metric == Metric::Routed && !sameStart.empty()) drive(flows, sameStart);
            sameStart.clear();
        }
        for (std::size_t index = 0; index < flows.size(); ++index) {
            survey_.cost.handling += flows[index].rate * survey_.lengths[index].value_or(0);
        }
    }

    void drive(const std::vector<Flow>& flows, const std::vector<std::size_t>& sameStart) {
        const Square start = squareOf(floor_, layout_, flows[sameStart.front()].from);
        std::vector<Square> ends;
        for (const std::size_t index : sameStart) ends.push_back(squareOf(floor_, layout_, flows[index].to));
        const auto steps = aisles_.distances(start, ends);
        for (std::size_t end = 0; end < ends.size(); ++end) {
            const Flow& flow = flows[sameStart[end]];
            if (steps[end]) {
                survey_.lengths[sameStart[end]] = *steps[end];
            } else if (aisles_.isFree(start) && aisles_.isFree(ends[end])) {  // a blocked end is already reported
                report(fmt::format("There is no way from {} to {}.", floor_.idOf(flow.from.place),
                                   floor_.idOf(flow.to.place)),
                       {floor_.itemOf(flow.from.place), floor_.itemOf(flow.to.place)},
                       Rect{ends[end].x, ends[end].y, 1, 1});
            }
        }
    }

    void checkProximity(const Traffic& traffic) {
        for (const ProximityRule& rule : floor_.proximity) {
            const auto first = rectOf(floor_, layout_, rule.first);
            const auto second = rectOf(floor_, layout_, rule.second);
            if (!first || !second) continue;
            const double distance = ruleDistance(rule, *first, *second);
            if (!rule.hard) {
                survey_.cost.penalty += rule.weight * traffic.heaviest * missedBy(rule, distance);
            } else if (missedBy(rule, distance) > ruleTolerance) {
                const Finding missed =
                    missedRule(rule, floor_.itemOf(rule.first), floor_.itemOf(rule.second), distance, floor_.unit, "m");
                report(missed.message, missed.items, meeting(*first, *second));
            }
        }
    }

    const Floor& floor_;
    const Layout& layout_;
    Aisles aisles_;
    std::vector<std::optional<Rect>> rects_;
    Survey survey_;
};

std::vector<Figure> figuresOf(const Floor& floor, const Plan& plan, const PlanSurvey& survey) {
    double trips = 0;
    double longest = 0;
    int moves = 0;
    for (std::size_t stage = 0; stage < plan.size(); ++stage) {
        const DemandCase& demand = floor.demand.stages[stage];
        for (const Flow& flow : demand.traffic.flows) trips += demand.weight * flow.rate;
        for (const auto& length : survey.stages[stage].lengths) longest = std::max(longest, length.value_or(0));
        moves += survey.stages[stage].moves;
    }
    double cellArea = 0;
    for (const Cell& cell : floor.cells) cellArea += static_cast<double>(cell.w) * cell.h;
    const Cost& cost = survey.cost;
    std::vector<Figure> figures{{"Total cost", cost.total(), "", Better::Lower},
                                {"Handling", cost.handling, "", Better::Lower}};
    if (!floor.proximity.empty()) figures.push_back({"Rule penalties", cost.penalty, "", Better::Lower});
    if (floor.moveLimits.any() || std::ranges::any_of(floor.cells, &MoveCost::any, &Cell::moveCost)) {
        figures.push_back({"Moving", cost.moving, "", Better::Lower});
        figures.push_back({"Moves", static_cast<double>(moves), "", Better::Lower});
    }
    figures.push_back({"Mean trip", trips > 0 ? floor.unit * cost.handling / trips : 0, "m", Better::Lower});
    figures.push_back({"Longest trip", floor.unit * longest, "m", Better::Lower});
    figures.push_back({"Hall covered", 100 * cellArea / floor.width / floor.height, "%"});
    return figures;
}

}  // namespace

Survey surveyLayout(const Floor& floor, const Layout& layout, std::size_t stage) {
    return Surveyor(floor, layout).run(floor.demand.stages[stage].traffic);
}

std::optional<double> costOfMove(const Cell& cell, const std::optional<Placement>& before,
                                 const std::optional<Placement>& after) {
    if (!before || !after || before == after) return std::nullopt;
    return cell.moveCost.fixed +
           cell.moveCost.perUnit * centreDistance(footprint(cell, *before), footprint(cell, *after));
}

PlanSurvey surveyPlan(const Floor& floor, const Plan& plan) {
    PlanSurvey whole;
    std::vector<int> moves;
    for (std::size_t stage = 0; stage < plan.size(); ++stage) {
        Survey survey = surveyLayout(floor, plan[stage], stage);
        for (int index = 0; index < floor.cellCount(); ++index) {
            const Cell& cell = floor.cells[index];
            if (const auto cost = costOfMove(cell, stage == 0 ? cell.at : plan[stage - 1][index], plan[stage][index])) {
                ++survey.moves;
                survey.cost.moving += *cost;
            }
        }
        whole.cost.handling += floor.demand.stages[stage].weight * survey.cost.handling;
        whole.cost.penalty += floor.demand.stages[stage].weight * survey.cost.penalty;
        whole.cost.moving += survey.cost.moving;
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
    return planJson(floor, plan).set("handling", cost.handling).set("penalty", cost.penalty).set("moving", cost.moving);
}

}  // namespace shopwright::layout::floor
