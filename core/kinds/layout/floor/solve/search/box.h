#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <vector>

#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

/// The squares from `left` and `top` up to, but not including, `right` and `bottom`.
struct Box {
    int left = 0;
    int top = 0;
    int right = 0;
    int bottom = 0;

    [[nodiscard]] static Box of(const Rect& rect) { return {rect.x, rect.y, rect.x + rect.w, rect.y + rect.h}; }
    [[nodiscard]] static Box of(Square square) { return {square.x, square.y, square.x + 1, square.y + 1}; }

    [[nodiscard]] int width() const { return right - left; }
    [[nodiscard]] int height() const { return bottom - top; }
    [[nodiscard]] bool empty() const { return right <= left || bottom <= top; }
    [[nodiscard]] std::int64_t area() const { return empty() ? 0 : std::int64_t{width()} * height(); }
    [[nodiscard]] Box grown(int by) const { return {left - by, top - by, right + by, bottom + by}; }
    [[nodiscard]] Box shifted(int x, int y) const { return {left + x, top + y, right + x, bottom + y}; }
    [[nodiscard]] Box within(const Box& other) const {
        return {std::max(left, other.left), std::max(top, other.top), std::min(right, other.right),
                std::min(bottom, other.bottom)};
    }
    [[nodiscard]] Box joined(const Box& other) const {
        return {std::min(left, other.left), std::min(top, other.top), std::max(right, other.right),
                std::max(bottom, other.bottom)};
    }

    // These are asked in inner loops with unforeseeable answers, so they avoid branches.
    [[nodiscard]] bool meets(const Box& other) const {
        return ((left - other.right) & (other.left - right) & (top - other.bottom) & (other.top - bottom)) < 0;
    }
    [[nodiscard]] bool holds(Square square) const {
        return ((square.x - left) | (right - 1 - square.x) | (square.y - top) | (bottom - 1 - square.y)) >= 0;
    }
    [[nodiscard]] bool holds(const Box& inner) const {
        return ((inner.left - left) | (right - inner.right) | (inner.top - top) | (bottom - inner.bottom)) >= 0;
    }

    [[nodiscard]] double centreDistance(const Box& other) const {
        return 0.5 *
               (std::abs(left + right - other.left - other.right) + std::abs(top + bottom - other.top - other.bottom));
    }
    [[nodiscard]] int edgeDistance(const Box& other) const {
        return std::max({0, left - other.right, other.left - right}) +
               std::max({0, top - other.bottom, other.top - bottom});
    }

    /// As a distance rule measures it.
    [[nodiscard]] double distanceTo(const Box& other, bool betweenEdges, bool straightLine) const {
        if (!straightLine) return betweenEdges ? edgeDistance(other) : centreDistance(other);
        const double inX = betweenEdges ? std::max({0, left - other.right, other.left - right})
                                        : 0.5 * (left + right - other.left - other.right);
        const double inY = betweenEdges ? std::max({0, top - other.bottom, other.top - bottom})
                                        : 0.5 * (top + bottom - other.top - other.bottom);
        return std::sqrt(inX * inX + inY * inY);
    }

    friend bool operator==(const Box&, const Box&) = default;
};

/// A placement whose rotation and mirroring are one number: quarter turns, plus 4 if mirrored.
struct Pose {
    int x = 0;
    int y = 0;
    int facing = 0;
    friend bool operator==(const Pose&, const Pose&) = default;
};
inline constexpr int facingCount = 8;

/// One for each cell.
using Poses = std::vector<Pose>;

[[nodiscard]] inline Pose poseOf(const Placement& placement) {
    return {placement.x, placement.y, placement.rotation / 90 + (placement.mirror ? 4 : 0)};
}

[[nodiscard]] inline Placement placementOf(const Pose& pose) {
    return {pose.x, pose.y, pose.facing % 4 * 90, pose.facing >= 4};
}

[[nodiscard]] inline int manhattan(Square first, Square second) {
    return std::abs(first.x - second.x) + std::abs(first.y - second.y);
}

}  // namespace shopwright::layout::floor
