#include "core/kinds/layout/floor/aisle_tools.h"

#include <algorithm>
#include <cmath>
#include <ranges>

#include "core/kinds/layout/floor/check/check.h"
#include "core/kinds/layout/floor/model/edit/sketch.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/solve/plant/exact_cost.h"

namespace shopwright::layout::floor {
namespace {

/// Edges this near to one line look like a mistake.
constexpr double jogMetres = 1.5;

struct Jog {
    Item item;  // a cell or a laid aisle
    Square by;
};

bool isLevel(const Rect& aisle) {
    return aisle.w >= aisle.h;
}

std::vector<int> cellsAt(const Floor& floor, const Layout& layout, const Rect& aisle) {
    std::vector<int> cells;
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        const Square port = squareOf(floor, layout, {cell});
        if (contains(aisle, {port.x, port.y, 1, 1})) cells.push_back(cell);
    }
    return cells;
}

/// Each as the shift that would mend it, and so once from either side.
std::vector<Jog> jogsOf(const Floor& floor, const Layout& layout) {
    const int reach = std::max(1, roundedDown(jogMetres / floor.unit));
    const std::vector<Rect> aisles = allAislesOf(floor, layout);
    std::vector<Jog> jogs;
    const auto addIfNear = [&](const Item& item, bool inX, int by) {
        if (by != 0 && std::abs(by) <= reach) jogs.push_back({item, inX ? Square{by, 0} : Square{0, by}});
    };
    for (std::size_t index = 0; index < aisles.size(); ++index) {
        const bool level = isLevel(aisles[index]);
        for (const Rect& other : aisles) {
            const bool continues =
                index < layout.aisles.size() && isLevel(other) == level && gapBetween(other, aisles[index]) <= 0;
            if (continues)
                addIfNear(laidAisleItem(index), !level, seenAlong(level, other).y - seenAlong(level, aisles[index]).y);
        }
        const std::vector<int> cells = cellsAt(floor, layout, aisles[index]);
        for (const int cell : cells) {
            const Rect own = seenAlong(level, *rectOf(floor, layout, cell));
            for (const int opposite : cells) {
                const Rect other = seenAlong(level, *rectOf(floor, layout, opposite));
                const int atStart = other.x - own.x;
                const int atEnd = other.x + other.w - own.x - own.w;
                if (!floor.cells[cell].fixed)
                    addIfNear(floor.itemOf(cell), level, std::abs(atStart) < std::abs(atEnd) ? atStart : atEnd);
            }
        }
    }
    return jogs;
}

Layout withAisleAlongItsCells(const Floor& floor, Layout layout, std::size_t index, bool atStart) {
    const bool level = isLevel(layout.aisles[index]);
    Rect aisle = seenAlong(level, layout.aisles[index]);
    for (const int cell : cellsAt(floor, layout, layout.aisles[index])) {
        const Rect own = seenAlong(level, *rectOf(floor, layout, cell));
        if (own.y < aisle.y + aisle.h && aisle.y < own.y + own.h) continue;  // it faces the aisle's end
        const int from = atStart ? std::min(aisle.x, own.x) : aisle.x;
        aisle = {from, aisle.y, std::max(aisle.x + aisle.w, atStart ? 0 : own.x + own.w) - from, aisle.h};
    }
    layout.aisles[index] = seenAlong(level, aisle);
    return layout;
}

/// Along the hall's longer side, on the clear line nearest to its middle, and for now only as long as it is wide.
std::optional<Rect> firstAisle(const Floor& floor, const Layout& layout) {
    const bool level = floor.width >= floor.height;
    const Rect hall = seenAlong(level, {0, 0, floor.width, floor.height});
    const int width = floor.newAisles->width;
    std::optional<Rect> best;
    std::pair<int, int> least;
    for (int start = 0; start + width <= hall.h; ++start) {
        const Rect line = seenAlong(level, {0, start, hall.w, width});
        int obstacles = 0;
        for (const Zone& zone : floor.zones) obstacles += zone.stopsVehicles() && gapBetween(zone.rect, line) < 0;
        for (int cell = 0; cell < floor.cellCount(); ++cell)
            obstacles += layout[cell] && gapBetween(*rectOf(floor, layout, cell), line) < 0;
        const std::pair score(obstacles, std::abs(2 * start + width - hall.h));
        if (best && score >= least) continue;
        least = score;
        best = seenAlong(level, {(hall.w - width) / 2, start, width + 1, width});
    }
    return best;
}

/// The cell against an aisle at every few squares, on both sides and in both its turns.
std::vector<Layout> dockedLayouts(const Floor& floor, const Layout& layout, int index) {
    const Cell& cell = floor.cells[index];
    const std::vector<Rect> aisles = allAislesOf(floor, layout);
    std::vector<Layout> layouts;
    for (std::size_t number = 0; number < aisles.size(); ++number) {
        const bool level = isLevel(aisles[number]);
        const Rect aisle = seenAlong(level, aisles[number]);
        const bool mayGrow = number < layout.aisles.size();
        const int length = level ? floor.width : floor.height;
        for (const int rotation : cell.rotations) {
            if (cell.anySide && std::ranges::count(cell.rotations, rotation - 180) > 0) continue;
            Placement placement{.rotation = cell.area ? 0 : rotation};
            if (cell.area) placement.shape = rotation == 0 ? cell.trueSize : Size{cell.trueSize.h, cell.trueSize.w};
            const Rect size = seenAlong(level, footprint(cell, placement));
            for (int step = 0; step < 2 * length; ++step) {
                const bool beyond = step >= length;
                const Rect own =
                    seenAlong(level, {step % length, beyond ? aisle.y + aisle.h : aisle.y - size.h, size.w, size.h});
                placement.x = own.x;
                placement.y = own.y;
                if (cell.anySide)
                    placement.side = level ? (beyond ? Side::Top : Side::Bottom) : (beyond ? Side::Left : Side::Right);
                const Square square = portSquare(cell, placement, entryPort);
                const Rect port = seenAlong(level, {square.x, square.y, 1, 1});
                const int from = mayGrow ? std::max(0, std::min(aisle.x, port.x - aisle.h / 2)) : aisle.x;
                const int to = mayGrow ? std::min(length, std::max(aisle.x + aisle.w, port.x + 1 + aisle.h / 2))
                                       : aisle.x + aisle.w;
                const Rect grown{from, aisle.y, to - from, aisle.h};
                const auto isInWay = [&](int other) {
                    return layout[other] && gapBetween(own, *rectOf(floor, layout, other)) < floor.clearance;
                };
                const Rect room = cell.region.value_or(Rect{0, 0, floor.width, floor.height});
                if (!contains(grown, port) || !contains(room, own) ||
                    std::ranges::any_of(std::views::iota(0, floor.cellCount()), isInWay))
                    continue;
                layouts.push_back(layout);
                layouts.back()[index] = placement;
                if (mayGrow) layouts.back().aisles[number] = seenAlong(level, grown);
            }
        }
    }
    return layouts;
}

/// Along the axes, to the partners that are placed; among equals, near the middle of the hall.
double estimateOf(const Floor& floor, const Layout& layout, int cell, std::size_t stage) {
    const Point own = pointOf(floor, layout, {cell});
    double cost = 1e-6 * (std::abs(own.x - floor.width / 2.0) + std::abs(own.y - floor.height / 2.0));
    for (const Flow& flow : floor.demand.stages[stage].traffic.flows) {
        const Terminal other = flow.from.place == cell ? flow.to : flow.from;
        if ((flow.from.place != cell && flow.to.place != cell) || !rectOf(floor, layout, other.place)) continue;
        const Point there = pointOf(floor, layout, other);
        cost += flow.rate * (std::abs(own.x - there.x) + std::abs(own.y - there.y));
    }
    return cost;
}

}  // namespace

Tidied tidyAtAisles(const Floor& floor, const Json& study, Plan plan, double allowance, const RunControl& control) {
    const auto shared = std::make_shared<const Floor>(floor);
    Tidied tidied{.costBefore = exactCost(floor, plan).value()};
    tidied.costAfter = tidied.costBefore;
    for (std::size_t first = 0, last = 1; first < plan.size(); first = last++) {
        while (last < plan.size() && plan[last] == plan[first]) ++last;
        const auto take = [&](const Layout& layout) {
            Plan changed = plan;
            std::fill(changed.begin() + static_cast<std::ptrdiff_t>(first),
                      changed.begin() + static_cast<std::ptrdiff_t>(last), layout);
            const auto cost = changed != plan && control.spend() && check(floor, changed).legal()
                                  ? exactCost(floor, changed)
                                  : std::nullopt;
            if (!cost || *cost > tidied.costBefore * (1 + allowance)) return false;
            plan = std::move(changed);
            tidied.costAfter = *cost;
            return true;
        };
        std::vector<Jog> jogs = jogsOf(floor, plan[first]);
        tidied.jogsBefore += static_cast<int>(jogs.size() + 1) / 2;
        for (std::size_t next = 0; next < jogs.size() && !control.shouldStop();) {
            Sketch sketch(shared, study, plan[first]);
            const Jog jog = jogs[next++];
            sketch.isAisle(jog.item) ? sketch.shiftAisle(jog.item, jog.by) : sketch.shift({jog.item}, jog.by);
            std::vector<Jog> left = jogsOf(floor, sketch.layout());
            if (left.size() >= jogs.size() || !take(sketch.layout())) continue;
            jogs = std::move(left);
            next = 0;
        }
        tidied.jogsAfter += static_cast<int>(jogs.size() + 1) / 2;
        for (std::size_t end = 0; end < 2 * plan[first].aisles.size(); ++end) {
            tidied.aisleEnds += take(withAisleAlongItsCells(floor, plan[first], end / 2, end % 2 == 0)) ? 1 : 0;
        }
    }
    tidied.solution = solutionJson(floor, plan);
    return tidied;
}

std::optional<Layout> proposeAtAisles(const Floor& floor, Layout layout, int cell, std::size_t stage) {
    constexpr std::size_t mostSurveyed = 120;
    constexpr int enoughLegal = 12;
    layout[cell].reset();
    if (allAislesOf(floor, layout).empty() && floor.newAisles && floor.newAisles->most > 0) {
        if (const auto aisle = firstAisle(floor, layout)) layout.aisles.push_back(*aisle);
    }
    std::vector<std::pair<double, Layout>> ranked;
    for (Layout& docked : dockedLayouts(floor, layout, cell))
        ranked.emplace_back(estimateOf(floor, docked, cell, stage), std::move(docked));
    std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return entry.first; });
    const std::size_t brokenWithout = surveyLayout(floor, layout, stage).broken.size();
    std::optional<Layout> best;
    std::pair<std::size_t, double> least;
    int legal = 0;
    // The cheapest places lie close together, and may all break the same rule; so the steps through them grow.
    for (std::size_t rank = 0, tried = 0; rank < ranked.size() && legal < enoughLegal; ++tried) {
        const Survey survey = surveyLayout(floor, ranked[rank].second, stage);
        legal += survey.broken.size() < brokenWithout ? 1 : 0;
        if (const std::pair score(survey.broken.size(), survey.cost.total()); !best || score < least) {
            best = ranked[rank].second;
            least = score;
        }
        rank += 1 + 2 * tried * ranked.size() / (mostSurveyed * mostSurveyed);
    }
    return best;
}

}  // namespace shopwright::layout::floor
