#pragma once

#include "core/kinds/hoist/solve/search/workload.h"
#include "core/search/run_control.h"

/// The methods of Mhedhbi (2011), which work on the order of one hoist's moves. Unlike the thesis they time each
/// order exactly, so that their cycles can be run.
namespace shopwright::hoist {

struct TimedSequence {
    Sequence sequence;
    std::optional<Schedule> schedule;
    std::vector<Finding> conflict;  // why there is none; empty if the search was cut short or no account was asked for

    [[nodiscard]] double cycleTime() const { return schedule ? schedule->cycleTime : endless; }
};

/// Throws `InputError` unless the line's sequence lists every move of the cycle once, into an allowed tank.
void requireWholeSequence(const Workload& work);
/// The job of the workload that an entry moves.
[[nodiscard]] int jobOfEntry(const Workload& work, const SequenceEntry& entry);

/// The shortest cycle that makes the moves in this order. The sequence must be whole.
[[nodiscard]] TimedSequence timeSequence(const Workload& work, Sequence sequence, const RunControl& control,
                                         bool accountForConflict = false);

}  // namespace shopwright::hoist
