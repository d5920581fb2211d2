#pragma once

#include <span>

#include "core/exchange/dxf/frame.h"

namespace shopwright::dxf {

struct Curve {
    std::vector<Point> points;  // a closed one does not repeat its first
    bool closed = false;
    double width = 0;
};

/// The curves of the first entity, in its own frame; none if it is of a type that is not traced. A POLYLINE's
/// vertices follow it.
[[nodiscard]] std::vector<Curve> curvesOf(std::span<const Record> entities);

/// The edge at that distance outside a closed, flat curve; inside it for a negative one.
[[nodiscard]] std::vector<Point> offsetOf(const std::vector<Point>& points, double distance);

}  // namespace shopwright::dxf
