#pragma once

#include "core/kinds/layout/floor/model/model.h"

/// Geometry for the checker and the window. The searches work it out for themselves.
namespace shopwright::layout::floor {

[[nodiscard]] int roundedUp(double squares);
[[nodiscard]] int roundedDown(double squares);
[[nodiscard]] Rect squaresTouching(const Extent& extent);
/// Things that do not overlap do not overlap in these squares either.
[[nodiscard]] Rect squaresNearest(const Extent& extent);
[[nodiscard]] Rect squaresInside(const Extent& extent);
[[nodiscard]] Extent extentOf(const Rect& rect);
/// Empty, with no width or no height, if they do not overlap.
[[nodiscard]] Rect commonPart(const Rect& first, const Rect& second);

[[nodiscard]] Extent trueExtent(const Cell& cell, const Placement& placement);
/// Every square that the cell touches.
[[nodiscard]] Rect footprint(const Cell& cell, const Placement& placement);
/// Whether it covers the very floor that it does today.
[[nodiscard]] bool standsAsToday(const Cell& cell, const Placement& placement);
/// Where a square of the cell's own frame lands, such as (-1, 0) just left of its top left corner.
[[nodiscard]] Square placedSquare(const Cell& cell, const Placement& placement, Square local);
/// The same for a point, such as a corner of a machine inside the cell.
[[nodiscard]] Point placedPoint(const Cell& cell, const Placement& placement, Point local);
/// The square just outside the cell.
[[nodiscard]] Square portSquare(const Cell& cell, const Placement& placement, int port);
/// The square just outside the middle of a side.
[[nodiscard]] Square middleOfSide(const Rect& rect, Side side);
/// The side and offset, at rotation 0, whose port square is nearest to `square`: for dragging a port.
[[nodiscard]] Port nearestPort(const Cell& cell, const Placement& placement, Square square);

/// Free squares between two rectangles: 0 if they touch, even at a corner, and negative if they overlap.
[[nodiscard]] int gapBetween(const Rect& first, const Rect& second);
[[nodiscard]] double gapBetween(const Extent& first, const Extent& second);
[[nodiscard]] bool contains(const Rect& outer, const Rect& inner);
[[nodiscard]] Point centreOf(const Rect& rect);
/// Manhattan.
[[nodiscard]] double centreDistance(const Rect& first, const Rect& second);
[[nodiscard]] double ruleDistance(const ProximityRule& rule, const Extent& first, const Extent& second);
[[nodiscard]] double ruleDistance(const ProximityRule& rule, const Rect& first, const Rect& second);

/// Of a cell or a door; nothing for a cell that is not placed.
[[nodiscard]] std::optional<Rect> rectOf(const Floor& floor, const Layout& layout, int place);
/// The port's square or the door's. The place must be placed.
[[nodiscard]] Square squareOf(const Floor& floor, const Layout& layout, Terminal terminal);
/// The middle of that square, or with `Measure::Centres` of the place.
[[nodiscard]] Point pointOf(const Floor& floor, const Layout& layout, Terminal terminal);

/// A door as it is drawn: its width along its wall, or else its square.
[[nodiscard]] Extent openingOf(const Door& door);

/// Turned unless `level`, so that a level aisle can stand for both kinds.
[[nodiscard]] Rect seenAlong(bool level, const Rect& rect);
/// In squares, within the outline.
[[nodiscard]] double trueAreaOfHall(const Floor& floor);

}  // namespace shopwright::layout::floor
