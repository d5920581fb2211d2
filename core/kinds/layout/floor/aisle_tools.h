#pragma once

#include "core/kinds/layout/floor/model/model.h"
#include "core/kinds/layout/floor/tidy.h"

namespace shopwright::layout::floor {

/// What `tidy` and `proposePlace` do in a workshop whose cells stand at aisles, or choose their shape or side.

/// Brings aisles that are nearly in line into line, sets cells' edges opposite their neighbours', and runs aisles on
/// to the far edges of their last cells. The plan must be legal, and stays so.
[[nodiscard]] Tidied tidyAtAisles(const Floor& floor, const Json& study, Plan plan, double allowance,
                                  const RunControl& control);

/// The layout with the cell at the cheapest place along its aisles, which grow if need be; the first aisle is laid
/// if there is none. Nothing if there is no room.
[[nodiscard]] std::optional<Layout> proposeAtAisles(const Floor& floor, Layout layout, int cell, std::size_t stage);

}  // namespace shopwright::layout::floor
