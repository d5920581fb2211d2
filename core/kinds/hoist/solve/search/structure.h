#pragma once

#include "core/kinds/hoist/solve/search/insertion.h"

/// The structure of a schedule is all but its times: the tanks and hoists, and who goes before whom.
/// Every schedule given here is normalised.
namespace shopwright::hoist {

[[nodiscard]] Choices choicesOf(const Workload& work, const Schedule& schedule);

/// The schedules that make the kept moves with the same tanks and hoists and in the same order as this one.
/// Everything else is as open as in `open`; the hand-overs too, unless every move is kept.
[[nodiscard]] Scope scopeKeeping(const Workload& work, const Choices& open, const Schedule& schedule,
                                 const std::vector<char>& keptMoves);

struct Retiming {
    std::optional<Schedule> schedule;  // at the least cycle time and the earliest times
    std::vector<Arc> circuit;          // that fixes the cycle time, or that conflicts
};

/// A legal schedule's structure, to be timed again on lines that differ only in speeds and times.
class Structure {
public:
    Structure(const Line& line, const Schedule& schedule);
    /// The circuit counts stays, moves and jobs as a `Workload` of the line does. `cycleTimeStep` is ignored.
    [[nodiscard]] Retiming retime(const Line& changed) const;

private:
    Schedule schedule_;
    std::vector<Arc> orders_;  // of which only the causes and the cycles carry over
};

}  // namespace shopwright::hoist
