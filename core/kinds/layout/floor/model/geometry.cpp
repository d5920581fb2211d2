#include "core/kinds/layout/floor/model/geometry.h"

#include <algorithm>
#include <cmath>

namespace shopwright::layout::floor {
namespace {

Square localSquare(const Cell& cell, const Port& port) {
    switch (port.side) {
    case Side::Top: return {port.offset, -1};
    case Side::Bottom: return {port.offset, cell.h};
    case Side::Left: return {-1, port.offset};
    case Side::Right: break;
    }
    return {cell.w, port.offset};
}

Square axisGaps(const Rect& first, const Rect& second) {
    return {std::max(first.x - second.x - second.w, second.x - first.x - first.w),
            std::max(first.y - second.y - second.h, second.y - first.y - first.h)};
}

}  // namespace

Rect footprint(const Cell& cell, const Placement& placement) {
    const bool turned = placement.rotation % 180 != 0;
    return {placement.x, placement.y, turned ? cell.h : cell.w, turned ? cell.w : cell.h};
}

Point placedPoint(const Cell& cell, const Placement& placement, Point local) {
    if (placement.mirror) local.x = cell.w - local.x;
    switch (placement.rotation) {
    case 90: local = {cell.h - local.y, local.x}; break;
    case 180: local = {cell.w - local.x, cell.h - local.y}; break;
    case 270: local = {local.y, cell.w - local.x}; break;
    default: break;
    }
    return {placement.x + local.x, placement.y + local.y};
}

Square placedSquare(const Cell& cell, const Placement& placement, Square local) {
    const Point middle = placedPoint(cell, placement, {local.x + 0.5, local.y + 0.5});
    return {static_cast<int>(std::floor(middle.x)), static_cast<int>(std::floor(middle.y))};
}

Square portSquare(const Cell& cell, const Placement& placement, int port) {
    return placedSquare(cell, placement, localSquare(cell, cell.ports[port]));
}

Port nearestPort(const Cell& cell, const Placement& placement, Square square) {
    Port nearest;
    double least = HUGE_VAL;
    for (const Side side : {Side::Top, Side::Right, Side::Bottom, Side::Left}) {
        const int length = side == Side::Top || side == Side::Bottom ? cell.w : cell.h;
        for (Port port{.side = side}; port.offset < length; ++port.offset) {
            const Square placed = placedSquare(cell, placement, localSquare(cell, port));
            const double distance = std::hypot(placed.x - square.x, placed.y - square.y);
            if (distance >= least) continue;
            least = distance;
            nearest = port;
        }
    }
    return nearest;
}

int gapBetween(const Rect& first, const Rect& second) {
    const Square gaps = axisGaps(first, second);
    return std::max(gaps.x, gaps.y);
}

bool contains(const Rect& outer, const Rect& inner) {
    return inner.x >= outer.x && inner.y >= outer.y && inner.x + inner.w <= outer.x + outer.w &&
           inner.y + inner.h <= outer.y + outer.h;
}

Point centreOf(const Rect& rect) {
    return {rect.x + rect.w / 2.0, rect.y + rect.h / 2.0};
}

double centreDistance(const Rect& first, const Rect& second) {
    return std::abs(centreOf(first).x - centreOf(second).x) + std::abs(centreOf(first).y - centreOf(second).y);
}

double ruleDistance(const ProximityRule& rule, const Rect& first, const Rect& second) {
    if (!rule.betweenEdges) return centreDistance(first, second);
    const Square gaps = axisGaps(first, second);
    return std::max(0, gaps.x) + std::max(0, gaps.y);
}

std::optional<Rect> rectOf(const Floor& floor, const Layout& layout, int place) {
    if (floor.isDoor(place)) {
        const Square door = floor.doors[place - floor.cellCount()].square;
        return Rect{door.x, door.y, 1, 1};
    }
    return layout[place] ? std::optional(footprint(floor.cells[place], *layout[place])) : std::nullopt;
}

Square squareOf(const Floor& floor, const Layout& layout, Terminal terminal) {
    if (floor.isDoor(terminal.place)) return floor.doors[terminal.place - floor.cellCount()].square;
    return portSquare(floor.cells[terminal.place], *layout[terminal.place], terminal.port);
}

Point pointOf(const Floor& floor, const Layout& layout, Terminal terminal) {
    if (floor.measure == Measure::Centres) return centreOf(*rectOf(floor, layout, terminal.place));
    const Square square = squareOf(floor, layout, terminal);
    return {square.x + 0.5, square.y + 0.5};
}

}  // namespace shopwright::layout::floor
