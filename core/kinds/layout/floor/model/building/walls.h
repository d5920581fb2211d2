#pragma once

#include "core/kinds/layout/floor/model/polygon.h"

namespace shopwright::layout::floor {

/// In metres.
struct Segment {
    Point from;
    Point to;
};

/// Adds the sides of a polyline to `lines`; with a thickness, the outline of each side instead.
void addFaces(std::vector<Segment>& lines, const Polygon& points, bool closed, double thickness);

/// The outer boundary of each figure that the lines close, however they were split into entities.
[[nodiscard]] std::vector<Polygon> loopsOf(const std::vector<Segment>& lines);

/// The inner face of the outer walls, drawn as single or double lines, with their openings bridged. Empty if the
/// lines enclose nothing.
[[nodiscard]] Polygon innerFaceOf(const std::vector<Segment>& walls);

}  // namespace shopwright::layout::floor
