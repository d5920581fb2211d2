#pragma once

#include "core/kinds/layout/floor/model/model.h"

/// Geometry for the checker and the window. The searches work it out for themselves.
namespace shopwright::layout::floor {

/// In squares from the hall's top left corner: the middle of square (0, 0) is (0.5, 0.5).
struct Point {
    double x = 0;
    double y = 0;
};

[[nodiscard]] Rect footprint(const Cell& cell, const Placement& placement);
/// Where a square of the cell's own frame lands, such as (-1, 0) just left of its top left corner.
[[nodiscard]] Square placedSquare(const Cell& cell, const Placement& placement, Square local);
/// The same for a point, such as a corner of a machine inside the cell.
[[nodiscard]] Point placedPoint(const Cell& cell, const Placement& placement, Point local);
/// The square just outside the cell.
[[nodiscard]] Square portSquare(const Cell& cell, const Placement& placement, int port);
/// The side and offset, at rotation 0, whose port square is nearest to `square`: for dragging a port.
[[nodiscard]] Port nearestPort(const Cell& cell, const Placement& placement, Square square);

/// Free squares between two rectangles: 0 if they touch, even at a corner, and negative if they overlap.
[[nodiscard]] int gapBetween(const Rect& first, const Rect& second);
[[nodiscard]] bool contains(const Rect& outer, const Rect& inner);
[[nodiscard]] Point centreOf(const Rect& rect);
/// Manhattan.
[[nodiscard]] double centreDistance(const Rect& first, const Rect& second);
[[nodiscard]] double ruleDistance(const ProximityRule& rule, const Rect& first, const Rect& second);

/// Of a cell or a door; nothing for a cell that is not placed.
[[nodiscard]] std::optional<Rect> rectOf(const Floor& floor, const Layout& layout, int place);
/// The port's square or the door's. The place must be placed.
[[nodiscard]] Square squareOf(const Floor& floor, const Layout& layout, Terminal terminal);
/// The middle of that square, or with `Measure::Centres` of the place.
[[nodiscard]] Point pointOf(const Floor& floor, const Layout& layout, Terminal terminal);

}  // namespace shopwright::layout::floor
