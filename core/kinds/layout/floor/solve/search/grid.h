#pragma once

#include "core/kinds/layout/floor/solve/search/box.h"

namespace shopwright::layout::floor {

/// The squares of the hall inside a blocked border, each with a count of the things that block it.
class Grid {
public:
    Grid(int width, int height);

    [[nodiscard]] Box bounds() const { return {0, 0, width_, height_}; }
    [[nodiscard]] int stride() const { return width_ + 2; }
    [[nodiscard]] std::size_t size() const { return blockers_.size(); }
    /// For a square of the hall or of its border.
    [[nodiscard]] int indexOf(Square square) const { return (square.y + 1) * stride() + square.x + 1; }
    [[nodiscard]] bool isFree(int index) const { return blockers_[index] == 0; }
    [[nodiscard]] bool isFree(Square square) const { return bounds().holds(square) && isFree(indexOf(square)); }

    /// For good. The box may reach outside the hall.
    void block(const Box& box);
    /// For a cell that may be lifted again. The box must be inside the hall.
    void cover(const Box& box) { add(box, 1); }
    void uncover(const Box& box) { add(box, -1); }

    /// Gives each square the number of its connected region, from 1, or 0 if it is blocked.
    [[nodiscard]] std::vector<int> regions() const;
    /// The steps to each square, or -1.
    [[nodiscard]] std::vector<int> stepsFrom(Square start) const;

private:
    void add(const Box& box, int change);
    void flood(int start, int growth, int unmarked, std::vector<int>& marks) const;

    int width_;
    int height_;
    std::vector<std::uint8_t> blockers_;
};

}  // namespace shopwright::layout::floor
