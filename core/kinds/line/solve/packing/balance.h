#pragma once

#include <array>

#include "core/kinds/line/solve/prepare/problem.h"

namespace shopwright::line {

using Ticks = std::int64_t;

/// Weights of the tasks such that no station holds more than `full`: a dual feasible function.
struct Measure {
    std::vector<Ticks> weights;
    Ticks full = 1;

    [[nodiscard]] int stationsFor(Ticks weight) const { return static_cast<int>((weight + full - 1) / full); }
};

/// A problem of simple line balancing in whole ticks, seen from one end of the line.
/// Tasks are in falling order of their own and their successors' time, which keeps the precedence.
struct Balance {
    Ticks capacity = 1;
    std::vector<Ticks> times;   // raised by the time that a task's station must lose in any case
    std::vector<int> original;  // in the problem
    bool backwards = false;
    Adjacency predecessors;
    Adjacency successors;
    Relation before;
    Relation after;
    std::vector<Ticks> timeFromHere;  // its own and its successors'
    std::vector<int> tails;           // the fewest stations from its own to the end
    /// The tasks that could always take this one's place (Jackson 1956). They come before it.
    Relation dominators;
    std::vector<Measure> measures;  // time first
    int leastStations = 1;

    [[nodiscard]] int size() const { return static_cast<int>(times.size()); }
};

/// The problem's times in ticks, and the pairs that can share no station where those are worth knowing.
struct TickTimes {
    Ticks capacity = 1;
    std::vector<Ticks> times;
    std::vector<Ticks> unraised;
    Relation conflicts;
};
[[nodiscard]] TickTimes tickTimesOf(const Problem& problem);

[[nodiscard]] Balance balanceOf(const Problem& problem, const TickTimes& ticks, bool backwards,
                                const RunControl& control);

/// Which sums some subset of a list of times has, for each tail of the list.
class SubsetSums {
public:
    static constexpr Ticks mostCapacity = 1 << 16;

    void build(const std::vector<Ticks>& times, Ticks capacity);
    /// Whether the times from `first` on have a sum from `least` to `most`, which is at most the capacity.
    [[nodiscard]] bool reaches(int first, Ticks least, Ticks most) const {
        if (least <= 0) return true;
        if (least > most || totals_[first] < least) return false;
        if (words_ == 0) return true;
        const Bits::Word* row = &sums_[first * words_];
        Ticks at = least >> 6;
        Bits::Word word = row[at] & (~Bits::Word{0} << (least & 63));
        while (word == 0) {
            if (++at > most >> 6) return false;
            word = row[at];
        }
        return at * 64 + std::countr_zero(word) <= most;
    }

private:
    std::size_t words_ = 0;  // 0 when the capacity is too large to tabulate
    std::vector<Bits::Word> sums_;
    std::vector<Ticks> totals_;
};

}  // namespace shopwright::line
