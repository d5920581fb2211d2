#include "core/kinds/hoist/solve/search/workload.h"

#include <algorithm>
#include <cmath>

#include "core/algorithms/bipartite_matching.h"

namespace shopwright::hoist {
namespace {

/// Rules out the tanks of `stay` that no move joins to a tank of `neighbour`, and gives the hoists of the others.
HoistRange keepJoinedTanks(const Line& line, Choices& choices, int stay, int neighbour, HoistRange allowed) {
    HoistRange used{line.hoistCount(), -1};
    const std::vector<int> tanks(choices.tanks(stay).begin(), choices.tanks(stay).end());
    for (const int tank : tanks) {
        bool joined = false;
        for (const int other : choices.tanks(neighbour)) {
            const HoistRange reaching = hoistsReaching(line, tank, other);
            const HoistRange both{std::max(allowed.first, reaching.first), std::min(allowed.last, reaching.last)};
            if (tank == other || both.first > both.last) continue;
            joined = true;
            used = {std::min(used.first, both.first), std::max(used.last, both.last)};
        }
        if (!joined) choices.ruleOutTank(stay, tank);
    }
    return used;
}

bool sharesStation(const Workload& work, const Choices& choices, int job, int taker) {
    return std::ranges::any_of(choices.tanks(work.jobs[job].lastStay),
                               [&](int tank) { return choices.allows(work.jobs[taker].firstStay, tank); });
}

}  // namespace

Workload::Workload(const Line& source)
    : line(source),
      jobsOfPool(source.pools.size()),
      handsOver(source.loadUnload == LoadUnload::Associated),
      plantRules(source.rules == Rules::Plant),
      oneHoist(plantRules && source.hoists.size() == 1) {
    for (int index = 0; index < std::ssize(line.recipes); ++index) {
        const Recipe& recipe = line.recipes[index];
        for (int copy = 0; copy < recipe.count; ++copy) {
            const int firstStay = stayCount();
            for (const Step& step : recipe.steps) {
                const bool isLast = &step == &recipe.steps.back();
                const Stay stay{&step, jobCount(), stayCount() == firstStay ? -1 : moveCount() - 1,
                                isLast ? -1 : moveCount()};
                if (!isLast) origins.push_back(stayCount());
                stays.push_back(stay);
            }
            jobsOfPool[recipe.pool].push_back(jobCount());
            jobs.push_back({index, recipe.pool, firstStay, stayCount() - 1});
        }
    }
}

Choices::Choices(const Workload& work) {
    for (const Stay& stay : work.stays) {
        offsets_.push_back(static_cast<int>(tanks_.size()));
        tanks_.insert(tanks_.end(), stay.step->tanks.begin(), stay.step->tanks.end());
        state.tankCounts.push_back(static_cast<int>(stay.step->tanks.size()));
    }
    state.hoists.assign(work.moveCount(), {0, work.line.hoistCount() - 1});
    if (!work.plantRules) state.hoists.front() = {0, 0};
    if (!work.handsOver) return;
    for (int job = 0; job < work.jobCount(); ++job) {
        state.takers.push_back(work.jobsOfPool[work.jobs[job].pool].size() == 1 ? job : -1);
    }
}

bool Choices::allows(int stay, int tank) const {
    return std::ranges::find(tanks(stay), tank) != tanks(stay).end();
}

void Choices::chooseTank(int stay, int tank) {
    const auto begin = tanks_.begin() + offsets_[stay];
    std::iter_swap(begin, std::find(begin, begin + state.tankCounts[stay], tank));
    state.tankCounts[stay] = 1;
}

void Choices::ruleOutTank(int stay, int tank) {
    const auto begin = tanks_.begin() + offsets_[stay];
    const auto last = begin + --state.tankCounts[stay];
    std::iter_swap(std::find(begin, last, tank), last);
}

HoistRange hoistsReaching(const Line& line, int from, int to) {
    HoistRange range{0, line.hoistCount() - 1};
    if (!line.hasPositions) return range;
    const double low = std::min(line.tanks[from].position, line.tanks[to].position) + 1e-7;
    const double high = std::max(line.tanks[from].position, line.tanks[to].position) - 1e-7;
    // Each hoist's limit holds back those beyond it by a safety distance apiece.
    double lowest = -endless;
    for (range.last = -1; range.last + 1 < line.hoistCount(); ++range.last) {
        lowest = std::max(lowest + line.safetyDistance, line.hoists[range.last + 1].minPosition);
        if (lowest > low) break;
    }
    double highest = endless;
    for (range.first = line.hoistCount(); range.first > 0; --range.first) {
        highest = std::min(highest - line.safetyDistance, line.hoists[range.first - 1].maxPosition);
        if (highest < high) break;
    }
    return range;
}

std::optional<int> narrowToReach(const Workload& work, Choices& choices) {
    for (int move = 0; move < work.moveCount(); ++move) {
        const int origin = work.origins[move];
        keepJoinedTanks(work.line, choices, origin + 1, origin, choices.state.hoists[move]);
        if (choices.tanks(origin + 1).empty()) return move;
    }
    for (int move = work.moveCount() - 1; move >= 0; --move) {
        const int origin = work.origins[move];
        choices.state.hoists[move] =
            keepJoinedTanks(work.line, choices, origin, origin + 1, choices.state.hoists[move]);
    }
    return {};
}

std::vector<int> possibleTakers(const Workload& work, const Choices& choices, int job) {
    std::vector<char> taken(work.jobs.size());
    for (const int taker : choices.state.takers) {
        if (taker >= 0) taken[taker] = true;
    }
    std::vector<int> takers;
    for (const int other : work.jobsOfPool[work.jobs[job].pool]) {
        if (!taken[other] && sharesStation(work, choices, job, other)) takers.push_back(other);
    }
    return takers;
}

bool carriersCanReturn(const Workload& work, const Choices& choices) {
    if (!work.handsOver) return true;
    const auto canTake = [&](int job, int taker) {
        const int decided = choices.state.takers[job];
        return (decided < 0 || decided == taker) && sharesStation(work, choices, job, taker);
    };
    BipartiteMatching takers(work.jobCount());
    for (int job = 0; job < work.jobCount(); ++job) {
        const std::vector<int>& pool = work.jobsOfPool[work.jobs[job].pool];
        if (pool.size() <= 100 && !takers.augment(job, pool, canTake)) return false;
    }
    return true;
}

Schedule normalised(Schedule schedule) {
    std::ranges::stable_sort(schedule.jobs, {}, &Job::recipe);
    const double origin = schedule.jobs.front().visits.front().leave;
    for (Job& job : schedule.jobs) {
        const double entry = job.visits.front().leave;
        const double shift = phaseOf(entry - origin, schedule.cycleTime) - entry;
        for (Visit& visit : job.visits) {
            visit.enter += shift;
            visit.leave += shift;
        }
    }
    std::ranges::stable_sort(schedule.jobs, {},
                             [](const Job& job) { return std::pair(job.recipe, job.visits.front().leave); });
    return schedule;
}

}  // namespace shopwright::hoist
