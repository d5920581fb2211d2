#pragma once

#include "core/kinds/line/solve/optimise.h"
#include "core/kinds/line/solve/prepare/bounds.h"

namespace shopwright::line {

/// Where sets of tasks can share no station and can be put in an order, solves each by itself. Their lines end to
/// end are then a cheapest line, unless that is too long; the sum of their costs is a bound in any case.
void solveZonesApart(IncumbentAndBounds& incumbent, const Bounds& bounds, Strategy strategy, std::uint64_t stream);

/// Bounds the blocks by the sum of the fewest that each set of tasks needs, among sets that can share no block.
void boundByComponents(IncumbentAndBounds& incumbent, const Bounds& bounds);

}  // namespace shopwright::line
