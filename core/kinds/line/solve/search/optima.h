#pragma once

#include "core/kinds/line/solve/prepare/problem.h"

namespace shopwright::line {

/// Up to `most` different lines that cost as much as `optimum`, which must be a cheapest one and is among them.
/// Fewer than that are all there are, unless the run ended first. The problem must not be reduced.
[[nodiscard]] std::vector<Line> equalOptima(const Problem& problem, const Line& optimum, std::size_t most, bool byGraph,
                                            const RunControl& control);

}  // namespace shopwright::line
