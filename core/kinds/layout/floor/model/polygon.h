#pragma once

#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

using Polygon = std::vector<Point>;

[[nodiscard]] Extent boundsOf(const Polygon& polygon);
[[nodiscard]] Polygon cornersOf(const Extent& extent);
[[nodiscard]] double areaOf(const Polygon& polygon);
[[nodiscard]] bool isInside(const Polygon& polygon, Point point);

struct NearestEdge {
    Point point;
    double distance = 0;
    bool level = false;  // it runs more along x than along y
};
[[nodiscard]] NearestEdge nearestEdge(const Polygon& polygon, Point point);

enum class Part { Inside, Outside };
/// The squares of `box` that touch that part of the polygon, in as few rectangles as their rows allow.
[[nodiscard]] std::vector<Rect> squaresTouching(const Polygon& polygon, Part part, const Rect& box);

}  // namespace shopwright::layout::floor
