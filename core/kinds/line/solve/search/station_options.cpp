#include "core/kinds/line/solve/search/station_options.h"

namespace shopwright::line {
namespace {

/// Fills one step after another. Within a step it takes the tasks in order, and puts each into a block or
/// passes it over, so that every station comes up once.
///
/// Each rule of dominance moves a task to an earlier step, or swaps two steps to bring a lower task first. Both
/// raise one lexicographic order of lines, so the rules cannot cut out all the cheapest lines between them.
class StationEnumeration {
public:
    StationEnumeration(const Problem& problem, const Bits& open, const StationQuery& query, const RunControl& control,
                       const OnStation& onStation)
        : problem_(problem),
          query_(query),
          control_(control),
          onStation_(onStation),
          open_(open),
          draft_(problem, query.capacity, query.last),
          stepsPerReport_(std::max(8, 40'000 / (100 + problem.size()))) {}

    bool run() {
        fill(0, 0);
        static_cast<void>(control_.spend());
        return !aborted_;
    }

private:
    [[nodiscard]] bool available(int task) const {
        return std::ranges::none_of(problem_.predecessors[task], [&](int earlier) { return open_.has(earlier); }) &&
               draft_.admits(task);
    }

    [[nodiscard]] bool isFinal(int step) const {
        return step + 1 >= problem_.rules.maxSteps ||
               std::max(draft_.blockCount(), draft_.firstBlockOf(step) + 1) >=
                   (query_.last ? problem_.rules.maxBlocksLast : problem_.rules.maxBlocks);
    }

    [[nodiscard]] bool isOwed(int task) const {
        const int group = problem_.tasks[task].stationGroup;
        const auto placed = [&](int mate) { return draft_.members().has(mate); };
        return query_.placesAll || (group >= 0 && std::ranges::any_of(problem_.stationGroups[group], placed));
    }

    [[nodiscard]] bool passedOverAMate(int task) const {
        const int group = problem_.tasks[task].stationGroup;
        const auto passed = [&](int mate) { return mate < task && open_.has(mate); };
        return group >= 0 && std::ranges::any_of(problem_.stationGroups[group], passed);
    }

    /// Whether the task would shut out an open one, from `from` on, that could otherwise still join `members`.
    [[nodiscard]] bool hasRival(int task, const Relation& apart, const Bits& members, int from) const {
        for (int rival = apart[task].next(from); rival >= 0; rival = apart[task].next(rival + 1)) {
            if (open_.has(rival) && !problem_.after[task].has(rival) && !apart[rival].meets(members)) return true;
        }
        return false;
    }

    [[nodiscard]] bool harmlessToStation(int task) const {
        const Task& data = problem_.tasks[task];
        return data.stationGroup < 0 && data.stationSets.empty() &&
               !hasRival(task, problem_.stationApart, draft_.members(), 0);
    }

    /// Whether the task, which fits the block, costs nothing there whatever is added later.
    [[nodiscard]] bool joinsFreely(int task, int index) const {
        const StationDraft::OpenBlock& block = draft_.block(index);
        const bool timeIsPairwise = problem_.rules.maxSteps == 1 && !problem_.rules.mobile();
        return problem_.rules.maxSpindles == noLimit && problem_.tasks[task].blockSets.empty() &&
               (timeIsPairwise || block.cut.absorbs(problem_.tasks[task].cut)) &&
               !hasRival(task, problem_.blockApart, block.members, task + 1) &&
               !hasRival(task, problem_.stepApart, draft_.step(block.step).members, task + 1) &&
               harmlessToStation(task);
    }

    [[nodiscard]] bool fitsStep(int task, int step, bool noSlower) const {
        for (int block = draft_.firstBlockOf(step); block < draft_.blockCount(); ++block) {
            const double time = problem_.blockTime(draft_.block(block).cut.with(problem_.tasks[task].cut));
            if ((!noSlower || time <= draft_.step(step).time) && draft_.fits(task, block)) return true;
        }
        return false;
    }

    [[nodiscard]] bool stepIsDominated(int step) const {
        const Bits& members = draft_.step(step).members;
        if (step > 0 && members.next(0) < draft_.step(step - 1).members.next(0)) {
            bool follows = false;
            for (const int task : members)
                follows = follows || problem_.before[task].meets(draft_.step(step - 1).members);
            if (!follows) return true;
        }
        for (const int task : open_) {
            if (available(task) && fitsStep(task, step, true) && harmlessToStation(task)) return true;
        }
        return false;
    }

    [[nodiscard]] bool couldTakeMore(int step) const {
        const bool mobile = problem_.rules.mobile();
        for (const int task : open_) {
            if (problem_.tasks[task].stationGroup >= 0 || !available(task)) continue;
            if (fitsStep(task, step, mobile)) return true;
            for (int head = 0; problem_.rules.blockCost == 0 && !mobile && head < problem_.headTypeCount(); ++head) {
                if (draft_.canOpen(task, head, step) || draft_.canOpen(task, head, step + 1)) return true;
            }
        }
        return false;
    }

    void closeStep(int step) {
        if (step == draft_.stepCount() || !draft_.stepGroupsAreWhole(step)) return;
        if (query_.undominated && stepIsDominated(step)) return;
        bool owing = false;
        for (const int task : open_) {
            if ((owing = isOwed(task))) break;
        }
        if (!owing && !(query_.undominated && couldTakeMore(step))) aborted_ = !onStation_(draft_);
        if (!aborted_ && !isFinal(step)) fill(step + 1, 0);
    }

    void goOnAfter(int task, int step) {
        open_.remove(task);
        fill(step, task + 1);
        open_.add(draft_.undo());
    }

    void fill(int step, int from) {
        aborted_ =
            aborted_ || ++stepsTaken_ > query_.mostSteps || (stepsTaken_ % stepsPerReport_ == 0 && !control_.spend(4));
        for (int task = open_.next(from); task >= 0 && !aborted_; task = open_.next(task + 1)) {
            const bool final = isFinal(step);
            bool mayPass = !(final && isOwed(task));
            if (available(task) && !(final && passedOverAMate(task))) {
                for (int block = draft_.firstBlockOf(step); block < draft_.blockCount(); ++block) {
                    if (!draft_.fits(task, block)) continue;
                    mayPass = mayPass && !(query_.undominated && joinsFreely(task, block));
                    draft_.add(task, block);
                    goOnAfter(task, step);
                }
                for (int head = 0; head < problem_.headTypeCount(); ++head) {
                    if (!draft_.canOpen(task, head, step)) continue;
                    draft_.open(task, head, step);
                    goOnAfter(task, step);
                }
            }
            if (!mayPass) return;
        }
        if (!aborted_) closeStep(step);
    }

    const Problem& problem_;
    const StationQuery& query_;
    const RunControl& control_;
    const OnStation& onStation_;
    Bits open_;
    StationDraft draft_;
    int stepsPerReport_;
    std::int64_t stepsTaken_ = 0;
    bool aborted_ = false;
};

}  // namespace

bool forEachStation(const Problem& problem, const Bits& open, const StationQuery& query, const RunControl& control,
                    const OnStation& onStation) {
    return StationEnumeration(problem, open, query, control, onStation).run();
}

}  // namespace shopwright::line
