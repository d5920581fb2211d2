#pragma once

#include "core/kinds/line/solve/search/incumbent_and_bounds.h"

namespace shopwright::line {

/// `Quick` is for sub-problems: greedy lines, then SAT or a beam.
enum class Strategy { Auto, Graph, Mip, Sat, Beam, Fsic, Greedy, Decomposition, Grasp, Quick };

/// Reduces the problem, bounds it, and searches. `stream` varies the random numbers of a run.
[[nodiscard]] Answer optimise(const Problem& problem, Strategy strategy, const RunControl& control, Goal goal = {},
                              std::uint64_t stream = 0);

}  // namespace shopwright::line
