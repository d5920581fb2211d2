#pragma once

#include "core/kinds/hoist/solve/search/insertion.h"
#include "core/search/incumbent.h"

namespace shopwright::hoist {

/// What all the searches of one line share: the line as they see it, and the best schedule so far.
struct Record {
    Record(const Line& line, const RunControl& control) : work(line), open(work), best(control) {}

    /// Gives the schedule the least cycle time that its order of moves allows, and keeps it if it is the best.
    Schedule offer(Schedule schedule, const RunControl& control);
    /// The longest cycle time still worth looking for.
    [[nodiscard]] double ceiling() const { return best.cost() < endless ? justBelow(work.line, best.cost()) : horizon; }
    [[nodiscard]] bool meetsBound() const { return ceiling() < bound; }
    [[nodiscard]] Scope wholeLine() const { return {.choices = open, .cycleTimes = {bound, ceiling()}}; }

    Workload work;
    Choices open;
    double bound = 0;  // before any search
    double horizon = endless;
    Incumbent<Schedule> best;
};

}  // namespace shopwright::hoist
