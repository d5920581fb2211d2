#pragma once

#include <algorithm>

#include "core/base/json.h"
#include "core/kinds/agv/solve/legs.h"

namespace shopwright::agv {

/// The bounds of Espinouse, Lacomme, Moukrim and Tchernev (2001), once the first jobs of the order are fixed.
/// As in their tables, travel times are bare: without loading and unloading.
struct SourceBounds {
    Time workload = 0;       // their LB1
    Time repeatedType = 0;   // LB2
    Time machine = 0;        // LB3
    Time pallets = 0;        // LB4
    Time graph = 0;          // the longest path in their precedence graph
    double emptyTravel = 0;  // Egbelu's estimate: not a bound

    [[nodiscard]] Time largest() const { return std::max({workload, repeatedType, machine, pallets, graph}); }
};

struct FixedStart {
    Time entryDate = 0;  // when the last fixed job was loaded
    int lastType = 0;
    std::vector<int> toCome;  // by type; at least one job
};

/// The source drives back directly. Where a detour is quicker, only the shortest way gives true bounds.
enum class WayBack { Direct, Shortest };

/// They need one vehicle, and jobs that return to the exit.
[[nodiscard]] bool sourceBoundsApply(const Shop& shop);
[[nodiscard]] SourceBounds sourceBounds(const Legs& legs, const FixedStart& start, WayBack wayBack);

/// The source's table for the first `prefix` jobs of a simulated order, under the keys of `solution.analysis`;
/// null where it does not apply.
[[nodiscard]] Json analysisOf(const Legs& legs, const Schedule& schedule, int prefix);

}  // namespace shopwright::agv
