#include "core/kinds/line/solve/exact/mip.h"

#include "core/kinds/line/solve/exact/linear_program.h"
#include "core/kinds/line/solve/exact/slots.h"
#include "core/kinds/line/solve/packing/packing.h"
#include "core/kinds/line/solve/search/station_draft.h"

namespace shopwright::line {
namespace {

constexpr std::size_t mostTerms = 3'000'000;

TaskSets cliquesCovering(const Relation& apart, Relation left, const RunControl& control) {
    TaskSets cliques;
    for (int task = 0; std::cmp_less(task, left.size()) && !overdue(control); ++task) {
        while (!left[task].empty()) {
            std::vector<int>& clique = cliques.emplace_back(1, task);
            for (Bits candidates = apart[task]; !candidates.empty(); candidates &= apart[clique.back()]) {
                const int uncovered = (candidates & left[task]).next(0);
                clique.push_back(uncovered >= 0 ? uncovered : candidates.next(0));
            }
            const Bits members(static_cast<int>(left.size()), clique);
            for (const int member : clique) left[member] -= members;
        }
    }
    return cliques;
}

/// Whether a line that CBC found, under its looser tolerances, keeps the cycle.
bool keepsExactCycle(const Problem& problem, const Line& line) {
    double used = 0;
    for (const Station& station : line) {
        StationDraft draft(problem, unbounded);
        for (const Block& block : station) {
            draft.open(block.operations.front(), block.head, block.step - 1);
            for (const int task : std::span(block.operations).subspan(1)) draft.add(task, draft.blockCount() - 1);
        }
        used = draft.time() + (problem.rules.mobile() ? used : 0);
        if (used > problem.capacity(static_cast<int>(line.size()))) return false;
    }
    return true;
}

/// Times are in shares of the cycle, and costs in units of the dearer of a station and a block.
class MipModel {
public:
    MipModel(IncumbentAndBounds& incumbent, const std::vector<int>& openCounts, bool packing)
        : incumbent_(incumbent),
          problem_(incumbent.problem()),
          rules_(problem_.rules),
          control_(incumbent.control()),
          packing_(packing),
          fewestStations_(openCounts.front()),
          costUnit_(std::max({rules_.stationCost, rules_.blockCost, 1e-300})),
          slots_(problem_, fewestStations_, openCounts.back(), mostBlocksOf(incumbent, openCounts)) {
        if (packing) slots_.steps = slots_.lanes = 1;
        if (packing) slots_.typed = false;
    }

    bool solve() {
        if (static_cast<double>(problem_.size()) * slots_.count() * slots_.lanes > mostTerms / 10.0) return false;
        for (const auto stage : {&MipModel::placeTasks, &MipModel::keepOrder, &MipModel::keepApart,
                                 &MipModel::limitStations, &MipModel::limitTimes}) {
            (this->*stage)();
            if (mustGiveUp()) return overdue(control_);
        }
        while (!control_.shouldStop() && !solveOnce()) {
        }
        return true;
    }

private:
    static int mostBlocksOf(const IncumbentAndBounds& incumbent, const std::vector<int>& openCounts) {
        int most = 0;
        for (const int count : openCounts) most = std::max(most, incumbent.mostBlocks(count));
        return most;
    }

    [[nodiscard]] bool mustGiveUp() const { return program_.termCount() > mostTerms || overdue(control_); }
    [[nodiscard]] int placeCount() const { return slots_.count() * slots_.lanes; }
    [[nodiscard]] int stationOf(int place) const { return place / (slots_.steps * slots_.lanes); }

    /// Adds the task's being in any of the slots.
    void addWithin(Terms& terms, int task, int firstSlot, int lastSlot, double factor) const {
        for (int place = firstSlot * slots_.lanes; place < (lastSlot + 1) * slots_.lanes; ++place) {
            if (holds_[place][task] >= 0) terms.push_back({holds_[place][task], factor});
        }
    }

    void placeTasks() {
        const int steps = packing_ ? problem_.mostSteps() : slots_.steps;
        windows_ = windowsOf(problem_, slots_.stations, steps, control_);
        for (std::vector<int>* ends : {&windows_.earliest, &windows_.latest}) {
            for (int& slot : *ends) slot = packing_ && slot >= 0 ? slot / steps : slot;
        }
        for (int station = 0; station < slots_.stations; ++station) {
            stationUsed_.push_back(program_.addBinary(rules_.stationCost / costUnit_));
            if (station < fewestStations_) program_.addEqual({{stationUsed_[station], 1}}, 1);
            if (station > 0) program_.addAtMost({{stationUsed_[station], 1}, {stationUsed_[station - 1], -1}}, 0);
        }
        holds_.assign(placeCount(), std::vector<int>(problem_.size(), -1));
        for (int place = 0; place < placeCount(); ++place) {
            blockUsed_.push_back(program_.addBinary(packing_ ? 0 : rules_.blockCost / costUnit_));
            program_.addAtMost({{blockUsed_[place], 1}, {stationUsed_[stationOf(place)], -1}}, 0);
            Terms spindles{{blockUsed_[place], -static_cast<double>(rules_.maxSpindles)}};
            for (int task = 0; task < problem_.size(); ++task) {
                if (!windows_.holds(task, place / slots_.lanes) ||
                    !slots_.allows(problem_.tasks[task], place % slots_.lanes))
                    continue;
                holds_[place][task] = program_.addBinary();
                program_.addAtMost({{holds_[place][task], 1}, {blockUsed_[place], -1}}, 0);
                spindles.push_back({holds_[place][task], static_cast<double>(problem_.tasks[task].spindles)});
            }
            if (!packing_ && rules_.maxSpindles <= mostOperations) program_.addAtMost(spindles, 0);
        }
        for (int task = 0; task < problem_.size(); ++task) {
            Terms somewhere;
            addWithin(somewhere, task, 0, slots_.count() - 1, 1);
            program_.addEqual(somewhere, 1);
        }
    }

    void keepOrder() {
        for (const Arc& arc : essentialArcs(problem_)) {
            for (int slot = windows_.earliest[arc.later]; slot < slots_.count() && !mustGiveUp(); ++slot) {
                const int station = slot / slots_.steps;
                int by = arc.gap == Gap::LaterBlock && !packing_ ? slot - 1 : slot;
                if (arc.gap == Gap::LaterStation) by = slots_.first(station) - 1;
                if (by >= windows_.latest[arc.earlier]) break;
                if (arc.gap == Gap::LaterStation && slot != slots_.last(station)) continue;
                Terms terms;
                addWithin(terms, arc.later, 0, slot, 1);
                addWithin(terms, arc.earlier, 0, by, -1);
                program_.addAtMost(terms, 0);
            }
        }
        for (const auto& [groups, stride] :
             {std::pair(&problem_.stepGroups, 1), {&problem_.stationGroups, slots_.steps}}) {
            for (const std::vector<int>& group : *groups) {
                for (const int task : std::span(group).subspan(1)) {
                    for (int slot = 0; slot < slots_.count(); slot += stride) {
                        Terms terms;
                        addWithin(terms, group.front(), slot, slot + stride - 1, 1);
                        addWithin(terms, task, slot, slot + stride - 1, -1);
                        if (!terms.empty()) program_.addEqual(terms, 0);
                    }
                }
            }
        }
    }

    /// In each stretch of `length` places, a clique has at most one task, and a set all but one.
    void limitTogether(const TaskSets& sets, bool cliques, int length) {
        for (const std::vector<int>& set : sets) {
            const double most = cliques ? 1 : static_cast<double>(set.size()) - 1;
            for (int first = 0; first < placeCount() && !mustGiveUp(); first += length) {
                Terms terms{{length == 1 ? blockUsed_[first] : stationUsed_[stationOf(first)], -most}};
                for (int place = first; place < first + length; ++place) {
                    for (const int task : set) {
                        if (holds_[place][task] >= 0) terms.push_back({holds_[place][task], 1});
                    }
                }
                if (static_cast<double>(terms.size()) > most + 1) program_.addAtMost(terms, 0);
            }
        }
    }

    void keepApart() {
        if (packing_) return;
        const int perStation = slots_.steps * slots_.lanes;
        const auto cover = [&](const Relation& apart, const Relation& pairs) {
            return cliquesCovering(apart, pairs, control_);
        };
        limitTogether(cover(problem_.stationApart, problem_.stationApart), true, perStation);
        stepCliques_ = cover(problem_.stepApart, pairsToState(problem_, problem_.stepApart, &problem_.stationApart));
        limitTogether(stepCliques_, true, slots_.lanes);
        limitTogether(cover(problem_.blockApart, pairsToState(problem_, problem_.blockApart, &problem_.stepApart)),
                      true, 1);
        limitTogether(problem_.stationSets, false, perStation);
        limitTogether(problem_.blockSets, false, 1);
    }

    void limitStations() {
        if (packing_) return;
        for (int station = 0; station < slots_.stations; ++station) {
            // 1 when the next station is used, so that the rules of the last station do not apply here.
            const int next = rules_.mobile() && station + 1 < slots_.stations ? stationUsed_[station + 1] : -1;
            const double mostOnLast = std::min(rules_.maxBlocksLast, slots_.steps * slots_.lanes);
            Terms blocks{{next, mostOnLast - std::min<double>(rules_.maxBlocks, mostOnLast)}};
            for (int slot = slots_.first(station); slot <= slots_.last(station); ++slot) {
                Terms step;
                for (int lane = 0; lane < slots_.lanes; ++lane) {
                    const int place = slot * slots_.lanes + lane;
                    step.push_back({blockUsed_[place], 1});
                    if (!slots_.typed && lane > 0) program_.addAtMost({step.back(), {blockUsed_[place - 1], -1}}, 0);
                    if (slot == slots_.first(station)) continue;
                    Terms follows{step.back()};
                    for (int other = 0; other < slots_.lanes; ++other) {
                        follows.push_back({blockUsed_[(slot - 1) * slots_.lanes + other], -1});
                    }
                    program_.addAtMost(follows, 0);
                }
                if (rules_.maxParallelBlocks < slots_.lanes) program_.addAtMost(step, rules_.maxParallelBlocks);
                blocks.insert(blocks.end(), step.begin(), step.end());
            }
            program_.addAtMost(blocks, mostOnLast);
            keepHeadConflicts(station, rules_.lastHeadConflicts, -1);
            if (next >= 0) keepHeadConflicts(station, rules_.headConflicts, next);
        }
    }

    /// With a `condition`, only when that variable is 1.
    void keepHeadConflicts(int station, const std::vector<HeadSet>& conflicts, int condition) {
        for (const HeadSet conflict : conflicts) {
            Terms types{{condition, 1}};
            for (int lane = 0; lane < slots_.lanes; ++lane) {
                if ((conflict >> lane & 1) == 0) continue;
                types.push_back({program_.addReal(1), 1});
                for (int slot = slots_.first(station); slot <= slots_.last(station); ++slot) {
                    program_.addAtMost({{blockUsed_[slot * slots_.lanes + lane], 1}, {types.back().variable, -1}}, 0);
                }
            }
            program_.addAtMost(types, std::popcount(conflict) - (condition < 0 ? 1 : 0));
        }
    }

    /// A variable that is at least the time of each block of the slot.
    int durationOf(int slot) {
        const int duration = program_.addReal(2);
        const auto share = [&](int task) { return problem_.tasks[task].time / rules_.cycleTime; };
        for (const std::vector<int>& clique : stepCliques_) {
            Terms terms{{duration, -1}};
            for (const int task : clique) addWithin(terms, task, slot, slot, share(task));
            program_.addAtMost(terms, 0);
        }
        for (int one = 0; one < problem_.size() && !mustGiveUp(); ++one) {
            Terms alone{{duration, -1}};
            addWithin(alone, one, slot, slot, share(one));
            program_.addAtMost(alone, 0);
            for (int other = 0; other < one && alone.size() > 1; ++other) {
                if (problem_.blockApart[one].has(other)) continue;
                const double together =
                    problem_.blockTime(problem_.tasks[one].cut.with(problem_.tasks[other].cut)) / rules_.cycleTime;
                if (together <= std::max(share(one), share(other))) continue;
                for (int place = slot * slots_.lanes; place < (slot + 1) * slots_.lanes; ++place) {
                    if (holds_[place][one] < 0 || holds_[place][other] < 0) continue;
                    program_.addAtMost(
                        {{holds_[place][one], together}, {holds_[place][other], together}, {duration, -1}}, together);
                }
            }
        }
        return duration;
    }

    void limitTimes() {
        if (!packing_ && slots_.steps == 1 && !rules_.mobile()) return;
        Terms wholeCycle;
        for (int station = 0; station < slots_.stations; ++station) {
            Terms terms;
            for (int task = 0; packing_ && task < problem_.size(); ++task) {
                addWithin(terms, task, station, station, problem_.tasks[task].time / rules_.cycleTime);
            }
            for (int slot = slots_.first(station); !packing_ && slot <= slots_.last(station); ++slot) {
                terms.push_back({durationOf(slot), 1});
            }
            terms.push_back({stationUsed_[station],
                             (rules_.mobile() ? rules_.stationTime : -problem_.capacity()) / rules_.cycleTime});
            if (!rules_.mobile()) program_.addAtMost(terms, 0);
            wholeCycle.insert(wholeCycle.end(), terms.begin(), terms.end());
        }
        if (rules_.mobile()) program_.addAtMost(wholeCycle, problem_.capacity(0) / rules_.cycleTime);
    }

    /// The dearest cost that would still be an improvement, with a margin for CBC's tolerances.
    [[nodiscard]] double cutoff() const {
        double dearest = 0;
        for (const int count : incumbent_.openCounts()) {
            dearest = std::max(dearest, problem_.cost(count, packing_ ? 0 : incumbent_.mostBlocks(count)));
        }
        return dearest / costUnit_ + 1e-3;
    }

    /// Allows only the numbers of stations and blocks that would be an improvement. Unlike a cutoff on the cost, this
    /// row has small whole factors, which no tolerance blurs.
    void demandImprovement() {
        Terms terms;
        for (const int block : blockUsed_) terms.push_back({block, 1});
        int before = 0;
        for (int station = 0; station < slots_.stations; ++station) {
            const int most = incumbent_.mostBlocks(station + 1);
            terms.push_back({stationUsed_[station], static_cast<double>(std::exchange(before, most) - most)});
        }
        program_.addAtMost(terms, 0);
    }

    /// False if the program has been tightened, and is to be solved again.
    bool solveOnce() {
        const LinearProgram::Result result = program_.solve(cutoff(), control_);
        if (result.values) {
            std::vector<int> places(problem_.size());
            Terms chosen;
            for (int place = 0; place < placeCount(); ++place) {
                for (int task = 0; task < problem_.size(); ++task) {
                    if (holds_[place][task] < 0 || (*result.values)[holds_[place][task]] < 0.5) continue;
                    places[task] = place;
                    chosen.push_back({holds_[place][task], 1});
                }
            }
            const Line line = packing_ ? lineOfStations(problem_, places) : slots_.lineOf(places);
            if (!keepsExactCycle(problem_, line)) {
                program_.addAtMost(chosen, problem_.size() - 1);
                return false;
            }
            const bool improved = incumbent_.offer(line);
            // CBC drops an improvement that is smaller than its cutoff increment, and would call this line the best.
            const bool nearRival = cutoff() >= problem_.cost(line) / costUnit_;
            if (result.complete && !packing_ && nearRival) {
                if (std::exchange(demandsImprovement_, true) && !improved) return true;
                demandImprovement();
                return false;
            }
        }
        // CBC cannot tell apart costs that differ by less than its tolerance.
        const double cheaper = std::min(rules_.stationCost, rules_.blockCost);
        if (result.complete && (cheaper == 0 || cheaper > 1e-4 * costUnit_ || !result.values)) {
            incumbent_.close();
        } else {
            const double ofBlocks = packing_ ? problem_.cost(0, problem_.size()) : 0;
            incumbent_.require(0, 0, (result.bound - 1e-3) * costUnit_ + ofBlocks);
        }
        return true;
    }

    IncumbentAndBounds& incumbent_;
    const Problem& problem_;
    const MachineRules& rules_;
    const RunControl& control_;
    bool packing_;
    int fewestStations_;
    double costUnit_;
    bool demandsImprovement_ = false;
    Slots slots_;
    Windows windows_;
    LinearProgram program_;
    std::vector<int> stationUsed_;
    std::vector<int> blockUsed_;
    std::vector<std::vector<int>> holds_;  // by place, then by task; -1 where the task cannot be
    TaskSets stepCliques_;
};

}  // namespace

bool solveByMip(IncumbentAndBounds& incumbent, bool packing) {
    const std::vector<int> openCounts = incumbent.openCounts();
    return openCounts.empty() || MipModel(incumbent, openCounts, packing).solve();
}

}  // namespace shopwright::line
