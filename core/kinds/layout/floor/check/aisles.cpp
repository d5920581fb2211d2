#include "core/kinds/layout/floor/check/aisles.h"

#include <algorithm>
#include <array>

#include "core/kinds/layout/floor/model/geometry.h"

namespace shopwright::layout::floor {
namespace {

constexpr std::array<Square, 4> headings{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};

int stepsApart(Square first, Square second) {
    return std::abs(first.x - second.x) + std::abs(first.y - second.y);
}

}  // namespace

Aisles::Aisles(const Floor& floor, const Layout& layout)
    : width_(floor.width), height_(floor.height), stride_(width_ + 2), free_(stride_ * (height_ + 2), 0) {
    const auto paint = [&](const Rect& rect, std::uint8_t value) {
        const int left = std::max(0, rect.x);
        const int length = std::min(width_, rect.x + rect.w) - left;
        for (int y = std::max(0, rect.y); length > 0 && y < std::min(height_, rect.y + rect.h); ++y) {
            std::fill_n(free_.begin() + indexOf({left, y}), length, value);
        }
    };
    paint({0, 0, width_, height_}, 1);
    for (const Zone& zone : floor.zones) {
        if (zone.stopsVehicles()) paint(zone.rect, 0);
    }
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        if (layout[cell]) paint(footprint(floor.cells[cell], *layout[cell]), 0);
    }
}

bool Aisles::isFree(Square square) const {
    return square.x >= 0 && square.y >= 0 && square.x < width_ && square.y < height_ && free_[indexOf(square)];
}

bool Aisles::isClear(Square from, Square to) const {
    const auto [first, last] = std::minmax({indexOf(from), indexOf(to)});
    for (int index = first; index <= last; index += from.y == to.y ? 1 : stride_) {
        if (!free_[index]) return false;
    }
    return true;
}

bool Aisles::mayConnect(Square from, Square to) const {
    return isFree(from) && isFree(to) && (island_.empty() || island_[indexOf(from)] == island_[indexOf(to)]);
}

/// Visits squares in order of their steps plus, unless it goes everywhere, the Manhattan distance left.
void Aisles::explore(Square from, Square towards, Extent extent) {
    steps_.resize(free_.size(), -1);
    for (const int index : reached_) steps_[index] = -1;
    reached_.clear();
    struct Visit {
        Square square;
        int steps;
    };
    std::vector<Visit> now{{from, 0}};
    std::vector<Visit> later;
    while (!now.empty()) {
        const auto [square, steps] = now.back();
        now.pop_back();
        if (steps_[indexOf(square)] < 0) {
            steps_[indexOf(square)] = steps;
            reached_.push_back(indexOf(square));
            if (square == towards && extent == Extent::FirstWay) return;
            for (const Square heading : headings) {
                const Square next{square.x + heading.x, square.y + heading.y};
                if (!free_[indexOf(next)] || steps_[indexOf(next)] >= 0) continue;
                const bool nearer =
                    extent != Extent::Everywhere && stepsApart(next, towards) < stepsApart(square, towards);
                (nearer ? now : later).push_back({next, steps + 1});
            }
        }
        if (!now.empty()) continue;
        if (extent == Extent::AllShortestWays && steps_[indexOf(towards)] >= 0) return;
        std::swap(now, later);
    }
    if (extent == Extent::Everywhere) return;
    island_.resize(free_.size());
    ++islands_;
    for (const int index : reached_) island_[index] = islands_;
}

std::vector<std::optional<int>> Aisles::distances(Square from, std::span<const Square> targets) {
    constexpr std::size_t mostSingleSearches = 24;
    const bool atOnce = targets.size() > mostSingleSearches && isFree(from);
    if (atOnce) explore(from, from, Extent::Everywhere);
    std::vector<std::optional<int>> found;
    for (const Square target : targets) {
        found.emplace_back();
        if (!mayConnect(from, target)) continue;
        if (!atOnce) explore(from, target, Extent::FirstWay);
        if (steps_[indexOf(target)] >= 0) found.back() = steps_[indexOf(target)];
    }
    return found;
}

std::vector<Square> Aisles::route(Square from, Square to) {
    if (!mayConnect(from, to)) return {};
    for (const Square bend : {Square{to.x, from.y}, Square{from.x, to.y}}) {
        if (!isClear(from, bend) || !isClear(bend, to)) continue;
        return bend == from || bend == to ? std::vector{from, to} : std::vector{from, bend, to};
    }
    explore(to, from, Extent::AllShortestWays);
    return steps_[indexOf(from)] < 0 ? std::vector<Square>() : descend(from, to);
}

/// A breadth-first search whose steps are whole straight runs on which the steps to `to` keep falling.
std::vector<Square> Aisles::descend(Square from, Square to) {
    corner_.resize(free_.size());
    for (const int index : reached_) corner_[index] = -1;
    const int start = indexOf(from);
    const int end = indexOf(to);
    std::vector<int> queue{start};
    corner_[start] = start;
    for (std::size_t head = 0; corner_[end] < 0; ++head) {
        const int turn = queue[head];
        const bool cameAcross = corner_[turn] / stride_ == turn / stride_;
        for (const int step : {1, -1, stride_, -stride_}) {
            if (turn != start && cameAcross == (std::abs(step) == 1)) continue;
            for (int at = turn; steps_[at] > 0 && steps_[at + step] == steps_[at] - 1;) {
                at += step;
                if (corner_[at] >= 0) continue;
                corner_[at] = turn;
                queue.push_back(at);
            }
        }
    }
    std::vector<Square> corners{to};
    for (int at = end; at != start; at = corner_[at]) corners.push_back(squareAt(corner_[at]));
    std::ranges::reverse(corners);
    return corners;
}

}  // namespace shopwright::layout::floor
