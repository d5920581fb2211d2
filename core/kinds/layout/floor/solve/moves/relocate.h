#pragma once

#include "core/kinds/layout/floor/solve/moves/move_context.h"

namespace shopwright::layout::floor {

/// One to three squares along an axis.
[[nodiscard]] bool drawNudge(MoveContext& on, int cell, Move& move);
/// Anywhere within the radius, and sometimes turned.
[[nodiscard]] bool drawDisplace(MoveContext& on, int cell, Move& move);
/// Another facing in the same place.
[[nodiscard]] bool drawTurn(MoveContext& on, int cell, Move& move);
/// Anywhere, or back to where moving costs nothing.
[[nodiscard]] bool drawJump(MoveContext& on, int cell, Move& move);
/// A port next to the port that it trades with.
[[nodiscard]] bool drawDock(MoveContext& on, int cell, Move& move);

}  // namespace shopwright::layout::floor
