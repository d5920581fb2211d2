#pragma once

#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

/// The unplaced cell with the most traffic to what is placed, or failing that with the most traffic of all.
[[nodiscard]] std::optional<int> nextCellToPlace(const Floor& floor, const Layout& layout, std::size_t stage = 0);

/// A place for the cell that breaks no rule and is cheap for its flows to the cells placed so far, which stay
/// where they are, legal or not. Nothing if there is no room.
[[nodiscard]] std::optional<Layout> proposePlace(const Floor& floor, const Layout& layout, int cell,
                                                 std::size_t stage = 0);

}  // namespace shopwright::layout::floor
