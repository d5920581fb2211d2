#pragma once

#include "core/kinds/line/solve/prepare/problem.h"

namespace shopwright::line {

/// Takes out the tasks that can always join another's block for free (Guschinskaya 2007, 4.4.5), twins among
/// them. The least cost stays the same, but not the set of all cheapest lines.
class Reduction {
public:
    Reduction(const Problem& whole, const RunControl& control);

    [[nodiscard]] const Problem& problem() const { return removals_.empty() ? whole_ : reduced_; }
    /// A line of the whole problem, at the same cost, from a line of the reduced one.
    [[nodiscard]] Line restored(const Line& line) const;

private:
    struct Removal {
        int task = 0;
        std::vector<int> hosts;  // it joins the latest of their blocks, or the earliest
        bool latest = true;
        int station = 0;  // with no host, it joins the first block here
    };

    [[nodiscard]] bool hasMates(int task) const;
    [[nodiscard]] bool areMates(int one, int other) const;
    [[nodiscard]] bool ridesWith(int task, int host) const;
    [[nodiscard]] bool setsAllow(int task, int host, const TaskSets& sets, const std::vector<int>& holding,
                                 const Relation& apart) const;
    [[nodiscard]] bool covers(int host, int task) const;
    [[nodiscard]] std::optional<Removal> removalOf(int task);
    void removeIntoStation(const RunControl& control);
    void remove(const Removal& removal);
    void rebuild();

    const Problem& whole_;
    Problem reduced_;
    Bits kept_;
    TaskSets stationSets_;  // a removed task hands its place in them to a mate
    Adjacency stationSetsOf_;
    std::vector<Removal> removals_;
};

}  // namespace shopwright::line
