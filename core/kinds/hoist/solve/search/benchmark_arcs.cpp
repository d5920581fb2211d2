#include "core/kinds/hoist/solve/search/benchmark_arcs.h"

#include <algorithm>

namespace shopwright::hoist {
namespace {

constexpr double boundarySlack = 1e-6;

Alternation moveInOneCycle(const Workload& work, const ArcMaker& arcs, int move) {
    const double length = move + 1 == work.moveCount() ? arcs.moveTime(move).low : 0;
    return {{0, move, 0, 0, Cause::CycleEnd, move}, {move, 0, length, 0, Cause::CycleEnd, move}};
}

std::int64_t placesLeftBy(const Workload& work, int move) {
    return work.line.tanks[work.stays[work.origins[move]].step->tanks.front()].capacity;
}

}  // namespace

Alternation lastMoveInOneCycle(const Workload& work, const ArcMaker& arcs) {
    return moveInOneCycle(work, arcs, work.moveCount() - 1);
}

std::optional<Arc> lastMoveInTime(const Workload& work, const ArcMaker& arcs) {
    const int carriers = work.line.pools[work.jobs.front().pool];
    if (carriers == unlimited) return {};
    return lastMoveInOneCycle(work, arcs).precedesAt(carriers - 1);
}

std::optional<Remedies> conflictAtCycleEnds(const Workload& work, const ArcMaker& arcs, const Timing& timing) {
    int cycle = 0;
    int anchor = 0;  // the last move whose cycle is set by its own time, not by the places before it
    int anchorCycle = 0;
    for (int move = 0; move < work.moveCount(); ++move) {
        const int own = wholeCycles(timing.at(move) + boundarySlack, timing.cycleTime());
        if (move > 0 && own <= cycle + placesLeftBy(work, move)) {
            anchor = move;
            anchorCycle = cycle = own;
        } else if (move > 0) {
            cycle += static_cast<int>(placesLeftBy(work, move));
        }
        const Arc inTime = moveInOneCycle(work, arcs, move).precedesAt(cycle);
        if (timing.shortfall(inTime) <= boundarySlack) continue;
        Remedies remedies{{inTime}};
        if (anchor > 0) remedies.push_back({moveInOneCycle(work, arcs, anchor).followsAt(anchorCycle + 1)});
        return remedies;
    }
    return {};
}

void keepCycleEnds(const Workload& work, const ArcMaker& arcs, const Schedule& schedule, std::vector<Arc>& kept) {
    std::int64_t cycle = 0;
    for (int move = 0; move < work.moveCount(); ++move) {
        const int own = wholeCycles(work.visitOf(schedule, work.origins[move]).leave + tolerance, schedule.cycleTime);
        if (move > 0) cycle = std::min<std::int64_t>(own, cycle + placesLeftBy(work, move));
        const Alternation within = moveInOneCycle(work, arcs, move);
        kept.push_back(within.followsAt(static_cast<int>(cycle)));
        kept.push_back(within.precedesAt(static_cast<int>(cycle)));
    }
    for (int stay = 0; stay < work.stayCount(); ++stay) {
        const int places = work.line.tanks[work.visitOf(schedule, stay).tank].capacity;
        if (places != unlimited) kept.push_back(arcs.leavesFirst(stay, stay).plusCycles(-places));
    }
}

}  // namespace shopwright::hoist
