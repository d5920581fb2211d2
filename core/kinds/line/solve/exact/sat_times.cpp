#include "core/kinds/line/solve/exact/sat_times.h"

namespace shopwright::line {

SatTimes::SatTimes(const Problem& problem, const Slots& slots, const std::vector<std::vector<Literal>>& holds,
                   Formula& formula)
    : problem_(problem),
      slots_(slots),
      holds_(holds),
      formula_(formula),
      stepsPerShift_(problem.rules.mobile() ? slots.count() : slots.steps),
      capacity_(problem.capacity(slots.stations)),
      levels_(slots.count()) {
    bool pairsAreSlower = false;
    for (int one = 0; one < problem.size(); ++one) {
        const Task& first = problem.tasks[one];
        times_.push_back(first.time);
        for (int other = 0; other < one; ++other) {
            if (problem.blockApart[one].has(other)) continue;
            const double together = problem.blockTime(first.cut.with(problem.tasks[other].cut));
            if (together <= std::max(first.time, problem.tasks[other].time)) continue;
            times_.push_back(together);
            pairsAreSlower = true;
        }
    }
    std::ranges::sort(times_);
    times_.erase(std::unique(times_.begin(), times_.end()), times_.end());
    if (pairsAreSlower) ladders_.resize(holds.size());
}

SatTimes::Ladders SatTimes::laddersOf(const std::vector<Literal>& block) {
    Ladders ladders;
    const auto climb = [&](auto& ladder, double value, Literal inBlock) {
        const auto [rung, isNew] = ladder.try_emplace(value);
        if (isNew) rung->second = formula_.fresh();
        formula_.add({-inBlock, rung->second});
    };
    for (int task = 0; task < problem_.size(); ++task) {
        const Cut& cut = problem_.tasks[task].cut;
        if (block[task] == Formula::no || cut.stroke == 0) continue;
        climb(ladders.stroke, cut.stroke, block[task]);
        climb(ladders.feed, cut.feedMax, block[task]);
    }
    const auto link = [&](const auto& ladder) {
        Literal below = Formula::yes;
        for (const auto& [value, rung] : ladder) formula_.add({-rung, std::exchange(below, rung)});
    };
    link(ladders.stroke);
    link(ladders.feed);
    return ladders;
}

int SatTimes::levelAbove(double time) const {
    return static_cast<int>(std::ranges::upper_bound(times_, time) - times_.begin());
}

Literal SatTimes::lasts(int slot, int level) {
    if (std::cmp_greater_equal(level, times_.size())) return Formula::no;
    std::map<int, Literal>& known = levels_[slot];
    const auto [entry, isNew] = known.try_emplace(level);
    if (!isNew) return entry->second;
    const Literal result = entry->second = formula_.fresh();
    double covered = unbounded;  // longer times already force a higher level
    if (const auto higher = std::next(entry); higher != known.end()) {
        formula_.add({-higher->second, result});
        covered = times_[higher->first];
    }
    if (entry != known.begin()) formula_.add({-result, std::prev(entry)->second});

    for (int place = slot * slots_.lanes; place < (slot + 1) * slots_.lanes; ++place) {
        for (int task = 0; task < problem_.size(); ++task) {
            const double time = problem_.tasks[task].time;
            if (time >= times_[level] && time < covered) formula_.add({-holds_[place][task], result});
        }
        if (ladders_.empty()) continue;
        // The shortest stroke that reaches the level, for each feed from the slowest up.
        const Ladders& ladders = ladders_[place];
        auto feed = ladders.feed.rbegin();
        for (const auto& [stroke, longEnough] : ladders.stroke) {
            const auto timeAt = [&, length = stroke](auto rung) {
                return problem_.blockTime({length, 0, rung->first});
            };
            const auto from = feed;
            while (feed != ladders.feed.rend() && timeAt(feed) >= times_[level]) ++feed;
            if (feed != from && timeAt(std::prev(feed)) < covered) {
                formula_.add({-longEnough, -std::prev(feed)->second, result});
            }
        }
    }
    return result;
}

void SatTimes::limitRoughly(const RunControl& control) {
    for (std::size_t place = 0; place < ladders_.size() && !overdue(control); ++place) {
        ladders_[place] = laddersOf(holds_[place]);
    }
    const int grid = std::clamp(8 * stepsPerShift_, 24, 48);
    for (int first = 0; first < slots_.count() && !overdue(control); first += stepsPerShift_) {
        std::vector<Unary> steps;
        for (int slot = first; slot < first + stepsPerShift_; ++slot) {
            Unary& units = steps.emplace_back(grid);
            for (int unit = grid; unit > 0; --unit) {
                units[unit - 1] = lasts(slot, levelAbove(capacity_ * unit / grid * (1 + 1e-12)));
            }
            std::erase(units, Formula::no);
        }
        formula_.limit(formula_.sum(steps, grid), grid - 1);
    }
}

bool SatTimes::forbidOverloads(const std::vector<int>& places) {
    std::map<int, Cut> cuts;
    for (int task = 0; task < problem_.size(); ++task)
        cuts[places[task]] = cuts[places[task]].with(problem_.tasks[task].cut);
    std::vector<double> stepTimes(slots_.count(), -1);
    for (const auto& [place, cut] : cuts) {
        stepTimes[place / slots_.lanes] = std::max(stepTimes[place / slots_.lanes], problem_.blockTime(cut));
    }
    bool overloaded = false;
    for (int first = 0; first < slots_.count(); first += stepsPerShift_) {
        std::vector<int> levels;
        double total = 0;
        for (int slot = first; slot < first + stepsPerShift_; ++slot) {
            if (stepTimes[slot] < 0) continue;
            levels.push_back(levelAbove(stepTimes[slot]) - 1);
            total += stepTimes[slot];
        }
        if (total <= capacity_) continue;
        overloaded = true;
        // Lower the levels in turn while the sum stays too long, so that one clause forbids much.
        for (bool lowered = true; std::exchange(lowered, false);) {
            for (int& level : levels) {
                if (level < 0) continue;
                const double less = times_[level] - (level > 0 ? times_[level - 1] : 0);
                if (total - less <= capacity_ * (1 + 1e-12)) continue;
                total -= less;
                --level;
                lowered = true;
            }
        }
        std::erase(levels, -1);
        forbid(std::move(levels));
    }
    return overloaded;
}

/// On every shift and in every order: not one step at the highest level, and two at the second highest, and so on.
void SatTimes::forbid(std::vector<int> levels) {
    std::ranges::sort(levels, std::greater());
    for (int first = 0; first < slots_.count(); first += stepsPerShift_) {
        std::vector<Literal> clause;
        for (std::size_t rank = 0; rank < levels.size(); ++rank) {
            if (rank + 1 < levels.size() && levels[rank + 1] == levels[rank]) continue;
            Unary& steps = counts_[{first, levels[rank]}];
            if (steps.size() <= rank) {
                std::vector<Literal> thatLast;
                for (int slot = first; slot < first + stepsPerShift_; ++slot)
                    thatLast.push_back(lasts(slot, levels[rank]));
                steps = formula_.count(thatLast, static_cast<int>(rank) + 1);
            }
            clause.push_back(-steps[rank]);
        }
        formula_.add(clause);
    }
}

}  // namespace shopwright::line
