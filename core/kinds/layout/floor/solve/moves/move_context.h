#pragma once

#include <array>

#include "core/kinds/layout/floor/solve/search/draft.h"
#include "core/search/random.h"

namespace shopwright::layout::floor {

/// What the moves draw on: the layout under change, and the cells that may move.
struct MoveContext {
    MoveContext(const Draft& changed, Random& numbers, std::vector<int> movable)
        : draft(changed),
          problem(changed.problem()),
          hall(problem.hall),
          now(changed.arrangement()),
          random(numbers),
          active(std::move(movable)),
          isActive(hall.pieces.size()) {
        for (const int cell : active) isActive[cell] = 1;
    }

    [[nodiscard]] int anyFacing(int cell) const { return random.pick(hall.pieces[cell].facings); }
    /// One to three squares along an axis.
    [[nodiscard]] Square anyNudge() const {
        static constexpr std::array<int, 8> lengths{1, 1, 1, 1, 1, 2, 2, 3};
        const int bits = random.below(32);
        const int length = (bits & 8) != 0 ? lengths[bits & 7] : -lengths[bits & 7];
        return (bits & 16) != 0 ? Square{length, 0} : Square{0, length};
    }
    /// The nearest pose that is within the cell's range.
    [[nodiscard]] Pose inRange(int cell, Pose pose) const {
        const Box corners = hall.pieces[cell].corners(pose.facing);
        return {std::max(corners.left, std::min(pose.x, corners.right - 1)),
                std::max(corners.top, std::min(pose.y, corners.bottom - 1)), pose.facing};
    }
    /// On each axis, lines the cell up with the start, the middle or the end of the box.
    [[nodiscard]] Pose over(int cell, int facing, const Box& box) const {
        const Piece& piece = hall.pieces[cell];
        const int choice = random.below(9);
        return inRange(cell, {box.left + (box.width() - piece.width(facing)) * (choice % 3) / 2,
                              box.top + (box.height() - piece.height(facing)) * (choice / 3) / 2, facing});
    }

    const Draft& draft;
    const Problem& problem;
    const Hall& hall;
    const Arrangement& now;
    Random& random;
    std::vector<int> active;
    std::vector<std::uint8_t> isActive;
    int radius = 3;          // how far a cell may be displaced
    std::vector<int> found;  // scratch
};

/// Writes a random move that starts from `cell` into the empty `move`; false if the one drawn is not possible.
/// It changes nothing: a stage of the annealing prices the move, and then applies it or not.
using DrawMove = bool (*)(MoveContext& on, int cell, Move& move);

}  // namespace shopwright::layout::floor
