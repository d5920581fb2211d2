#pragma once

#include "core/kinds/layout/floor/solve/search/display.h"
#include "core/kinds/layout/floor/solve/search/elite.h"

namespace shopwright::layout::floor {

struct Multistart {
    std::vector<Poses> starts;  // layouts to begin from, legal or not; the result is no worse than any legal one
    double bound = 0;           // the search ends on reaching it
    const Display* display = nullptr;
    std::uint64_t round = 0;  // searches of one run draw different numbers if this differs
};

/// Anneals on every thread until the budget is spent: first from many random starts, then by reheating the best
/// layouts, in whole or in part, ever fewer of them as time runs out. The hall must have a movable cell, and room
/// for each on its own.
void anneal(const Problem& problem, const Multistart& multistart, Elite& elite, const RunControl& control);

}  // namespace shopwright::layout::floor
