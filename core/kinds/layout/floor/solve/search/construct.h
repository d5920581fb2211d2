#pragma once

#include "core/kinds/layout/floor/solve/search/problem.h"
#include "core/search/run_control.h"

namespace shopwright::layout::floor {

/// The initial layout of Souilah (1994): largest cell first, each in the top left corner of the smallest free zone
/// that takes it. After a dead end it starts again in another order, at most `attempts` times in all. Under limits
/// on moves, cells that can stay where they are do so.
[[nodiscard]] std::optional<Poses> construct(const Problem& problem, const RunControl& control, int attempts);

}  // namespace shopwright::layout::floor
