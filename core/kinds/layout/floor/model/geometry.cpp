#include "core/kinds/layout/floor/model/geometry.h"

#include <algorithm>
#include <cmath>

#include "core/kinds/layout/floor/model/polygon.h"

namespace shopwright::layout::floor {
namespace {

/// The cell's squares as they lie before it is turned.
Rect uprightSquares(const Cell& cell, const Placement& placement) {
    const Rect placed = footprint(cell, placement);
    return placement.rotation % 180 != 0 ? Rect{0, 0, placed.h, placed.w} : Rect{0, 0, placed.w, placed.h};
}

/// Lengths that have been to a file and back differ in their last digits.
bool isSameLength(double one, double other) {
    return std::abs(one - other) < 1e-6;
}

Square localSquare(const Rect& cell, const Port& port) {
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

bool operator==(const Placement& first, const Placement& second) {
    const Size firstShape = first.shape.value_or(Size());
    const Size secondShape = second.shape.value_or(Size());
    return isSameLength(first.x + first.inset.x, second.x + second.inset.x) &&
           isSameLength(first.y + first.inset.y, second.y + second.inset.y) && first.rotation == second.rotation &&
           first.mirror == second.mirror && first.side == second.side && isSameLength(firstShape.w, secondShape.w) &&
           isSameLength(firstShape.h, secondShape.h);
}

int roundedUp(double squares) {
    return -roundedDown(-squares);
}

int roundedDown(double squares) {
    constexpr double farthest = 1e6;
    return static_cast<int>(std::floor(std::clamp(squares, -farthest, farthest) + gridTolerance));
}

Rect squaresTouching(const Extent& extent) {
    const int left = roundedDown(extent.x);
    const int top = roundedDown(extent.y);
    return {left, top, std::max(1, roundedUp(extent.x + extent.w) - left),
            std::max(1, roundedUp(extent.y + extent.h) - top)};
}

Rect squaresNearest(const Extent& extent) {
    const auto nearest = [](double squares) { return roundedDown(squares + 0.5 + 1e-6); };
    const int left = nearest(extent.x);
    const int top = nearest(extent.y);
    return {left, top, std::max(1, nearest(extent.x + extent.w) - left),
            std::max(1, nearest(extent.y + extent.h) - top)};
}

Rect squaresInside(const Extent& extent) {
    const int left = roundedUp(extent.x);
    const int top = roundedUp(extent.y);
    return {left, top, std::max(0, roundedDown(extent.x + extent.w) - left),
            std::max(0, roundedDown(extent.y + extent.h) - top)};
}

Extent extentOf(const Rect& rect) {
    return {1.0 * rect.x, 1.0 * rect.y, 1.0 * rect.w, 1.0 * rect.h};
}

Rect commonPart(const Rect& first, const Rect& second) {
    const int left = std::max(first.x, second.x);
    const int top = std::max(first.y, second.y);
    return {left, top, std::max(0, std::min(first.x + first.w, second.x + second.w) - left),
            std::max(0, std::min(first.y + first.h, second.y + second.h) - top)};
}

Extent trueExtent(const Cell& cell, const Placement& placement) {
    const bool turned = placement.rotation % 180 != 0;
    const Size size = placement.shape.value_or(turned ? Size{cell.trueSize.h, cell.trueSize.w} : cell.trueSize);
    return {placement.x + placement.inset.x, placement.y + placement.inset.y, size.w, size.h};
}

bool standsAsToday(const Cell& cell, const Placement& placement) {
    if (!cell.today) return false;
    const Extent now = trueExtent(cell, placement);
    const Extent today = trueExtent(cell, *cell.today);
    return isSameLength(now.x, today.x) && isSameLength(now.y, today.y) && isSameLength(now.w, today.w) &&
           isSameLength(now.h, today.h);
}

Rect footprint(const Cell& cell, const Placement& placement) {
    if (cell.todaySquares && standsAsToday(cell, placement)) return *cell.todaySquares;
    return squaresTouching(trueExtent(cell, placement));
}

Square middleOfSide(const Rect& rect, Side side) {
    const bool level = side == Side::Top || side == Side::Bottom;
    const Square local = localSquare(rect, {.side = side, .offset = ((level ? rect.w : rect.h) - 1) / 2});
    return {rect.x + local.x, rect.y + local.y};
}

Point placedPoint(const Cell& cell, const Placement& placement, Point local) {
    const Rect upright = uprightSquares(cell, placement);
    if (placement.mirror) local.x = upright.w - local.x;
    switch (placement.rotation) {
    case 90: local = {upright.h - local.y, local.x}; break;
    case 180: local = {upright.w - local.x, upright.h - local.y}; break;
    case 270: local = {local.y, upright.w - local.x}; break;
    default: break;
    }
    const Rect placed = footprint(cell, placement);
    return {placed.x + local.x, placed.y + local.y};
}

Square placedSquare(const Cell& cell, const Placement& placement, Square local) {
    const Point middle = placedPoint(cell, placement, {local.x + 0.5, local.y + 0.5});
    return {static_cast<int>(std::floor(middle.x)), static_cast<int>(std::floor(middle.y))};
}

Square portSquare(const Cell& cell, const Placement& placement, int port) {
    if (cell.anySide) return middleOfSide(footprint(cell, placement), placement.side.value_or(Side::Top));
    return placedSquare(cell, placement, localSquare(uprightSquares(cell, placement), cell.ports[port]));
}

Port nearestPort(const Cell& cell, const Placement& placement, Square square) {
    Port nearest;
    double least = HUGE_VAL;
    for (const Side side : {Side::Top, Side::Right, Side::Bottom, Side::Left}) {
        const int length = side == Side::Top || side == Side::Bottom ? cell.w : cell.h;
        for (Port port{.side = side}; port.offset < length; ++port.offset) {
            const Square placed = placedSquare(cell, placement, localSquare(uprightSquares(cell, placement), port));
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

double gapBetween(const Extent& first, const Extent& second) {
    return std::max({first.x - second.x - second.w, second.x - first.x - first.w, first.y - second.y - second.h,
                     second.y - first.y - first.h});
}

double ruleDistance(const ProximityRule& rule, const Extent& first, const Extent& second) {
    const auto apart = [&rule](double start, double length, double otherStart, double otherLength) {
        const double centres = std::abs(start + length / 2 - otherStart - otherLength / 2);
        return rule.betweenEdges ? std::max(0.0, centres - (length + otherLength) / 2) : centres;
    };
    const double inX = apart(first.x, first.w, second.x, second.w);
    const double inY = apart(first.y, first.h, second.y, second.h);
    return rule.straightLine ? std::hypot(inX, inY) : inX + inY;
}

double ruleDistance(const ProximityRule& rule, const Rect& first, const Rect& second) {
    return ruleDistance(rule, extentOf(first), extentOf(second));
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

Extent openingOf(const Door& door) {
    if (door.width <= 0) return extentOf({door.square.x, door.square.y, 1, 1});
    const bool inLevelWall = door.facing == Direction::North || door.facing == Direction::South;
    const Size size = inLevelWall ? Size{door.width, 1} : Size{1, door.width};
    return {door.truePoint.x - size.w / 2, door.truePoint.y - size.h / 2, size.w, size.h};
}

Rect seenAlong(bool level, const Rect& rect) {
    return level ? rect : Rect{rect.y, rect.x, rect.h, rect.w};
}

double trueAreaOfHall(const Floor& floor) {
    return floor.outline.empty() ? floor.trueSize.w * floor.trueSize.h : areaOf(floor.outline);
}

}  // namespace shopwright::layout::floor
