#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/kinds/hoist/model/model.h"

namespace shopwright::hoist {

enum class Cause : std::uint8_t {
    Ordering,      // only picks one among equivalent schedules
    ShortestSoak,  // of stay `first`
    LongestSoak,   // of stay `first`
    HoistTrip,     // move `first`, then the empty trip to move `second`
    KeepingClear,  // move `second` waits for move `first` of another hoist
    TankPlace,     // stay `first` leaves before stay `second` enters
    Carrier,       // job `first` ends before job `second` starts
    HandOver,      // of the carrier between jobs `first` and `second`
    CycleEnd,      // the benchmark's rule on the cycle in which move `first` falls
};

/// time[to] - time[from] >= seconds + cycles * cycle time: the bi-valued graph of Chen, Chu and Proth (1998).
struct Arc {
    int from = 0;
    int to = 0;
    double seconds = 0;
    int cycles = 0;
    Cause cause = Cause::Ordering;
    int first = 0;
    int second = 0;

    [[nodiscard]] Arc plusCycles(int more) const {
        Arc shifted = *this;
        shifted.cycles += more;
        return shifted;
    }
    /// Holds whenever this arc does not.
    [[nodiscard]] Arc opposite() const { return {to, from, -seconds, -cycles}; }
};

/// The least multiple of `step` that is not below `cycleTime`.
[[nodiscard]] double roundedUp(double cycleTime, std::optional<double> step);
/// The whole cycles in `seconds`, rounded down.
[[nodiscard]] int wholeCycles(double seconds, double cycleTime);

/// The least cycle time and the earliest times that a growing set of arcs allows, by parametric longest paths from
/// event 0. The cycle times that one set of arcs allows form an interval.
class Timing {
public:
    struct Mark {
        std::size_t arcs = 0;
        double cycleTime = 0;
        std::vector<double> times;  // empty on large lines, where they are computed again to save memory
    };

    Timing(int events, double leastCycleTime, std::optional<double> step);

    void add(const Arc& arc);
    void add(const std::vector<Arc>& arcs);
    /// False if no cycle time up to `most` satisfies the arcs; the times are then void until `undo`.
    [[nodiscard]] bool settle(double most = endless);
    /// Of a settled state.
    [[nodiscard]] Mark mark() const;
    void undo(const Mark& mark);

    [[nodiscard]] double cycleTime() const { return cycleTime_; }
    [[nodiscard]] double at(int event) const { return times_[event]; }
    /// By how many seconds the present times miss the arc.
    [[nodiscard]] double shortfall(const Arc& arc) const {
        return times_[arc.from] + arc.seconds + arc.cycles * cycleTime_ - times_[arc.to];
    }
    /// The circuit that last raised the cycle time or proved a conflict, in its order.
    [[nodiscard]] std::vector<Arc> criticalCircuit() const;
    /// The same, as the positions of its arcs in the order of adding.
    [[nodiscard]] const std::vector<int>& criticalPositions() const { return circuit_; }

private:
    void restart();
    void enqueue(int event);
    [[nodiscard]] bool relaxUntilCircuit();
    [[nodiscard]] bool findCircuit();

    std::vector<Arc> arcs_;
    std::vector<int> lastOut_;      // of each event
    std::vector<int> previousOut_;  // of each arc: the one added before it from the same event
    std::vector<double> times_;
    std::vector<int> raisedBy_;
    std::vector<int> walkOf_;
    std::vector<int> queue_;
    std::vector<int> round_;
    std::vector<char> queued_;
    std::vector<int> circuit_;
    std::size_t settledArcs_ = 0;
    bool stale_ = true;
    double cycleTime_;
    std::optional<double> step_;
};

}  // namespace shopwright::hoist
