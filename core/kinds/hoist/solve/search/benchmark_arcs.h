#pragma once

#include "core/kinds/hoist/solve/search/conflicts.h"

/// The solvers' side of the benchmark's rules on the cycles that a job may span (Wallace and Yorke-Smith 2020).
namespace shopwright::hoist {

/// The last move lies within one cycle.
[[nodiscard]] Alternation lastMoveInOneCycle(const Workload& work, const ArcMaker& arcs);
/// It ends within as many cycles as there are carriers.
[[nodiscard]] std::optional<Arc> lastMoveInTime(const Workload& work, const ArcMaker& arcs);
/// A broken rule of these, or a run of soaks that crosses more ends of cycles than its tanks have places.
[[nodiscard]] std::optional<Remedies> conflictAtCycleEnds(const Workload& work, const ArcMaker& arcs,
                                                          const Timing& timing);
/// Keeps every move in the cycle that it has in the schedule, and every soak within its tank's places.
void keepCycleEnds(const Workload& work, const ArcMaker& arcs, const Schedule& schedule, std::vector<Arc>& kept);

}  // namespace shopwright::hoist
