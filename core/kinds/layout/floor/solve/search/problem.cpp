#include "core/kinds/layout/floor/solve/search/problem.h"

#include <cmath>

namespace shopwright::layout::floor {
namespace {

std::vector<Link> linksOver(const Hall& hall, std::size_t first, std::size_t last) {
    std::vector<Link> each;
    for (std::size_t index = first; index < last; ++index) {
        const DemandCase& stage = hall.floor.demand.stages[index];
        for (const Flow& flow : stage.traffic.flows) {
            const auto [lower, upper] = std::minmax(flow.from, flow.to);
            each.push_back({hall.endOf(lower), hall.endOf(upper), lower.place, upper.place, stage.weight * flow.rate});
        }
    }
    const auto ends = [](const Link& link) { return std::pair(link.firstEnd, link.secondEnd); };
    std::ranges::stable_sort(each, {}, ends);
    std::vector<Link> links;
    for (const Link& link : each) {
        if (!links.empty() && ends(links.back()) == ends(link)) {
            links.back().rate += link.rate;
        } else {
            links.push_back(link);
        }
    }
    std::ranges::stable_sort(links, std::greater(), &Link::rate);
    return links;
}

}  // namespace

Problem::Problem(const Hall& within, std::size_t first, std::size_t last)
    : hall(within),
      links(linksOver(hall, first, last)),
      linksOf(hall.pieces.size()),
      rulesOf(hall.pieces.size()),
      limits(hall.floor.moveLimits) {
    const Floor& floor = hall.floor;
    double pull = 0;
    const auto addPull = [&](int piece, double rate) { pull += hall.pieces[piece].pinned ? 0 : rate; };
    for (int index = 0; std::cmp_less(index, links.size()); ++index) {
        for (const int piece : {links[index].firstPiece, links[index].secondPiece}) {
            linksOf[piece].push_back(index);
            addPull(piece, links[index].rate);
        }
    }
    double softPrice = 0;
    for (std::size_t stage = first; stage < last; ++stage) {
        softPrice += floor.demand.stages[stage].weight * floor.demand.stages[stage].traffic.heaviest;
    }
    for (const ProximityRule& rule : floor.proximity) {
        const double price = rule.hard ? 0 : rule.weight * softPrice;
        for (const int piece : {rule.first, rule.second}) {
            rulesOf[piece].push_back(static_cast<int>(rules.size()));
            if (links.empty()) addPull(piece, price);
        }
        rules.push_back({rule.first, rule.second, rule.least.value_or(0), rule.most.value_or(HUGE_VAL), price,
                         rule.hard, rule.betweenEdges, rule.straightLine});
    }
    const auto costsToMove = [](const Cell& cell) { return !cell.fixed && cell.moveCost.any(); };
    if (limits.any() || std::ranges::any_of(floor.cells, costsToMove)) anchors.push_back(presentPoses(floor));
    if (pull > 0) costScale = hall.cellSize * pull / static_cast<double>(hall.movable.size());
}

Anchor presentPoses(const Floor& floor) {
    Anchor poses;
    for (const Cell& cell : floor.cells) poses.push_back(cell.at ? std::optional(poseOf(*cell.at)) : std::nullopt);
    return poses;
}

std::optional<Poses> completed(const Anchor& anchor) {
    Poses poses;
    for (const auto& pose : anchor) {
        if (!pose) return std::nullopt;
        poses.push_back(*pose);
    }
    return poses;
}

}  // namespace shopwright::layout::floor
