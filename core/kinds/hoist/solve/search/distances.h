#pragma once

#include <cstdint>
#include <vector>

#include "core/kinds/hoist/solve/search/arcs.h"

namespace shopwright::hoist {

/// Time counted in fractions of a cycle, for every cycle time of a slice at once. Lengths are rounded down, so a
/// bound in ticks holds for all of them.
class Ticks {
public:
    /// Nothing if a job can span too many cycles to count them finely enough.
    [[nodiscard]] static std::optional<Ticks> forSlice(const Workload& work, Interval cycleTimes);

    [[nodiscard]] int of(double seconds) const;
    [[nodiscard]] int of(const Arc& arc) const;
    [[nodiscard]] int ofCycles(std::int64_t cycles) const;
    [[nodiscard]] int perCycle() const { return 1 << shift_; }
    /// Rounded down.
    [[nodiscard]] int cyclesIn(int ticks) const { return ticks >> shift_; }

private:
    int shift_ = 0;
    double fewestASecond_ = 0;
    double mostASecond_ = 0;
};

/// For every two events, the most ticks by which the second can follow the first: all-pairs shortest paths, kept
/// up to date arc by arc.
class Distances {
public:
    explicit Distances(int events = 0);

    [[nodiscard]] int cell(int from, int to) const { return from * stride_ + to; }
    [[nodiscard]] int fromOf(int cell) const { return cell / stride_; }
    [[nodiscard]] int toOf(int cell) const { return cell % stride_; }
    [[nodiscard]] int most(int cell) const { return cells_[cell]; }
    [[nodiscard]] int most(int from, int to) const { return cells_[cell(from, to)]; }
    [[nodiscard]] int least(int from, int to) const { return -most(to, from); }
    [[nodiscard]] std::size_t bytes() const { return cells_.size() * sizeof(int); }

    /// Has `to` follow `from` by at least `ticks`. False, with nothing changed, if it cannot.
    [[nodiscard]] bool require(int from, int to, int ticks) {
        if (ticks <= least(from, to)) return true;
        if (ticks > most(from, to)) return false;
        shorten(to, from, -ticks);
        return true;
    }
    /// Grows with every change.
    [[nodiscard]] std::int64_t changes() const { return changes_; }

private:
    void shorten(int from, int to, int ticks);

    int events_;
    int stride_;
    std::vector<int> cells_;
    std::int64_t changes_ = 0;
};

}  // namespace shopwright::hoist
