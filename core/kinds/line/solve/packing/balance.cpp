#include "core/kinds/line/solve/packing/balance.h"

#include <cmath>
#include <numeric>

namespace shopwright::line {
namespace {

constexpr int mostTasksToRaise = 400;
constexpr int mostTasksForTails = 1500;

/// Decimal times become exact. Others are rounded up at a scale far finer than the cycle's tolerance.
void convertToTicks(const Problem& problem, TickTimes& ticks) {
    constexpr double finest = 0x1p48;
    for (double scale = 1; scale <= 1e6 && problem.capacity() * scale < 1e8; scale *= 10) {
        const auto whole = [&](const Task& task) {
            return std::abs(task.time * scale - std::round(task.time * scale)) <= 1e-14 * task.time * scale;
        };
        if (!std::ranges::all_of(problem.tasks, whole)) continue;
        Ticks divisor = 0;
        for (const Task& task : problem.tasks)
            divisor = std::gcd(divisor, ticks.times.emplace_back(std::llround(task.time * scale)));
        divisor = std::max<Ticks>(divisor, 1);
        for (Ticks& time : ticks.times) time /= divisor;
        ticks.capacity = std::max(
            {static_cast<Ticks>(problem.capacity() * scale) / divisor, std::ranges::max(ticks.times), Ticks{1}});
        return;
    }
    ticks.capacity = static_cast<Ticks>(finest);
    for (const Task& task : problem.tasks) {
        ticks.times.push_back(task.time > 0 ? static_cast<Ticks>(std::ceil(task.time / problem.capacity() * finest))
                                            : 0);
    }
}

/// Two tasks on one station bring along all those between them.
Relation conflictsOf(const Problem& problem, const TickTimes& ticks) {
    Relation conflicts = problem.stationApart;
    for (int later = 0; later < problem.size(); ++later) {
        for (const int direct : problem.predecessors[later])
            conflicts[later] |= conflicts[direct] & problem.before[direct];
        for (const int earlier : problem.before[later] - conflicts[later]) {
            Ticks total = ticks.times[earlier] + ticks.times[later];
            for (const int between : problem.after[earlier] & problem.before[later]) total += ticks.times[between];
            if (total > ticks.capacity) conflicts[later].add(earlier);
        }
    }
    symmetrise(conflicts);
    return conflicts;
}

/// Gives each task the part of its station that no choice of other tasks can fill.
void raiseTimes(TickTimes& ticks) {
    SubsetSums sums;
    const int count = static_cast<int>(ticks.times.size());
    for (int task = 0; task < count; ++task) {
        const Ticks room = ticks.capacity - ticks.times[task];
        std::vector<Ticks> others;
        for (int other = 0; other < count; ++other) {
            if (other != task && ticks.times[other] <= room && !ticks.conflicts[task].has(other))
                others.push_back(ticks.times[other]);
        }
        if (others.size() > 60) continue;  // so many leave no gap worth the search
        sums.build(others, room);
        Ticks filled = std::min(room, std::accumulate(others.begin(), others.end(), Ticks{0}));
        while (!sums.reaches(0, filled, filled)) --filled;
        ticks.times[task] += room - filled;
    }
}

/// By time, by halves and by thirds (Scholl and Klein 1997).
std::vector<Measure> measuresOf(const Balance& balance) {
    Measure halves{.full = 2};
    Measure thirds{.full = 6};
    const Ticks capacity = balance.capacity;
    for (const Ticks time : balance.times) {
        halves.weights.push_back((2 * time >= capacity) + (2 * time > capacity));
        thirds.weights.push_back(2 * (3 * time >= capacity) + (3 * time > capacity) + (3 * time >= 2 * capacity) +
                                 2 * (3 * time > 2 * capacity));
    }
    return {{balance.times, capacity}, halves, thirds};
}

/// The time that must pass after each task, by the one-machine bound of Johnson (1988).
void computeTails(Balance& balance, const RunControl& control) {
    const Ticks capacity = balance.capacity;
    std::vector<Ticks> timeAfter(balance.size());
    std::vector<int> byTimeAfter;  // the tasks done so far, longest first
    const auto timeFor = [&](const Bits& tasks) {
        Ticks total = 0;
        Ticks needed = 0;
        for (const int task : byTimeAfter) {
            if (tasks.has(task)) needed = std::max(needed, (total += balance.times[task]) + timeAfter[task]);
        }
        return needed;
    };
    balance.tails.assign(balance.size(), 1);
    for (int task = balance.size(); task-- > 0 && !overdue(control);) {
        Ticks& after = timeAfter[task];
        after = balance.size() <= mostTasksForTails ? timeFor(balance.after[task])
                                                    : balance.timeFromHere[task] - balance.times[task];
        if (after % capacity + balance.times[task] > capacity) after += capacity - after % capacity;
        balance.tails[task] = std::max(1, balance.measures[0].stationsFor(after + balance.times[task]));
        byTimeAfter.insert(
            std::ranges::upper_bound(byTimeAfter, after, std::greater(), [&](int each) { return timeAfter[each]; }),
            task);
    }
    balance.leastStations = std::max(1, balance.measures[0].stationsFor(timeFor(Bits::all(balance.size()))));
    for (const Measure& measure : balance.measures) {
        const Ticks total = std::accumulate(measure.weights.begin(), measure.weights.end(), Ticks{0});
        balance.leastStations = std::max(balance.leastStations, measure.stationsFor(total));
    }
}

void findDominators(Balance& balance, const RunControl& control) {
    const Bits everything = Bits::all(balance.size());
    balance.dominators.assign(balance.size(), Bits(balance.size()));
    for (int task = 0; task < balance.size() && !overdue(control); ++task) {
        Bits rivals = everything - balance.before[task];
        for (const int successor : balance.successors[task]) rivals &= balance.before[successor];
        for (int rival = rivals.next(0); rival >= 0 && rival < task; rival = rivals.next(rival + 1)) {
            if (balance.times[rival] >= balance.times[task]) balance.dominators[task].add(rival);
        }
    }
}

}  // namespace

void SubsetSums::build(const std::vector<Ticks>& times, Ticks capacity) {
    const std::size_t count = times.size();
    totals_.assign(count + 1, 0);
    for (std::size_t index = count; index-- > 0;) totals_[index] = totals_[index + 1] + times[index];
    words_ = capacity <= mostCapacity ? capacity / 64 + 1 : 0;
    if (words_ == 0) return;
    sums_.resize((count + 1) * words_);
    std::fill_n(&sums_[count * words_], words_, 0);
    sums_[count * words_] = 1;
    for (std::size_t index = count; index-- > 0;) {
        const Bits::Word* without = &sums_[(index + 1) * words_];
        Bits::Word* with = &sums_[index * words_];
        const std::size_t whole = times[index] >> 6;
        const int part = static_cast<int>(times[index] & 63);
        std::copy_n(without, whole, with);
        with[whole] = without[whole] | without[0] << part;
        for (std::size_t at = whole + 1; at < words_; ++at) {
            with[at] = without[at] | without[at - whole] << part | without[at - whole - 1] >> 1 >> (63 - part);
        }
    }
}

TickTimes tickTimesOf(const Problem& problem) {
    TickTimes ticks;
    convertToTicks(problem, ticks);
    ticks.unraised = ticks.times;
    if (problem.size() > mostTasksToRaise) return ticks;
    ticks.conflicts = conflictsOf(problem, ticks);
    raiseTimes(ticks);
    return ticks;
}

Balance balanceOf(const Problem& problem, const TickTimes& ticks, bool backwards, const RunControl& control) {
    const Relation& following = backwards ? problem.before : problem.after;
    std::vector<Ticks> timeFromHere = ticks.times;
    for (int task = 0; task < problem.size(); ++task) {
        for (const int later : following[task]) timeFromHere[task] += ticks.times[later];
    }
    Balance balance{.capacity = ticks.capacity, .original = problem.everything().list(), .backwards = backwards};
    if (backwards) std::ranges::reverse(balance.original);
    std::ranges::stable_sort(balance.original, std::greater(), [&](int task) { return timeFromHere[task]; });

    TaskSets parts;
    std::vector<int> indexOf(problem.size());
    for (const int task : balance.original) {
        indexOf[task] = balance.size();
        parts.push_back({task});
        balance.times.push_back(ticks.times[task]);
        balance.timeFromHere.push_back(timeFromHere[task]);
    }
    balance.before = betweenParts(following, parts);
    balance.after = transposed(balance.before, balance.size());
    balance.predecessors = balance.successors = Adjacency(balance.size());
    for (int task = 0; task < balance.size(); ++task) {
        for (const int earlier : (backwards ? problem.successors : problem.predecessors)[balance.original[task]]) {
            balance.predecessors[task].push_back(indexOf[earlier]);
            balance.successors[indexOf[earlier]].push_back(task);
        }
    }
    balance.measures = measuresOf(balance);
    computeTails(balance, control);
    findDominators(balance, control);
    return balance;
}

}  // namespace shopwright::line
