#pragma once

#include "core/kinds/line/solve/prepare/problem.h"

namespace shopwright::line {

/// Cuts a line into runs of stations, and solves each again by graph search together with the blocks before it
/// (aggregated decomposition; Guschinskaya 2007, 5.2). Not for a mobile table.
[[nodiscard]] Line decomposed(const Problem& problem, const Line& start, Random& random, const RunControl& control);

/// The line with one random run of stations solved again, at the same cost or less. Not for a mobile table.
[[nodiscard]] Line withRunResolved(const Problem& problem, Line line, Random& random, const RunControl& control);

}  // namespace shopwright::line
