#include "core/kinds/hoist/solve/source/sequence.h"

#include <algorithm>

#include "core/base/diagnostics.h"
#include "core/base/wording.h"
#include "core/kinds/hoist/solve/critical_circuit.h"
#include "core/kinds/hoist/solve/search/insertion.h"

namespace shopwright::hoist {
namespace {

int stayOfEntry(const Workload& work, const SequenceEntry& entry) {
    return work.jobs[jobOfEntry(work, entry)].firstStay + entry.toStep;
}

/// A whole sequence laid over the workload.
class Programme {
public:
    Programme(const Workload& work, const Sequence& sequence)
        : work_(work),
          sequence_(sequence),
          placeOf_(work.moveCount()),
          tankOf_(work.stayCount()),
          cycleOf_(work.moveCount()) {
        for (int place = 0; place < std::ssize(sequence); ++place) {
            const int stay = stayOfEntry(work, sequence[place]);
            moves_.push_back(work.stays[stay].moveIn);
            placeOf_[moves_.back()] = place;
            tankOf_[stay] = sequence[place].tank;
        }
        for (const Route& route : work.jobs) {
            tankOf_[route.firstStay] =
                work.handsOver ? tankOf_[route.lastStay] : work.stays[route.firstStay].step->tanks.front();
            for (int stay = route.firstStay + 1; stay < route.lastStay; ++stay) {
                cycleOf_[work.stays[stay].moveOut] =
                    cycleOf_[work.stays[stay].moveIn] + cyclesCrossedAfter(work.stays[stay].moveIn);
            }
        }
    }

    [[nodiscard]] std::vector<Finding> faultsOfTanks() const {
        for (int move = 0; move < work_.moveCount(); ++move) {
            const int from = tankOf_[work_.origins[move]];
            const int to = tankOf_[work_.origins[move] + 1];
            const std::vector<int>& allowed = work_.stays[work_.origins[move]].step->tanks;
            const HoistRange reaching = hoistsReaching(work_.line, from, to);
            if (from == to) return {about(move, "starts and ends in")};
            if (reaching.first > reaching.last) return {about(move, "is beyond the hoist's reach, on its way to")};
            if (std::ranges::find(allowed, from) == allowed.end()) {
                return {about(
                    move,
                    "would have to load where the carrier was unloaded, which the recipe does not allow, to reach")};
            }
        }
        return overfullTanks();
    }

    [[nodiscard]] Scope scope() const {
        Scope scope{
            .choices = Choices(work_), .settled = std::vector<char>(work_.moveCount(), true), .plainest = false};
        for (int stay = 0; stay < work_.stayCount(); ++stay) scope.choices.chooseTank(stay, tankOf_[stay]);
        const ArcMaker arcs(work_, scope.choices);
        for (std::size_t place = 0; place < moves_.size(); ++place) {
            const int move = moves_[place];
            const int next = moves_[(place + 1) % moves_.size()];
            scope.arcs.push_back(
                arcs.trip(move, next).plusCycles(cycleOf_[next] - cycleOf_[move] - (place + 1 == moves_.size())));
        }
        for (int job = 0; job < work_.jobCount() && work_.handsOver; ++job) {
            const int lastMove = work_.stays[work_.jobs[job].lastStay].moveIn;
            const int turns = cycleOf_[lastMove] + cyclesCrossedAfter(lastMove);
            scope.choices.state.takers[job] = job;
            scope.arcs.insert(scope.arcs.end(),
                              {arcs.handOver(job, job).followsAt(turns), arcs.handOver(job, job).precedesAt(turns)});
        }
        return scope;
    }

private:
    /// A job's moves form a loop: its first follows its last.
    [[nodiscard]] int cyclesCrossedAfter(int move) const {
        const Stay& entered = work_.stays[work_.origins[move] + 1];
        const int next = entered.isLast() ? work_.firstMove(entered.job) : entered.moveOut;
        return (placeOf_[next] <= placeOf_[move] ? 1 : 0) + sequence_[placeOf_[move]].extraCycles;
    }

    [[nodiscard]] Finding about(int move, const Message& what) const {
        const SequenceEntry& entry = sequence_[placeOf_[move]];
        const Recipe& recipe = work_.line.recipes[entry.recipe];
        const std::string& tank = work_.line.tanks[entry.tank].id;
        return {say("Move {}, of {} to step {}, {} {}.", placeOf_[move] + 1, recipe.label(),
                    recipe.steps[entry.toStep].id, what, tank),
                {{"tank", tank}, {"recipe", recipe.id}}};
    }

    /// The stays at the stations are left to the timing: how long they last does not follow from the order.
    [[nodiscard]] std::vector<Finding> overfullTanks() const {
        std::vector<std::int64_t> carriers(work_.line.tanks.size());
        for (int stay = 0; stay < work_.stayCount(); ++stay) {
            if (work_.stays[stay].isFirst() || work_.stays[stay].isLast()) continue;
            carriers[tankOf_[stay]] += cyclesCrossedAfter(work_.stays[stay].moveIn);
        }
        std::vector<Finding> faults;
        for (const int move : moves_) {
            const int origin = work_.origins[move];
            const int tank = tankOf_[origin + 1];
            if (!work_.stays[origin].isFirst()) --carriers[tankOf_[origin]];
            if (work_.stays[origin + 1].isLast() || ++carriers[tank] <= work_.line.tanks[tank].capacity) continue;
            if (faults.size() < 20) faults.push_back(about(move, "finds no free place in"));
        }
        return faults;
    }

    const Workload& work_;
    const Sequence& sequence_;
    std::vector<int> moves_;
    std::vector<int> placeOf_;
    std::vector<int> tankOf_;
    std::vector<int> cycleOf_;  // in which each move falls, counted from its job's first
};

std::vector<Finding> conflictOfTimes(const Workload& work, const Scope& scope) {
    Timing timing(work.eventCount(), 2 * tolerance, work.line.cycleTimeStep);
    timing.add(ArcMaker(work, scope.choices).routes(false));
    timing.add(scope.arcs);
    if (!timing.settle()) return {describeConflict(work, scope.choices, timing.criticalCircuit())};
    return {{"However it is timed, it needs more carriers, or more places at a station, than there are."}};
}

}  // namespace

int jobOfEntry(const Workload& work, const SequenceEntry& entry) {
    return static_cast<int>(std::ranges::lower_bound(work.jobs, entry.recipe, {}, &Route::recipe) - work.jobs.begin()) +
           entry.job;
}

void requireWholeSequence(const Workload& work) {
    const Line& line = work.line;
    const Path list = Path::parse("sequence");
    if (line.sequence.empty())
        throw InputError(list, "this method times a given hoist programme, and the study has none");
    Diagnostics diagnostics;
    std::vector<char> listed(work.stayCount());
    for (std::size_t index = 0; index < line.sequence.size(); ++index) {
        const SequenceEntry& entry = line.sequence[index];
        const Recipe& recipe = line.recipes[entry.recipe];
        const Step& step = recipe.steps[entry.toStep];
        if (entry.job >= recipe.count) {
            diagnostics.error(list / index / "job",
                              say("{} has only {} in a cycle", recipe.id, counted(recipe.count, "carrier")));
        } else if (entry.toStep == 0) {
            diagnostics.error(list / index / "to_step", "no move leads to the first step, where the carrier is loaded");
        } else if (std::exchange(listed[stayOfEntry(work, entry)], true)) {
            diagnostics.error(list / index / "to_step",
                              say("the move of {} to step {} is listed twice", recipe.id, step.id));
        } else if (std::ranges::find(step.tanks, entry.tank) == step.tanks.end()) {
            diagnostics.error(list / index / "tank",
                              say("step {} does not allow tank {}", step.id, line.tanks[entry.tank].id));
        }
    }
    for (int index = 0; index < work.stayCount(); ++index) {
        const Stay& stay = work.stays[index];
        if (stay.isFirst() || listed[index]) continue;
        diagnostics.error(list, say("a move of {} to step {} is missing", line.recipes[work.jobs[stay.job].recipe].id,
                                    stay.step->id));
    }
    diagnostics.throwIfErrors();
}

TimedSequence timeSequence(const Workload& work, Sequence sequence, const RunControl& control,
                           bool accountForConflict) {
    TimedSequence timed{std::move(sequence)};
    const Programme programme(work, timed.sequence);
    timed.conflict = programme.faultsOfTanks();
    if (!timed.conflict.empty()) return timed;
    const Scope scope = programme.scope();
    SearchResult result = searchByInsertion(work, scope, {accountForConflict ? 1'000'000 : 200}, control);
    timed.schedule = std::move(result.schedule);
    if (!timed.schedule && result.exhausted && accountForConflict) timed.conflict = conflictOfTimes(work, scope);
    return timed;
}

}  // namespace shopwright::hoist
