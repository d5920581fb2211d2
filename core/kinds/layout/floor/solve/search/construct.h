#pragma once

#include "core/kinds/layout/floor/solve/search/problem.h"
#include "core/search/run_control.h"

namespace shopwright::layout::floor {

/// The initial layout of Souilah (1994): largest cell first, each in the top left corner of the smallest free zone
/// that takes it. After a dead end it starts again in another order, at most `attempts` times in all. Under limits
/// on moves, cells that can stay where they are do so.
[[nodiscard]] std::optional<Poses> construct(const Problem& problem, const RunControl& control, int attempts);

/// One attempt that grows the layout along the flows, as CORELAP does (Lee and Moore 1967): next comes the cell that
/// trades most with those placed, as near to them as there is room. It packs less tightly, but its trips are short,
/// so that even a very large hall is routed in a moment.
[[nodiscard]] std::optional<Poses> constructAlongFlows(const Problem& problem, const RunControl& control);

/// Whether a layout is built and routed in a few milliseconds, however it is done.
[[nodiscard]] bool isSmall(const Hall& hall);

}  // namespace shopwright::layout::floor
