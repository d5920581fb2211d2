#pragma once

#include "core/kinds/layout/sites/solve/searches.h"

namespace shopwright::layout::sites {

/// The bound of Gilmore (1962) and Lawler (1963); 0 for a problem too large to bound in a few hundredths of a second.
[[nodiscard]] double gilmoreLawlerBound(const Problem& problem);

struct Proof {
    bool complete = false;
    double bound = 0;  // on what was not looked at
};

/// Branch and bound on that bound, for the context's one problem; over periods, the recursion of Rosenblatt (1986) on
/// all assignments that could be part of a better plan.
[[nodiscard]] Proof searchExactly(const SearchContext& context, const RunControl& control);

/// Offers the cheapest plan that can be put together from these permutations.
void sequenceBest(const SearchContext& context, const Permutations& pool, const RunControl& control);

}  // namespace shopwright::layout::sites
