#pragma once

#include "core/kinds/line/solve/prepare/bounds.h"
#include "core/kinds/line/solve/search/station_draft.h"

namespace shopwright::line {

/// Greedy block loading (Guschinskaya 2007, algorithm 5.9), carried over to every machine.
/// `randomness` goes from 0, always the most urgent task, to 1, any task.
class GreedyLoading {
public:
    GreedyLoading(const Problem& problem, const Bounds& bounds);

    /// The next station for the open tasks; it is empty if none was found.
    [[nodiscard]] StationDraft station(const Bits& open, double capacity, double randomness, Random& random,
                                       const RunControl& control) const;
    /// It may have too many stations. Only an overdue run cuts it short.
    [[nodiscard]] std::optional<Line> line(double randomness, Random& random, const RunControl& control) const;

private:
    const Problem& problem_;
    std::vector<double> urgency_;
};

/// The open tasks that must be on a station, or before it, for this one to be there.
[[nodiscard]] Bits neededFor(const Problem& problem, int task, const Bits& open);

}  // namespace shopwright::line
