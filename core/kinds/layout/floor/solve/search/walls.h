#pragma once

#include <array>

#include "core/kinds/layout/floor/solve/search/grid.h"

namespace shopwright::layout::floor {

/// Driving distances in a hall that holds only its longest obstacles, in constant time. They never exceed the
/// routed distances.
///
/// The obstacles' edges cut the hall into patches, each wholly free or wholly blocked. Between two patches that no
/// staircase of patches joins, some shortest way passes an obstacle's corner, and the steps from every corner to
/// every square are kept.
class Walls {
public:
    Walls() = default;
    Walls(int width, int height, std::vector<Box> obstacles);

    /// For a square of the hall or of its border.
    [[nodiscard]] int patchOf(Square square) const { return rowPatch_[square.y + 1] + columnPatch_[square.x + 1]; }
    [[nodiscard]] bool hides(int firstPatch, int secondPatch) const {
        return hidden_[firstPatch * patchCount_ + secondPatch] != 0;
    }
    /// Between two squares, given as indices of a `Grid`, whose patches are hidden from each other.
    [[nodiscard]] int distanceRound(int first, int second) const {
        const Steps& from = steps_[first];
        const Steps& to = steps_[second];
        std::int16_t least = 2 * far;
        for (int corner = 0; corner < mostCorners; ++corner) {
            least = std::min(least, static_cast<std::int16_t>(from.toCorner[corner] + to.toCorner[corner]));
        }
        return least;
    }

private:
    static constexpr int mostCorners = 32;
    static constexpr std::int16_t far = 16'000;
    struct alignas(64) Steps {
        std::array<std::int16_t, mostCorners> toCorner;
    };

    void findHidden(const Grid& grid, const std::vector<int>& columns, const std::vector<int>& rows);

    std::vector<int> columnPatch_;
    std::vector<int> rowPatch_;
    int patchCount_ = 1;
    std::vector<std::uint8_t> hidden_;
    std::vector<Steps> steps_;
};

}  // namespace shopwright::layout::floor
