#include "core/kinds/layout/floor/propose.h"

#include <algorithm>
#include <cmath>

#include "core/kinds/layout/floor/aisle_tools.h"
#include "core/kinds/layout/floor/check/check.h"
#include "core/kinds/layout/floor/solve/plant/simplify.h"
#include "core/kinds/layout/floor/solve/search/arrangement.h"

namespace shopwright::layout::floor {
namespace {

struct Proposal {
    double cost;
    Pose pose;
};

/// The poses that are cheapest on the estimate, among those at multiples of `step`.
std::vector<Proposal> shortlist(const Problem& problem, const Layout& layout, int cell, int step) {
    constexpr std::size_t longest = 24;
    const Hall& hall = problem.hall;
    const Piece& piece = hall.pieces[cell];
    const auto isPlaced = [&](int other) { return hall.floor.isDoor(other) || layout[other] || other == cell; };
    Arrangement arrangement(problem);
    std::vector<Proposal> best;
    for (const int facing : piece.facings) {
        const Box corners = piece.corners(facing);
        for (int y = corners.top; y < corners.bottom; y += step) {
            for (int x = corners.left; x < corners.right; x += step) {
                if (!hall.admits(cell, {x, y, facing})) continue;
                arrangement.put(cell, {x, y, facing});
                // Among equally cheap places the middle of the hall leaves most room round the cell for its partners.
                const Box& box = arrangement.box(cell);
                double cost = 1e-9 * problem.costScale * box.centreDistance({0, 0, hall.width, hall.height});
                for (const int index : problem.linksOf[cell]) {
                    const Link& link = problem.links[index];
                    if (isPlaced(link.otherPiece(cell))) cost += link.rate * arrangement.estimate(link);
                }
                for (const int index : problem.rulesOf[cell]) {
                    const Rule& rule = problem.rules[index];
                    if (!isPlaced(rule.first) || !isPlaced(rule.second)) continue;
                    const double missed = arrangement.missed(rule);
                    cost += rule.hard && missed > 0 ? HUGE_VAL : rule.price * missed;
                }
                if (cost >= (best.size() < longest ? HUGE_VAL : best.back().cost)) continue;
                best.insert(std::ranges::upper_bound(best, cost, {}, &Proposal::cost), {cost, {x, y, facing}});
                if (best.size() > longest) best.pop_back();
            }
        }
    }
    return best;
}

}  // namespace

std::optional<int> nextCellToPlace(const Floor& floor, const Layout& layout, std::size_t stage) {
    std::vector<std::pair<double, double>> traffic(floor.cells.size() + floor.doors.size());
    for (const Flow& flow : floor.demand.stages[stage].traffic.flows) {
        for (const auto& [place, partner] :
             {std::pair(flow.from.place, flow.to.place), std::pair(flow.to.place, flow.from.place)}) {
            if (floor.isDoor(partner) || layout[partner]) traffic[place].first += flow.rate;
            traffic[place].second += flow.rate;
        }
    }
    std::optional<int> next;
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        if (!layout[cell] && (!next || traffic[cell] > traffic[*next])) next = cell;
    }
    return next;
}

std::optional<Layout> proposePlace(const Floor& floor, const Layout& layout, int cell, std::size_t stage) {
    constexpr double mostPositions = 300'000;
    if (floor.keepToAisles) return proposeAtAisles(floor, layout, cell, stage);
    Floor pinned = floor;
    Layout trial = layout;
    trial[cell].reset();
    for (int other = 0; other < floor.cellCount(); ++other) {
        pinned.cells[other].at = trial[other];
        pinned.cells[other].fixed = trial[other].has_value();
    }
    const Floor simple = forFreePlacing(pinned);
    const Hall hall(simple);
    const Problem problem(hall, stage, stage + 1);
    const int step = static_cast<int>(std::ceil(std::sqrt(hall.width * hall.height / mostPositions)));
    std::vector<Proposal> proposals = shortlist(problem, trial, cell, step);
    if (proposals.empty() && step > 1) proposals = shortlist(problem, trial, cell, 1);

    std::optional<Layout> best;
    std::pair<std::size_t, double> least;
    for (const Proposal& proposal : proposals) {
        trial[cell] = fromFreePlacing(floor.cells[cell], placementOf(proposal.pose));
        const Survey survey = surveyLayout(floor, trial, stage);
        const std::pair score(survey.broken.size(), survey.cost.total());
        if (best && score >= least) continue;
        best = trial;
        least = score;
    }
    return best;
}

}  // namespace shopwright::layout::floor
