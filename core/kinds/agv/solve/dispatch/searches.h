#pragma once

#include "core/kinds/agv/solve/search.h"

namespace shopwright::agv {

/// Its plan is the order of entry.
using OrderSearch = Search<std::vector<int>>;

void offerOrder(OrderSearch& search, const std::vector<int>& order);

/// Anneals the entry order, in rounds from the best one, until the control ends. A move swaps two jobs or shifts one,
/// and is priced by simulating again from the last checkpoint before it.
void annealOrder(OrderSearch& search, const RunControl& control, int worker);

/// A dynamic programme over branch points, in ever wider beams. A pass that drops nothing is a proof.
void searchOrderLayers(OrderSearch& search, const RunControl& control, std::size_t memory = searchMemory);

struct TreeReport {
    std::int64_t nodes = 0;
    bool finished = false;
};

/// The branch and bound of Espinouse et al. (2001). With their estimate of empty travel it may miss the optimum.
[[nodiscard]] TreeReport searchOrderTree(OrderSearch& search, const RunControl& control, bool addsEstimate);

}  // namespace shopwright::agv
