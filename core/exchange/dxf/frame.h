#pragma once

#include "core/exchange/dxf/records.h"

namespace shopwright::dxf {

struct Point {
    double x = 0;
    double y = 0;
    double z = 0;

    friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
    friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
    friend Point operator*(double factor, Point a) { return {factor * a.x, factor * a.y, factor * a.z}; }
};

[[nodiscard]] Point cross(Point a, Point b);
[[nodiscard]] double length(Point a);
/// From the groups `xCode`, `xCode + 10` and `xCode + 20`.
[[nodiscard]] Point pointOf(const Record& entity, int xCode);

/// Where a frame's axes and origin lie in the frame that holds it.
struct Frame {
    Point x{1, 0, 0};
    Point y{0, 1, 0};
    Point z{0, 0, 1};
    Point origin;

    [[nodiscard]] Point direction(Point own) const { return own.x * x + own.y * y + own.z * z; }
    [[nodiscard]] Point place(Point own) const { return origin + direction(own); }
    [[nodiscard]] Frame holding(const Frame& inner) const {
        return {direction(inner.x), direction(inner.y), direction(inner.z), place(inner.origin)};
    }
};

/// The direction in which the entity is extruded, of length 1.
[[nodiscard]] Point normalOf(const Record& entity);
/// The frame that the entity's points are given in: that of its extrusion for a flat one, else the one that holds it.
[[nodiscard]] Frame frameOf(const Record& entity);

}  // namespace shopwright::dxf
