#pragma once

#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

/// Sets the cells' `todaySquares`. The real plant ignores the grid, so a cell gives up the squares that it only
/// shares with something by rounding: what touches does not overlap.
void settleToday(Floor& floor);

/// The same place, counted from the first square that the cell takes.
[[nodiscard]] Placement fromFirstSquare(const Cell& cell, Placement placement);

}  // namespace shopwright::layout::floor
