#include "core/kinds/hoist/solve/search/insertion.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/kinds/hoist/solve/search/benchmark_arcs.h"
#include "core/kinds/hoist/solve/search/conflicts.h"

namespace shopwright::hoist {
namespace {

constexpr int deepestInsertion = 6000;  // keeps the recursion within a thread's stack
constexpr double chanceOfSecondBest = 0.08;

class InsertionSearch {
public:
    InsertionSearch(const Workload& work, Scope scope, Effort effort, const RunControl& control, Random* shuffle)
        : work_(work),
          scope_(std::move(scope)),
          choices_(scope_.choices),
          effort_(effort),
          control_(control),
          shuffle_(shuffle),
          arcs_(work, choices_),
          timing_(work.eventCount(), std::max(scope_.cycleTimes.low, 2 * tolerance), work.line.cycleTimeStep),
          conflicts_(work, choices_, timing_) {}

    SearchResult run() {
        timing_.add(arcs_.routes(scope_.plainest));
        timing_.add(scope_.arcs);
        if (!work_.plantRules) {
            if (const auto arc = lastMoveInTime(work_, arcs_)) timing_.add(*arc);
        }
        if (!timing_.settle(scope_.cycleTimes.high)) return {.exhausted = true, .deadEnds = 1};
        for (int move = 0; move < std::ssize(scope_.settled); ++move) {
            if (move % 32 == 31 && control_.shouldStop()) return {};
            if (scope_.settled[move] && canBeMade(move)) conflicts_.place(move);
        }
        descend(0);
        result_.exhausted = !gaveUp_ && !skipped_;
        return std::move(result_);
    }

private:
    [[nodiscard]] bool canBeMade(int move) const {
        const int from = choices_.tank(work_.origins[move]);
        const int to = choices_.tank(work_.origins[move] + 1);
        const HoistRange reaching = hoistsReaching(work_.line, from, to);
        const int hoist = choices_.state.hoists[move].first;
        return from != to && hoist >= reaching.first && hoist <= reaching.last;
    }

    template <class List>
    void vary(List& options) {
        if (shuffle_ && options.size() > 1 && shuffle_->chance(chanceOfSecondBest)) {
            std::swap(options[0], options[1 + shuffle_->below(std::min<std::size_t>(options.size() - 1, 2))]);
        }
    }

    void deadEnd() { gaveUp_ = gaveUp_ || ++result_.deadEnds > effort_.deadEnds; }

    void descend(int depth) {
        if (!control_.spend(1 + work_.moveCount() / 64)) gaveUp_ = true;
        if (depth > deepestInsertion) skipped_ = true;
        if (gaveUp_) return;
        if (depth > deepestInsertion || !timing_.settle(scope_.cycleTimes.high)) return deadEnd();
        std::optional<Remedies> remedies = conflicts_.amongMoves();
        if (!remedies) remedies = conflicts_.inTanks();
        if (remedies) return tryRemedies(*remedies, depth);
        for (int move = 0; move < work_.moveCount(); ++move) {
            if (!conflicts_.isPlaced(move)) return insert(move, depth);
        }
        remedies = work_.plantRules ? conflicts_.inHandOvers() : conflictAtCycleEnds(work_, arcs_, timing_);
        if (remedies) return tryRemedies(*remedies, depth);
        const auto open = std::ranges::find(choices_.state.takers, -1);
        if (open != choices_.state.takers.end()) {
            return tryTakers(static_cast<int>(open - choices_.state.takers.begin()), depth);
        }
        if (work_.plantRules) remedies = conflicts_.inPools();
        if (remedies) return tryRemedies(*remedies, depth);
        result_.schedule = normalised(arcs_.scheduleAt(timing_));
        scope_.cycleTimes.high = justBelow(work_.line, timing_.cycleTime());
        gaveUp_ = effort_.firstOnly;
    }

    void tryRemedies(Remedies& remedies, int depth) {
        if (remedies.empty()) return deadEnd();
        vary(remedies);
        const Timing::Mark mark = timing_.mark();
        for (std::size_t index = 0; index < remedies.size() && !gaveUp_; ++index) {
            timing_.add(remedies[index]);
            for (std::size_t tried = 0; tried < index && remedies.size() > 2; ++tried) {
                if (remedies[tried].size() == 1) timing_.add(remedies[tried].front().opposite());
            }
            descend(depth + 1);
            timing_.undo(mark);
        }
    }

    void insert(int move, int depth) {
        const int origin = work_.origins[move];
        if (!choices_.tankDecided(origin)) return tryTanks(origin, depth);
        if (!choices_.tankDecided(origin + 1)) return tryTanks(origin + 1, depth);
        const HoistRange open = choices_.state.hoists[move];
        std::vector<int> hoists(open.last - open.first + 1);
        std::iota(hoists.begin(), hoists.end(), open.first);
        if (!open.decided()) {
            if (zones_.empty()) {
                Random unused(0);
                zones_ = zoneHoists(work_, choices_, 0, unused);
            }
            std::ranges::stable_sort(hoists, {}, [&](int hoist) { return std::abs(hoist - zones_[move]); });
            vary(hoists);
        }
        const Timing::Mark mark = timing_.mark();
        for (const int hoist : hoists) {
            choices_.state.hoists[move] = {hoist, hoist};
            if (gaveUp_ || !canBeMade(move)) continue;
            conflicts_.place(move);
            descend(depth + 1);
            conflicts_.unplace();
            timing_.undo(mark);
        }
        choices_.state.hoists[move] = open;
    }

    void tryTanks(int stay, int depth) {
        std::vector<int> tanks = tanksByDetour(work_, choices_, stay);
        vary(tanks);
        const Route& route = work_.jobs[work_.stays[stay].job];
        const Timing::Mark mark = timing_.mark();
        for (std::size_t index = 0; index < tanks.size() && !gaveUp_; ++index) {
            choices_.chooseTank(stay, tanks[index]);
            std::vector<Arc> exact;
            for (int near = std::max(stay - 1, route.firstStay); near <= std::min(stay + 1, route.lastStay); ++near) {
                arcs_.addStay(near, scope_.plainest, exact);
            }
            timing_.add(exact);
            descend(depth + 1);
            timing_.undo(mark);
            choices_.state.tankCounts[stay] = static_cast<int>(tanks.size());
        }
    }

    void tryTakers(int job, int depth) {
        std::vector<int> takers = possibleTakers(work_, choices_, job);
        if (takers.empty()) return deadEnd();
        const double unloaded = timing_.at(work_.endEvent(job));
        std::ranges::stable_sort(takers, {}, [&](int taker) {
            const double loading =
                timing_.at(work_.firstMove(taker)) - work_.stays[work_.jobs[taker].firstStay].step->min;
            return phaseOf(loading - unloaded, timing_.cycleTime());
        });
        const Timing::Mark mark = timing_.mark();
        for (std::size_t index = 0; index < takers.size() && !gaveUp_; ++index) {
            choices_.state.takers[job] = takers[index];
            descend(depth + 1);
            timing_.undo(mark);
        }
        choices_.state.takers[job] = -1;
    }

    const Workload& work_;
    Scope scope_;
    Choices& choices_;
    Effort effort_;
    const RunControl& control_;
    Random* shuffle_;
    ArcMaker arcs_;
    Timing timing_;
    ConflictFinder conflicts_;
    std::vector<int> zones_;
    SearchResult result_;
    bool gaveUp_ = false;
    bool skipped_ = false;
};

}  // namespace

double justBelow(const Line& line, double cycleTime) {
    return std::min(cycleTime * (1 - 1e-10), cycleTime - (line.cycleTimeStep ? *line.cycleTimeStep * 0.999 : 2e-5));
}

std::vector<int> zoneHoists(const Workload& work, const Choices& choices, double jitter, Random& random) {
    const ArcMaker arcs(work, choices);
    std::vector<std::pair<double, int>> alongTrack;
    double total = 0;
    for (int move = 0; move < work.moveCount(); ++move) {
        const auto position = [&](int stay) { return work.line.tanks[choices.tank(stay)].position; };
        const int origin = work.origins[move];
        alongTrack.emplace_back(work.plantRules ? position(origin) + position(origin + 1) : move, move);
        total += arcs.moveTime(move).low;
    }
    std::ranges::sort(alongTrack);
    const double zoneWork = total / work.line.hoistCount();
    std::vector<int> hoists(work.moveCount());
    int hoist = 0;
    double done = 0;
    double zoneEnd = zoneWork * (1 + jitter * random.uniform(-1, 1));
    for (const auto& [place, move] : alongTrack) {
        const double seconds = arcs.moveTime(move).low;
        if (done + seconds / 2 > zoneEnd) zoneEnd = zoneWork * (++hoist + 1 + jitter * random.uniform(-1, 1));
        done += seconds;
        hoists[move] = std::clamp(hoist, choices.state.hoists[move].first, choices.state.hoists[move].last);
    }
    return hoists;
}

std::vector<int> tanksByDetour(const Workload& work, const Choices& choices, int stay) {
    std::vector<std::pair<double, int>> detours;
    for (const int tank : choices.tanks(stay)) {
        const auto nearest = [&](int neighbour) {
            double least = endless;
            for (const int other : choices.tanks(neighbour)) {
                if (other != tank) least = std::min(least, work.line.travel(other, tank));
            }
            return least;
        };
        // Among tanks on the way, the one near the last tank leaves the others to the steps that follow.
        detours.emplace_back((work.stays[stay].isFirst() ? 0 : 1.001 * nearest(stay - 1)) +
                                 (work.stays[stay].isLast() ? 0 : nearest(stay + 1)),
                             tank);
    }
    std::ranges::sort(detours);
    std::vector<int> tanks;
    for (const auto& [detour, tank] : detours) tanks.push_back(tank);
    return tanks;
}

SearchResult searchByInsertion(const Workload& work, Scope scope, Effort effort, const RunControl& control,
                               Random* shuffle) {
    scope.cycleTimes.high = std::min(scope.cycleTimes.high, 1e12);
    return InsertionSearch(work, std::move(scope), effort, control, shuffle).run();
}

}  // namespace shopwright::hoist
