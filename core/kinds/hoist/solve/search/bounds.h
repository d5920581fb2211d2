#pragma once

#include "core/kinds/hoist/solve/search/workload.h"
#include "core/search/run_control.h"

namespace shopwright::hoist {

/// No cycle is shorter: the most that the work of the hoists, of any group of tanks or of a pool demands.
[[nodiscard]] double leastCycleTime(const Workload& work, const Choices& choices, const RunControl& control);
/// If the line can be run at all, it can be run within this cycle time.
[[nodiscard]] double cycleTimeHorizon(const Workload& work, const Choices& choices);

}  // namespace shopwright::hoist
