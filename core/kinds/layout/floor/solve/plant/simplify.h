#pragma once

#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

/// The searches that place cells freely know fixed rectangles with fixed ports, and vehicles one square wide that go
/// wherever the floor is free. These put other workshops in those terms.

/// Whether `forFreePlacing` loses nothing, so that its costs, bounds and proofs hold.
[[nodiscard]] bool suitsFreePlacing(const Floor& floor);
/// With one shape and one port side for each cell, clearances that let the widest vehicle pass, and the flows'
/// rates in money for each square.
[[nodiscard]] Floor forFreePlacing(const Floor& floor);
/// A placement or a layout of that floor as one of the original. It need not be legal there.
[[nodiscard]] Placement fromFreePlacing(const Cell& cell, Placement placement);
[[nodiscard]] Layout fromFreePlacing(const Floor& floor, Layout layout);

/// Without ports, flows or limits on moves, and with cells no larger than they must be: what proves this floor
/// impossible proves the original so.
[[nodiscard]] Floor relaxed(const Floor& floor);

}  // namespace shopwright::layout::floor
