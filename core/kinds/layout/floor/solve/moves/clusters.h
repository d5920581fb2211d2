#pragma once

#include "core/kinds/layout/floor/solve/moves/move_context.h"

namespace shopwright::layout::floor {

/// A nudge that shoves the cells in the way.
[[nodiscard]] bool drawPush(MoveContext& on, int cell, Move& move);
/// Cells tied by short, heavy flows move as one.
[[nodiscard]] bool drawClusterShift(MoveContext& on, int cell, Move& move);
/// Such cells are turned or reflected as one.
[[nodiscard]] bool drawClusterTurn(MoveContext& on, int cell, Move& move);

}  // namespace shopwright::layout::floor
