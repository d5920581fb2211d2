#pragma once

#include <functional>

#include "core/kinds/layout/floor/solve/search/elite.h"
#include "core/kinds/layout/floor/solve/search/problem.h"

namespace shopwright::layout::floor {

/// No layout costs less: each cell at its best against the doors and pinned cells, and the flows between movable
/// cells as short as the clearance allows. Stopped early, it is weaker but still true.
[[nodiscard]] double quickBound(const Problem& problem, const RunControl& control);

struct Enumeration {
    /// Only layouts cheaper than this are wanted. It may fall as the search goes on.
    std::function<double()> ceiling;
    /// Called with each of them, from any thread.
    std::function<void(const Scored&)> found;
};

struct Coverage {
    bool complete = false;
    double bound = 0;  // on the layouts that were not looked at
    bool tooLarge = false;
};

/// Branch and bound. Cells are placed depth first; each unplaced cell keeps the poses that are still open to it,
/// priced on the estimate against the cells placed. Complete layouts are routed.
[[nodiscard]] Coverage enumerateLayouts(const Problem& problem, const Enumeration& wanted, const RunControl& control);

}  // namespace shopwright::layout::floor
