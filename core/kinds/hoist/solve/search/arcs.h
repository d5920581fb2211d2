#pragma once

#include "core/kinds/hoist/solve/search/timing.h"
#include "core/kinds/hoist/solve/search/workload.h"

namespace shopwright::hoist {

struct Interval {
    double low = 0;
    double high = 0;
};

/// An instant, from `early` to `late` seconds after an event; the two are equal once the tanks are chosen.
struct Instant {
    int event = 0;
    double early = 0;
    double late = 0;
};

/// Two things that recur every cycle and must not meet. For one whole number of `turns`, the second comes after
/// that copy of the first, and before the next copy.
struct Alternation {
    Arc follows;
    Arc precedes;

    [[nodiscard]] Arc followsAt(int turns) const { return follows.plusCycles(turns); }
    [[nodiscard]] Arc precedesAt(int turns) const { return precedes.plusCycles(-turns - 1); }
};

/// The rules of the line as arcs. Each arc holds whichever of the open choices are taken, and is exact when the
/// choices that it depends on are made. The workload and the choices must outlive it.
class ArcMaker {
public:
    ArcMaker(const Workload& work, const Choices& choices) : work_(work), line_(work.line), choices_(choices) {}

    [[nodiscard]] Interval moveTime(int move) const;
    [[nodiscard]] Instant entering(int stay) const;
    [[nodiscard]] Instant leaving(int stay) const;
    [[nodiscard]] bool tanksDecided(int move) const {
        return choices_.tankDecided(work_.origins[move]) && choices_.tankDecided(work_.origins[move] + 1);
    }

    /// The shortest and the longest soak.
    void addWindow(int stay, std::vector<Arc>& arcs) const;
    /// The window, and what the stay's own copies in other cycles demand of its tank and hoist.
    /// `plainest` also rules out a soak from which a whole cycle could be cut.
    void addStay(int stay, bool plainest, std::vector<Arc>& arcs) const;
    /// Every stay, and each job's own need of carriers. `plainest` also has jobs enter in order, within one cycle.
    [[nodiscard]] std::vector<Arc> routes(bool plainest) const;

    /// One hoist makes `move` and then `next`.
    [[nodiscard]] Arc trip(int move, int next) const;
    /// For two moves whose hoists are `offset` apart, the second's less the first's; nothing if they cannot meet.
    /// The first must be the earlier in the workload, and unless the offset is 0 their tanks must be decided.
    [[nodiscard]] std::optional<Alternation> betweenMoves(int first, int second, int offset) const;
    /// `stay` leaves no later than `next` enters.
    [[nodiscard]] Arc leavesFirst(int stay, int next) const;
    /// The same for one tank, when both are moved by hoists and so cannot be swapped in an instant.
    [[nodiscard]] Arc changeOver(int stay, int next) const;
    /// Whichever of the two holds in every legal schedule in which `next` takes the place of `stay`.
    [[nodiscard]] Arc makesRoom(int stay, int next) const;
    [[nodiscard]] Arc freesCarrier(int job, int next) const;
    [[nodiscard]] Alternation handOver(int job, int taker) const;
    /// With one hoist: from starting to lift `stay` out of `tank` until `next` is in it, at least.
    [[nodiscard]] double turnaround(int stay, int next, int tank) const;
    /// Whether putting `next` in as `stay` is taken out always counts as a swap.
    [[nodiscard]] bool cannotSwap(int stay, int next) const;

    /// With every choice made.
    [[nodiscard]] Schedule scheduleAt(const Timing& timing) const;

private:
    [[nodiscard]] double untilRefill(int stay, int next, int tank, bool includingMoveIn) const;

    const Workload& work_;
    const Line& line_;
    const Choices& choices_;
};

}  // namespace shopwright::hoist
