#pragma once

#include <map>

#include "core/kinds/line/solve/exact/formula.h"
#include "core/kinds/line/solve/exact/slots.h"

namespace shopwright::line {

/// The cycle time in a SAT model. Steps that share a time limit form a shift: a station's steps, or all those of
/// a mobile table. Times rounded down to a coarse grid are summed from the start; the exact sums are forbidden
/// only as they turn up.
class SatTimes {
public:
    /// `holds[slot * lanes + lane][task]` says that the task is in that block.
    SatTimes(const Problem& problem, const Slots& slots, const std::vector<std::vector<Literal>>& holds,
             Formula& formula);

    void limitRoughly(const RunControl& control);
    /// Forbids what overloads this assignment of tasks to places. False if nothing does.
    bool forbidOverloads(const std::vector<int>& places);

private:
    /// Forced when a block's stroke is at least, or its feed at most, the value.
    struct Ladders {
        std::map<double, Literal> stroke;
        std::map<double, Literal, std::greater<>> feed;
    };

    [[nodiscard]] Ladders laddersOf(const std::vector<Literal>& block);
    /// Forced when the step lasts at least `times_[level]`.
    [[nodiscard]] Literal lasts(int slot, int level);
    [[nodiscard]] int levelAbove(double time) const;
    void forbid(std::vector<int> levels);

    const Problem& problem_;
    const Slots& slots_;
    const std::vector<std::vector<Literal>>& holds_;
    Formula& formula_;
    int stepsPerShift_;
    double capacity_;
    std::vector<double> times_;  // all that a block can take, in rising order
    std::vector<Ladders> ladders_;
    std::vector<std::map<int, Literal>> levels_;   // by slot
    std::map<std::pair<int, int>, Unary> counts_;  // by first slot of a shift and level: its steps that last so long
};

}  // namespace shopwright::line
