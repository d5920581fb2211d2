#pragma once

#include <array>

#include "core/kinds/hoist/solve/search/record.h"
#include "core/kinds/hoist/solve/search/slice_search.h"

namespace shopwright::hoist {

/// Large-neighbourhood search (Shaw 1998): keeps most of a good schedule and plans the rest again. It drifts among
/// schedules that are about as good as the best, so that several bottlenecks can be eased one after the other.
class NeighbourhoodSearch {
public:
    /// `slices` is null on a line too large for it.
    NeighbourhoodSearch(Record& record, SliceSearch* slices, Random random);
    /// The record must hold a schedule. No cycle is shorter than `bound`.
    void step(double bound, const RunControl& control);

private:
    enum Kind { TimeWindow, RunOfSteps, StretchOfTrack, WholeJobs, CriticalCircuit, KindCount };

    [[nodiscard]] std::vector<char> movesToKeep(Kind kind, int freed);
    [[nodiscard]] SearchResult search(const Scope& scope, std::int64_t deadEnds, bool guided,
                                      const RunControl& control);
    void tryZones(double bound, const RunControl& control);

    Record& record_;
    const Workload& work_;
    SliceSearch* slices_;
    Random random_;
    Schedule current_;
    double bestSeen_ = endless;
    std::array<double, KindCount> sizes_{};  // moves freed; grows while that many are soon exhausted
    std::int64_t stepsInVain_ = 0;
};

}  // namespace shopwright::hoist
