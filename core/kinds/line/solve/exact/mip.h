#pragma once

#include "core/kinds/line/solve/search/incumbent_and_bounds.h"

namespace shopwright::line {

/// The mixed-integer models of Guschinskaya (2007), 4.3 and 6.2, strengthened by cliques. With `packing`, which
/// needs a problem of simple line balancing, there is one variable for each task and station.
/// False if the model would be too large.
bool solveByMip(IncumbentAndBounds& incumbent, bool packing);

}  // namespace shopwright::line
