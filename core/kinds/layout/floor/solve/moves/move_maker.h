#pragma once

#include "core/kinds/layout/floor/solve/moves/move_context.h"

namespace shopwright::layout::floor {

enum class AnnealingStage { Arranging, Refining };

/// Draws random moves on a draft, each kind as often as suits the stage.
class MoveMaker {
public:
    /// Only the cells of `active` are moved.
    MoveMaker(const Draft& draft, Random& random, AnnealingStage stage, std::vector<int> active);

    /// False if the move drawn is not possible. `radius` is how far a cell may be displaced.
    [[nodiscard]] bool draw(Move& move, int radius) {
        return drawFor(context_.random.pick(context_.active), move, radius);
    }
    /// The same, starting from this movable cell, active or not.
    [[nodiscard]] bool drawFor(int cell, Move& move, int radius);

private:
    MoveContext context_;
    std::vector<DrawMove> urn_;  // each kind as many times as its weight
};

}  // namespace shopwright::layout::floor
