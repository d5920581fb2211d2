#pragma once

#include <vector>

#include "core/kinds/hoist/model/model.h"

namespace shopwright::hoist {

/// A loaded move as its hoist makes it, and the empty trip that follows.
struct HoistMove {
    int job = 0;
    int step = 0;  // that the carrier leaves
    int hoist = 0;
    int from = 0;
    int to = 0;
    double start = 0;  // within the cycle; the later times may pass its end
    double runStart = 0;
    double runEnd = 0;
    double end = 0;
    double emptyTrip = 0;  // seconds to the next pick-up
    double spare = 0;      // seconds left after that
};

/// Every move of one cycle, hoist after hoist, each hoist's in the order of time.
[[nodiscard]] std::vector<HoistMove> programmeOf(const Line& line, const Schedule& schedule);

/// Where the hoists are. An empty hoist goes to its next pick-up at once and waits there, and steps aside only as
/// far as the others need. The line must outlive it.
class Motion {
public:
    Motion(const Line& line, const Schedule& schedule);

    [[nodiscard]] const std::vector<HoistMove>& moves() const { return moves_; }
    [[nodiscard]] std::vector<double> positionsAt(double time) const;
    /// Of a loaded hoist, with `time` on the clock of `move.start`.
    [[nodiscard]] double positionDuring(const HoistMove& move, double time) const;

private:
    [[nodiscard]] double wishAt(int hoist, double phase) const;

    const Line& line_;
    double cycleTime_;
    std::vector<HoistMove> moves_;
    std::vector<std::size_t> firstOfHoist_;
};

}  // namespace shopwright::hoist
