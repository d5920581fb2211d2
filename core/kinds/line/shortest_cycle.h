#pragma once

#include "core/search/run_control.h"
#include "core/study/project.h"

namespace shopwright::line {

/// Limits on top of the study's own.
struct Budget {
    std::optional<double> cost;
    std::optional<int> stations;
};

struct ShortestCycle {
    /// Checked, on the study with its cycle time set to what this line achieves.
    std::optional<Candidate> candidate;
    double bound = 0;     // no line within the budget is faster
    bool proven = false;  // to a millionth; without a candidate, that the budget buys no line at all
};

/// The fastest line within a budget, by bisection on the cycle time. Throws `InputError`.
[[nodiscard]] ShortestCycle shortestCycle(const Json& study, const Budget& budget, const RunControl& control);

}  // namespace shopwright::line
