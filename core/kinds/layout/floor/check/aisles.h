#pragma once

#include <cstdint>
#include <span>

#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

/// The free squares of one layout, legal or not, and the ways through them. For the checker and the window.
class Aisles {
public:
    Aisles(const Floor& floor, const Layout& layout);

    [[nodiscard]] bool isFree(Square square) const;
    /// The fewest steps to each target, or nothing where there is no way.
    [[nodiscard]] std::vector<std::optional<int>> distances(Square from, std::span<const Square> targets);
    /// The ends and corners of a shortest way with the fewest turns; empty if there is no way.
    [[nodiscard]] std::vector<Square> route(Square from, Square to);

private:
    enum class Extent { FirstWay, AllShortestWays, Everywhere };

    [[nodiscard]] int indexOf(Square square) const { return (square.y + 1) * stride_ + square.x + 1; }
    [[nodiscard]] Square squareAt(int index) const { return {index % stride_ - 1, index / stride_ - 1}; }
    [[nodiscard]] bool isClear(Square from, Square to) const;
    [[nodiscard]] bool mayConnect(Square from, Square to) const;
    void explore(Square from, Square towards, Extent extent);
    [[nodiscard]] std::vector<Square> descend(Square from, Square to);

    int width_;
    int height_;
    int stride_;  // the grid has a blocked border
    std::vector<std::uint8_t> free_;
    std::vector<int> steps_;    // from the start of the last search; negative where it did not come
    std::vector<int> reached_;  // the squares that have steps
    std::vector<int> island_;   // one label for the squares that a failed search flooded; made when first needed
    int islands_ = 0;
    std::vector<int> corner_;  // for `descend`: the square where the way here last turned
};

}  // namespace shopwright::layout::floor
