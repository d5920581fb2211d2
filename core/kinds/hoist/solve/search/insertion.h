#pragma once

#include "core/kinds/hoist/solve/search/arcs.h"
#include "core/search/run_control.h"

namespace shopwright::hoist {

/// The part of all schedules that a search looks at.
struct Scope {
    Choices choices;
    std::vector<Arc> arcs;
    Interval cycleTimes{0, endless};
    std::vector<char> settled;  // moves whose choices are made and whose order the arcs already give; may be empty
    bool plainest = true;       // whether to look only at the plainest of equivalent schedules
};

struct Effort {
    std::int64_t deadEnds = 0;  // to give up after
    bool firstOnly = false;     // stop at the first schedule
};

struct SearchResult {
    std::optional<Schedule> schedule;
    bool exhausted = false;  // nothing in the scope is shorter than the schedule, or there is none
    std::int64_t deadEnds = 0;
};

/// The longest cycle time that counts as shorter than this one.
[[nodiscard]] double justBelow(const Line& line, double cycleTime);
/// The hoist that would make each move if all had contiguous zones of equal work, the zones moved by up to `jitter`
/// of their size.
[[nodiscard]] std::vector<int> zoneHoists(const Workload& work, const Choices& choices, double jitter, Random& random);
/// The open tanks of a stay, those that take the carrier least out of its way first.
[[nodiscard]] std::vector<int> tanksByDetour(const Workload& work, const Choices& choices, int stay);

/// Branch and bound that adds the moves in the order of the routes and branches on the conflicts of the earliest
/// times. It knows every rule, needs little memory, and finishes what the other searches begin.
/// With `shuffle`, it now and then tries a second-best branch first.
[[nodiscard]] SearchResult searchByInsertion(const Workload& work, Scope scope, Effort effort,
                                             const RunControl& control, Random* shuffle = nullptr);

}  // namespace shopwright::hoist
