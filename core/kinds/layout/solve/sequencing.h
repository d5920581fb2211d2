#pragma once

#include <functional>

#include "core/kinds/layout/model/demand.h"
#include "core/search/run_control.h"

namespace shopwright::layout {

/// A layout that a period may take, by its index in the caller's pool, and its cost in that period.
struct PeriodChoice {
    int layout = 0;
    double cost = 0;
};

struct Relocation {
    double cost = 0;
    int moves = 0;
};

/// From one layout of the pool to another; `from` is absent for the change from today's layout.
using RelocationOf = std::function<Relocation(std::optional<int> from, int to)>;

struct Sequence {
    std::vector<int> layouts;  // one for each period; empty if none is within the limits and below the ceiling
    double cost = 0;
    bool exhaustive = true;  // false if the search was stopped, or had to drop labels
};

/// The cheapest way through the periods that costs less than `ceiling`, by the recursion of Rosenblatt (1986). Under
/// a budget it keeps the labels that no other beats in both cost and money spent.
[[nodiscard]] Sequence cheapestSequence(const std::vector<std::vector<PeriodChoice>>& choices,
                                        const RelocationOf& relocation, const MoveLimits& limits, double ceiling,
                                        const RunControl& control);

}  // namespace shopwright::layout
