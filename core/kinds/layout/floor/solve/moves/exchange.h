#pragma once

#include "core/kinds/layout/floor/solve/moves/move_context.h"

namespace shopwright::layout::floor {

/// Two cells change places.
[[nodiscard]] bool drawSwap(MoveContext& on, int cell, Move& move);
/// The same, with a cell close by.
[[nodiscard]] bool drawSwapWithNeighbour(MoveContext& on, int cell, Move& move);

}  // namespace shopwright::layout::floor
