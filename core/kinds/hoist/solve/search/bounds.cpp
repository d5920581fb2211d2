#include "core/kinds/hoist/solve/search/bounds.h"

#include <algorithm>
#include <map>
#include <set>

#include "core/algorithms/matching.h"
#include "core/kinds/hoist/solve/search/arcs.h"

namespace shopwright::hoist {
namespace {

double hoistBound(const Workload& work, const ArcMaker& arcs, const RunControl& control) {
    double busy = 0;
    double longest = 0;
    for (int move = 0; move < work.moveCount(); ++move) {
        busy += arcs.moveTime(move).low + work.line.hoistBuffer;
        longest = std::max(longest, arcs.trip(move, move).seconds);
    }
    const double bound = std::max(longest, busy / work.line.hoistCount());
    if (work.moveCount() > 300 || work.moveCount() < 2) return bound;
    // Each move is followed by another of its hoist, or by itself if it is that hoist's only one.
    Matrix<double> trips(work.moveCount(), work.moveCount());
    for (int move = 0; move < work.moveCount(); ++move) {
        if (control.shouldStop()) return bound;
        for (int next = 0; next < work.moveCount(); ++next) {
            trips[move][next] = arcs.trip(move, next).seconds + (work.oneHoist && move == next ? busy : 0);
        }
    }
    return std::max(bound, Matching().solve(trips, work.moveCount(), work.moveCount()) / work.line.hoistCount());
}

/// The shortest time from the start of loading to the end of unloading.
double shortestFlow(const Workload& work, const Choices& choices, const Route& route) {
    std::vector<double> arrival(choices.tanks(route.firstStay).size(), 0);
    for (int stay = route.firstStay; stay < route.lastStay; ++stay) {
        const Step& step = *work.stays[stay].step;
        std::vector<double> next;
        for (const int to : choices.tanks(stay + 1)) {
            double& soonest = next.emplace_back(endless);
            for (std::size_t option = 0; option < arrival.size(); ++option) {
                const int from = choices.tanks(stay)[option];
                if (from != to)
                    soonest = std::min(soonest, arrival[option] + step.min + work.line.moveTime(step, from, to));
            }
        }
        arrival = std::move(next);
    }
    return std::ranges::min(arrival) + work.stays[route.lastStay].step->min;
}

double poolBound(const Workload& work, const Choices& choices) {
    double bound = 0;
    for (std::size_t pool = 0; pool < work.jobsOfPool.size(); ++pool) {
        if (work.line.pools[pool] == unlimited) continue;
        double flow = 0;
        for (const int job : work.jobsOfPool[pool]) flow += shortestFlow(work, choices, work.jobs[job]);
        bound = std::max(bound, flow / work.line.pools[pool]);
    }
    return bound;
}

/// How long each step keeps each of its tanks from the next carrier. Jobs of a recipe are alike, so one stands for all.
class TankLoads {
public:
    TankLoads(const Workload& work, const Choices& choices, const RunControl& control)
        : work_(work), choices_(choices) {
        std::map<int, std::vector<int>> usersOfTank;
        for (int stay = 0; stay < work.stayCount(); ++stay) {
            const int job = work.stays[stay].job;
            if (job > 0 && work.jobs[job - 1].recipe == work.jobs[job].recipe) continue;
            stays_.push_back(stay);
            for (const int tank : choices.tanks(stay)) usersOfTank[tank].push_back(stay);
        }
        const ArcMaker arcs(work, choices);
        for (const auto& [tank, users] : usersOfTank) {
            for (const int stay : users) {
                double turnaround = control.shouldStop() ? 0 : endless;
                for (std::size_t index = 0; index < users.size() && turnaround > 0; ++index) {
                    const int next = users[index];
                    turnaround = std::min(
                        turnaround, work.oneHoist ? arcs.turnaround(stay, next, tank) : handOff(arcs, stay, next));
                }
                seconds_[{stay, tank}] = work.stays[stay].step->min + turnaround;
            }
        }
    }

    [[nodiscard]] double bound(const RunControl& control) const {
        std::set<std::vector<int>> groups;
        double bound = 0;
        for (const int stay : stays_) {
            if (control.shouldStop()) break;
            std::vector<int> group(choices_.tanks(stay).begin(), choices_.tanks(stay).end());
            if (std::ranges::any_of(group, [this](int tank) { return placesOf(tank) == unlimited; })) continue;
            bound = std::max(bound, dealtOut(stay));
            std::ranges::sort(group);
            if (groups.insert(group).second) bound = std::max(bound, sharedBy(group));
        }
        return bound;
    }

private:
    [[nodiscard]] int placesOf(int tank) const { return work_.line.tanks[tank].capacity; }
    [[nodiscard]] int countOf(int stay) const {
        return work_.line.recipes[work_.jobs[work_.stays[stay].job].recipe].count;
    }
    [[nodiscard]] static double handOff(const ArcMaker& arcs, int stay, int next) {
        return arcs.cannotSwap(stay, next) ? arcs.changeOver(stay, next).seconds - arcs.leavesFirst(stay, next).seconds
                                           : 0;
    }

    /// The jobs of one step, each given whole to the tank that is then done soonest.
    [[nodiscard]] double dealtOut(int stay) const {
        std::vector<double> each;
        for (const int tank : choices_.tanks(stay)) each.push_back(seconds_.at({stay, tank}) / placesOf(tank));
        std::vector<double> withOneMore = each;
        double latest = 0;
        for (int job = 0; job < countOf(stay); ++job) {
            const auto soonest = std::ranges::min_element(withOneMore);
            latest = *soonest;
            *soonest += each[soonest - withOneMore.begin()];
        }
        return latest;
    }

    /// All the steps that can use no other tanks, spread evenly over the places.
    [[nodiscard]] double sharedBy(const std::vector<int>& group) const {
        double places = 0;
        for (const int tank : group) places += placesOf(tank);
        double load = 0;
        for (const int stay : stays_) {
            const auto inGroup = [&](int tank) { return std::ranges::binary_search(group, tank); };
            if (!std::ranges::all_of(choices_.tanks(stay), inGroup)) continue;
            double least = endless;
            for (const int tank : choices_.tanks(stay)) least = std::min(least, seconds_.at({stay, tank}));
            load += least * countOf(stay);
        }
        return load / places;
    }

    const Workload& work_;
    const Choices& choices_;
    std::vector<int> stays_;
    std::map<std::pair<int, int>, double> seconds_;
};

}  // namespace

double leastCycleTime(const Workload& work, const Choices& choices, const RunControl& control) {
    const ArcMaker arcs(work, choices);
    // The benchmark has no rule on hoists or carriers that would add up in this way.
    const double bound = work.plantRules ? std::max({poolBound(work, choices), hoistBound(work, arcs, control),
                                                     TankLoads(work, choices, control).bound(control)})
                                         : arcs.moveTime(work.moveCount() - 1).low;
    return roundedUp(bound, work.line.cycleTimeStep);
}

/// The least cycle time of any structure is the length of a circuit that passes each event at most once.
double cycleTimeHorizon(const Workload& work, const Choices& choices) {
    const Line& line = work.line;
    const ArcMaker arcs(work, choices);
    const double gettingClear = std::ranges::max(line.travelTimes) + line.hoistBuffer +
                                line.hoistCount() * line.safetyDistance / line.speed + 1;
    double horizon = line.cycleTimeStep.value_or(0);
    for (const Stay& stay : work.stays) {
        horizon += stay.step->min + (stay.isLast() ? 1 : arcs.moveTime(stay.moveOut).high + gettingClear);
    }
    return horizon;
}

}  // namespace shopwright::hoist
