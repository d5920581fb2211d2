#include "core/kinds/layout/floor/model/polygon.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/kinds/layout/floor/model/geometry.h"

namespace shopwright::layout::floor {
namespace {

/// Where a level line crosses the polygon, from left to right.
std::vector<double> crossingsAt(const Polygon& polygon, double y) {
    std::vector<double> crossings;
    for (std::size_t index = 0; index < polygon.size(); ++index) {
        const Point from = polygon[index];
        const Point to = polygon[(index + 1) % polygon.size()];
        if ((from.y <= y) != (to.y <= y))
            crossings.push_back(from.x + (y - from.y) * (to.x - from.x) / (to.y - from.y));
    }
    std::ranges::sort(crossings);
    return crossings;
}

/// A square touches both parts if an edge passes through it; otherwise its middle decides.
std::vector<bool> touchedInRow(const Polygon& polygon, Part part, const Rect& box, int y) {
    std::vector<bool> touched(box.w);
    const auto mark = [&](int first, int end) {
        for (int x = std::max(first, box.x); x < std::min(end, box.x + box.w); ++x) touched[x - box.x] = true;
    };
    std::vector<double> ends = crossingsAt(polygon, y + 0.5);
    if (part == Part::Outside) {
        ends.insert(ends.begin(), -HUGE_VAL);
        ends.push_back(HUGE_VAL);
    }
    for (std::size_t index = 0; index + 1 < ends.size(); index += 2) {
        mark(roundedUp(ends[index] - 0.5), roundedUp(ends[index + 1] - 0.5));
    }
    for (std::size_t index = 0; index < polygon.size(); ++index) {
        const auto [upper, lower] =
            std::ranges::minmax(polygon[index], polygon[(index + 1) % polygon.size()], {}, &Point::y);
        if (upper.y >= y + 1 - gridTolerance || lower.y <= y + gridTolerance) continue;
        const double slope = lower.y > upper.y ? (lower.x - upper.x) / (lower.y - upper.y) : 0;
        const auto [left, right] = std::minmax(
            {upper.x + slope * std::max(0.0, y - upper.y), lower.x - slope * std::max(0.0, lower.y - y - 1)});
        mark(roundedDown(left), roundedUp(right));
    }
    return touched;
}

}  // namespace

Extent boundsOf(const Polygon& polygon) {
    if (polygon.empty()) return {};
    const auto [left, right] = std::ranges::minmax(polygon, {}, &Point::x);
    const auto [top, bottom] = std::ranges::minmax(polygon, {}, &Point::y);
    return {left.x, top.y, right.x - left.x, bottom.y - top.y};
}

Polygon cornersOf(const Extent& extent) {
    const double right = extent.x + extent.w;
    const double bottom = extent.y + extent.h;
    return {{extent.x, extent.y}, {right, extent.y}, {right, bottom}, {extent.x, bottom}};
}

double areaOf(const Polygon& polygon) {
    double twice = 0;
    for (std::size_t index = 0; index < polygon.size(); ++index) {
        const Point next = polygon[(index + 1) % polygon.size()];
        twice += (polygon[index].x - next.x) * (polygon[index].y + next.y);
    }
    return std::abs(twice) / 2;
}

bool isInside(const Polygon& polygon, Point point) {
    return std::ranges::count_if(crossingsAt(polygon, point.y), [point](double x) { return x < point.x; }) % 2 == 1;
}

NearestEdge nearestEdge(const Polygon& polygon, Point point) {
    NearestEdge nearest{.distance = HUGE_VAL};
    for (std::size_t index = 0; index < polygon.size(); ++index) {
        const Point from = polygon[index];
        const Point to = polygon[(index + 1) % polygon.size()];
        const Point run{to.x - from.x, to.y - from.y};
        const double squared = run.x * run.x + run.y * run.y;
        if (squared == 0) continue;
        const double share = std::clamp(((point.x - from.x) * run.x + (point.y - from.y) * run.y) / squared, 0.0, 1.0);
        const Point foot{from.x + share * run.x, from.y + share * run.y};
        const double distance = std::hypot(foot.x - point.x, foot.y - point.y);
        if (distance < nearest.distance) nearest = {foot, distance, std::abs(run.x) >= std::abs(run.y)};
    }
    return nearest;
}

std::vector<Rect> squaresTouching(const Polygon& polygon, Part part, const Rect& box) {
    std::vector<Rect> rects;
    std::map<std::pair<int, int>, std::size_t> growing;  // by first column and width
    for (int y = box.y; y < box.y + box.h; ++y) {
        const std::vector<bool> touched = touchedInRow(polygon, part, box, y);
        for (int x = 0, end = 0; x < box.w; x = end) {
            while (end < box.w && touched[end] == touched[x]) ++end;
            if (!touched[x]) continue;
            const auto above = growing.find({x, end - x});
            if (above != growing.end() && rects[above->second].y + rects[above->second].h == y) {
                ++rects[above->second].h;
            } else {
                growing[{x, end - x}] = rects.size();
                rects.push_back({box.x + x, y, end - x, 1});
            }
        }
    }
    return rects;
}

}  // namespace shopwright::layout::floor
