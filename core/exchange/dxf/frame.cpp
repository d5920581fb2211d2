#include "core/exchange/dxf/frame.h"

#include <cmath>

namespace shopwright::dxf {

Point cross(Point a, Point b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

double length(Point a) {
    return std::hypot(a.x, a.y, a.z);
}

Point pointOf(const Record& entity, int xCode) {
    return {entity.number(xCode), entity.number(xCode + 10), entity.number(xCode + 20)};
}

Point normalOf(const Record& entity) {
    const Point normal{entity.number(210), entity.number(220), entity.number(230, 1)};
    return length(normal) < 1e-12 ? Point{0, 0, 1} : 1 / length(normal) * normal;
}

// The arbitrary axis algorithm of the DXF reference.
Frame frameOf(const Record& entity) {
    constexpr int spatial = 8;
    for (const std::string_view type : {"LINE", "ELLIPSE", "SPLINE", "MTEXT", "MLINE", "3DFACE"}) {
        if (entity.type == type) return {};
    }
    if (entity.type == "POLYLINE" && entity.hasFlag(spatial)) return {};
    const Point normal = normalOf(entity);
    const bool isUpright = std::abs(normal.x) < 1.0 / 64 && std::abs(normal.y) < 1.0 / 64;
    const Point across = cross(isUpright ? Point{0, 1, 0} : Point{0, 0, 1}, normal);
    const Point x = 1 / length(across) * across;
    return {x, cross(normal, x), normal};
}

}  // namespace shopwright::dxf
