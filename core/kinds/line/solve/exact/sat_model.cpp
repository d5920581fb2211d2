#include "core/kinds/line/solve/exact/sat_model.h"

namespace shopwright::line {
namespace {

/// Every task of one side is apart from every task of the other.
struct Biclique {
    std::vector<int> one;
    std::vector<int> other;
};

/// Covers the pairs greedily. Faces, phases and feed ranges part whole groups, which then need few clauses.
std::vector<Biclique> bicliquesOf(const Relation& pairs, const RunControl& control) {
    const int count = static_cast<int>(pairs.size());
    Relation left = pairs;
    std::vector<Biclique> cover;
    for (int task = 0; task < count && !overdue(control); ++task) {
        while (!left[task].empty()) {
            std::vector<std::pair<int, int>> alike;
            for (int other = 0; other < count; ++other) {
                const int common = left[task].countCommon(left[other]);
                if (other != task && common > 2) alike.emplace_back(-common, other);
            }
            std::ranges::sort(alike);
            std::vector<int> one{task};
            Bits across = left[task];
            const auto saving = [](int ones, int others) { return ones * others - ones - others; };
            for (const auto& [rank, other] : alike) {
                const int size = static_cast<int>(one.size());
                if (saving(size + 1, across.countCommon(left[other])) <= saving(size, across.count())) continue;
                one.push_back(other);
                across &= left[other];
            }
            if (saving(static_cast<int>(one.size()), across.count()) < 24) {
                one = {task};
                across = left[task];
            }
            const Bits ones(count, one);
            for (const int member : one) left[member] -= across;
            for (const int member : across) left[member] -= ones;
            cover.push_back({one, across.list()});
        }
    }
    return cover;
}

}  // namespace

bool SatModel::fits(const Problem& problem, int stations, int mostBlocks) {
    const Slots slots(problem, stations, stations, mostBlocks);
    const double cells = static_cast<double>(problem.size()) * slots.count() * slots.lanes;
    return problem.size() <= 700 && cells <= 60'000 && cells * problem.size() <= 16e6;
}

SatModel::SatModel(const Problem& problem, int leastStations, int mostStations, int mostBlocks, int variant,
                   const RunControl& control)
    : problem_(problem), slots_(problem, leastStations, mostStations, mostBlocks), formula_(variant) {
    const Windows windows = windowsOf(problem, slots_.stations, slots_.steps, control);
    if (!windows.possible()) {
        formula_.add({Formula::no});
        whole_ = true;
        return;
    }
    placeTasks(windows);
    keepOrder();
    if (overdue(control)) return;
    Relation unordered = problem.stationApart;
    for (int task = 0; task < problem.size(); ++task) unordered[task] -= problem.before[task] | problem.after[task];
    keepApart(onStation_, unordered, problem.stationSets, control);
    keepApart(inSlot_, pairsToState(problem, problem.stepApart, &problem.stationApart), {}, control);
    keepApart(inBlock_, pairsToState(problem, problem.blockApart, &problem.stepApart), problem.blockSets, control);
    if (overdue(control)) return;
    countBlocks(leastStations, mostBlocks);
    if (slots_.steps > 1 || problem.rules.mobile())
        times_.emplace(problem, slots_, inBlock_, formula_).limitRoughly(control);
    whole_ = !overdue(control);
    static_cast<void>(control.spend(problem.size() * slots_.count() / 20));
}

void SatModel::placeTasks(const Windows& windows) {
    const std::vector<Literal> nowhere(problem_.size(), Formula::no);
    doneBy_ = inSlot_ = Holders(slots_.count(), nowhere);
    inBlock_ = Holders(static_cast<std::size_t>(slots_.count()) * slots_.lanes, nowhere);
    onStation_ = Holders(slots_.stations, nowhere);
    for (int task = 0; task < problem_.size(); ++task) {
        std::vector<int> lanes;
        for (int lane = 0; lane < slots_.lanes; ++lane) {
            if (slots_.allows(problem_.tasks[task], lane)) lanes.push_back(lane);
        }
        for (int slot = windows.earliest[task]; slot < slots_.count(); ++slot) {
            doneBy_[slot][task] = slot < windows.latest[task] ? formula_.fresh() : Formula::yes;
            formula_.add({-doneBy(task, slot - 1), doneBy(task, slot)});
            const Literal here = inSlot_[slot][task] = formula_.both(doneBy(task, slot), -doneBy(task, slot - 1));
            if (here == Formula::no) continue;
            std::vector<Literal> choices;
            for (const int lane : lanes) {
                choices.push_back(lanes.size() == 1 ? here : formula_.fresh());
                inBlock_[slot * slots_.lanes + lane][task] = choices.back();
            }
            if (lanes.size() == 1) continue;
            for (const Literal choice : choices) formula_.add({-choice, here});
            formula_.atMost(choices, 1);
            choices.push_back(-here);
            formula_.add(choices);
        }
        for (int station = 0; station < slots_.stations; ++station) {
            onStation_[station][task] = slots_.steps == 1 ? inSlot_[station][task]
                                                          : formula_.both(doneBy(task, slots_.last(station)),
                                                                          -doneBy(task, slots_.first(station) - 1));
        }
    }
}

void SatModel::keepOrder() {
    for (const Arc& arc : essentialArcs(problem_)) {
        for (int slot = 0; slot < slots_.count(); ++slot) {
            const int station = slot / slots_.steps;
            if (arc.gap == Gap::LaterStation && slot != slots_.last(station)) continue;
            const int by =
                arc.gap == Gap::None ? slot : (arc.gap == Gap::LaterBlock ? slot : slots_.first(station)) - 1;
            formula_.add({-doneBy(arc.later, slot), doneBy(arc.earlier, by)});
        }
    }
    const auto together = [&](const TaskSets& groups, int stride) {
        for (const std::vector<int>& group : groups) {
            for (std::size_t index = 0; index < group.size(); ++index) {
                for (int slot = stride - 1; slot < slots_.count(); slot += stride) {
                    formula_.add({-doneBy(group[index], slot), doneBy(group[(index + 1) % group.size()], slot)});
                }
            }
        }
    };
    together(problem_.stepGroups, 1);
    together(problem_.stationGroups, slots_.steps);
}

void SatModel::keepApart(const Holders& holders, const Relation& pairs, const TaskSets& sets,
                         const RunControl& control) {
    const std::vector<Biclique> cover = bicliquesOf(pairs, control);
    for (const std::vector<Literal>& holds : holders) {
        if (overdue(control)) return;
        for (const Biclique& biclique : cover) {
            std::vector<Literal> side;
            for (const int task : biclique.one) side.push_back(holds[task]);
            const Literal any = formula_.anyOf(std::move(side));
            for (const int task : biclique.other) formula_.add({-any, -holds[task]});
        }
        for (const std::vector<int>& set : sets) {
            std::vector<Literal> clause;
            for (const int task : set) clause.push_back(-holds[task]);
            formula_.add(clause);
        }
    }
}

void SatModel::countBlocks(int leastStations, int mostBlocks) {
    for (const std::vector<Literal>& holds : inBlock_) {
        const Literal used = blockUsed_.emplace_back(formula_.fresh());
        std::vector<Literal> someTask{-used};
        std::vector<Unary> spindles;
        int total = 0;
        for (int task = 0; task < problem_.size(); ++task) {
            if (holds[task] == Formula::no) continue;
            formula_.add({-holds[task], used});
            someTask.push_back(holds[task]);
            spindles.emplace_back(problem_.tasks[task].spindles, holds[task]);
            total += problem_.tasks[task].spindles;
        }
        formula_.add(someTask);
        const int most = problem_.rules.maxSpindles;
        if (most > 1 && total > most) formula_.limit(formula_.sum(spindles, most + 1), most);
    }
    const int mostParallel = problem_.mostParallelBlocks();
    // Steps, stations and interchangeable lanes are used from the first on, which removes the symmetry of gaps.
    for (int slot = 0; slot < slots_.count(); ++slot) {
        std::vector<Literal> lanes(blockUsed_.begin() + slot * slots_.lanes,
                                   blockUsed_.begin() + (slot + 1) * slots_.lanes);
        for (int lane = 1; !slots_.typed && lane < slots_.lanes; ++lane) formula_.add({-lanes[lane], lanes[lane - 1]});
        formula_.atMost(lanes, mostParallel);
        const Literal used = slotUsed_.emplace_back(slots_.typed ? formula_.anyOf(lanes) : lanes.front());
        lanes.push_back(-used);
        formula_.add(lanes);
        if (slot % slots_.steps != 0) {
            formula_.add({-used, slotUsed_[slot - 1]});
        } else if (slot / slots_.steps < leastStations) {
            formula_.add({used});
        } else {
            formula_.add({-used, slotUsed_[slot - slots_.steps]});
        }
    }
    std::vector<Unary> byStation;
    for (int station = 0; station < slots_.stations; ++station) byStation.push_back(limitStation(station, mostBlocks));
    blocks_ = formula_.sum(byStation, mostBlocks + 1);
}

/// Returns the number of its blocks.
Unary SatModel::limitStation(int station, int mostBlocks) {
    const MachineRules& rules = problem_.rules;
    const bool last = station + 1 == slots_.stations;
    const int most = last ? rules.maxBlocksLast : rules.maxBlocks;
    const int firstPlace = slots_.first(station) * slots_.lanes;
    const std::vector<Literal> used(blockUsed_.begin() + firstPlace,
                                    blockUsed_.begin() + firstPlace + slots_.steps * slots_.lanes);
    Unary blocks = problem_.mostParallelBlocks() == 1
                       ? Unary(slotUsed_.begin() + slots_.first(station), slotUsed_.begin() + slots_.last(station) + 1)
                       : formula_.count(used, std::min(most, mostBlocks) + 1);
    formula_.limit(blocks, most);

    std::vector<Literal> typeUsed;
    for (int lane = 0; slots_.typed && lane < slots_.lanes; ++lane) {
        std::vector<Literal> ofType;
        for (int step = 0; step < slots_.steps; ++step) ofType.push_back(used[step * slots_.lanes + lane]);
        typeUsed.push_back(formula_.anyOf(ofType));
    }
    for (const HeadSet conflict : last ? rules.lastHeadConflicts : rules.headConflicts) {
        std::vector<Literal> clause;
        for (int lane = 0; lane < slots_.lanes; ++lane) {
            if (conflict >> lane & 1) clause.push_back(-typeUsed[lane]);
        }
        formula_.add(clause);
    }
    return blocks;
}

Verdict SatModel::solve(int mostBlocks, const RunControl& control, const std::function<bool()>& moot) {
    if (!whole_) return Verdict::Undecided;
    formula_.limit(blocks_, mostBlocks);
    do {
        if (const Verdict verdict = formula_.solve(control, moot); verdict != Verdict::Satisfied) return verdict;
        places_.assign(problem_.size(), 0);
        for (int task = 0; task < problem_.size(); ++task) {
            int& place = places_[task];
            while (inBlock_[place][task] == Formula::no || !formula_.holds(inBlock_[place][task])) ++place;
        }
        if (!times_ || !times_->forbidOverloads(places_)) return Verdict::Satisfied;
    } while (control.spend(10));
    return Verdict::Undecided;
}

void SatModel::forbidLine() {
    std::vector<Literal> clause;
    for (int task = 0; task < problem_.size(); ++task) clause.push_back(-inBlock_[places_[task]][task]);
    formula_.add(clause);
}

}  // namespace shopwright::line
