#pragma once

#include "core/kinds/hoist/model/model.h"
#include "core/search/run_control.h"

namespace shopwright::hoist {

enum class Strategy {
    AnySchedule,      // ends at the first schedule
    Prove,            // all the effort goes to exhausting the cycle times
    ProveAndImprove,  // part of it goes to improving the best schedule
};

struct Answer {
    std::optional<Schedule> schedule;
    double bound = 0;
    bool proved = false;  // the schedule is the shortest, or there is none
};

/// Returns promptly when the control ends, with the best cycle so far and a true bound.
[[nodiscard]] Answer shortestCycle(const Line& line, const RunControl& control, Strategy strategy);

}  // namespace shopwright::hoist
