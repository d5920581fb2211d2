#pragma once

#include "core/kinds/layout/floor/solve/search/box_set.h"

namespace shopwright::layout::floor::aisle_search {

/// The squares from `from` up to, but not including, `to`.
struct Span {
    int from = 0;
    int to = 0;
    [[nodiscard]] int length() const { return to - from; }
    [[nodiscard]] bool meets(Span other) const { return from < other.to && other.from < to; }
    [[nodiscard]] Span joined(Span other) const { return {std::min(from, other.from), std::max(to, other.to)}; }
    /// The free squares between the two; 0 if they touch or overlap.
    [[nodiscard]] int gapTo(Span other) const { return std::max({0, from - other.to, other.from - to}); }
    friend bool operator==(Span, Span) = default;
};

/// A level aisle runs along x. These name the axes as seen from an aisle, so that one piece of code serves both.
[[nodiscard]] inline int along(bool level, Square square) {
    return level ? square.x : square.y;
}
[[nodiscard]] inline int across(bool level, Square square) {
    return along(!level, square);
}
[[nodiscard]] inline Span along(bool level, const Box& box) {
    return level ? Span{box.left, box.right} : Span{box.top, box.bottom};
}
[[nodiscard]] inline Span across(bool level, const Box& box) {
    return along(!level, box);
}
[[nodiscard]] inline Square squareAt(bool level, int alongIt, int acrossIt) {
    return level ? Square{alongIt, acrossIt} : Square{acrossIt, alongIt};
}
[[nodiscard]] inline Box boxAt(bool level, Span alongIt, Span acrossIt) {
    return level ? Box{alongIt.from, acrossIt.from, alongIt.to, acrossIt.to}
                 : Box{acrossIt.from, alongIt.from, acrossIt.to, alongIt.to};
}

/// Counts the marked squares in any box in constant time, from a summed-area table.
class SquareCounter {
public:
    SquareCounter() = default;
    SquareCounter(int width, int height, const std::vector<Box>& marked);

    [[nodiscard]] int countIn(const Box& box) const {
        const Box inHall = box.within({0, 0, width_, height_});
        if (inHall.empty() || sums_.empty()) return 0;
        const int* upper = &sums_[static_cast<std::size_t>(inHall.top) * (width_ + 1)];
        const int* lower = &sums_[static_cast<std::size_t>(inHall.bottom) * (width_ + 1)];
        return lower[inHall.right] - lower[inHall.left] - upper[inHall.right] + upper[inHall.left];
    }

private:
    int width_ = 0;
    int height_ = 0;
    std::vector<int> sums_;  // empty if nothing is marked
};

}  // namespace shopwright::layout::floor::aisle_search
