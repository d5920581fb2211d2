#include "core/kinds/line/solve/search/greedy.h"

#include "core/kinds/line/solve/search/station_options.h"

namespace shopwright::line {
namespace {

class StationLoader {
public:
    StationLoader(const Problem& problem, const std::vector<double>& urgency, const Bits& open, StationDraft draft,
                  double randomness, Random& random)
        : problem_(problem),
          urgency_(urgency),
          randomness_(randomness),
          random_(random),
          draft_(std::move(draft)),
          open_(open),
          ready_(problem.size()),
          struck_(problem.size()),
          shutOut_(problem.size()) {
        for (const int task : open_) noteIfReady(task);
    }

    StationDraft load(const RunControl& control) && {
        for (int picks = 1; picks % 16 != 0 || !overdue(control); ++picks) {
            Move move = Move::Join;
            std::vector<int> candidates = candidatesFor(move, ready_ - struck_);
            if (joinThoseThatRide(candidates)) continue;
            if (candidates.empty()) candidates = openers(ready_ - struck_, move);
            if (candidates.empty()) break;
            const int task = draw(candidates);
            problem_.tasks[task].stationGroup < 0 ? place(task, move) : placeWithMates(task);
        }
        return std::move(draft_);
    }

private:
    enum class Move { Join, NewBlock, NewStep };

    void noteIfReady(int task) {
        const auto isOpen = [&](int earlier) { return open_.has(earlier); };
        if (std::ranges::none_of(problem_.predecessors[task], isOpen)) ready_.add(task);
    }

    [[nodiscard]] int stepFor(Move move) const { return draft_.stepCount() - (move == Move::NewStep ? 0 : 1); }

    /// The block to join or the head type to open, or -1.
    [[nodiscard]] int targetFor(int task, Move move) {
        const int step = stepFor(move);
        if (step < 0) return -1;
        if (move == Move::Join) {
            for (int block = draft_.firstBlockOf(step); block < draft_.blockCount(); ++block) {
                if (draft_.fits(task, block)) return block;
            }
            return -1;
        }
        const int types = problem_.headTypeCount();
        for (int tried = 0, head = random_.below(types); tried < types; ++tried, head = (head + 1) % types) {
            if (draft_.canOpen(task, head, step)) return head;
        }
        return -1;
    }

    std::vector<int> candidatesFor(Move move, Bits among) {
        if (move == Move::Join) among -= shutOut_;
        std::vector<int> candidates;
        for (const int task : among) {
            if (targetFor(task, move) >= 0 && draft_.admits(task)) {
                candidates.push_back(task);
            } else if (move == Move::Join) {
                shutOut_.add(task);
            }
        }
        return candidates;
    }

    std::vector<int> openers(const Bits& among, Move& move) {
        std::vector<int> candidates = candidatesFor(move = Move::NewBlock, among);
        if (!candidates.empty() || (draft_.stepCount() > 0 && !draft_.stepGroupsAreWhole(draft_.stepCount() - 1))) {
            return candidates;
        }
        return candidatesFor(move = Move::NewStep, among);
    }

    int draw(const std::vector<int>& candidates) {
        const auto urgency = [&](int task) { return urgency_[task]; };
        const auto [least, most] = std::ranges::minmax(candidates, {}, urgency);
        const double threshold = urgency(most) - randomness_ * (urgency(most) - urgency(least));
        int chosen = most;
        int seen = 0;
        for (const int task : candidates) {
            if (urgency(task) >= threshold && random_.below(++seen) == 0) chosen = task;
        }
        return chosen;
    }

    void place(int task, Move move) {
        if (move == Move::Join) {
            draft_.add(task, targetFor(task, move));
        } else {
            draft_.open(task, targetFor(task, move), stepFor(move));
            shutOut_ = Bits(problem_.size());
        }
        open_.remove(task);
        ready_.remove(task);
        for (const int later : problem_.successors[task]) noteIfReady(later);
    }

    [[nodiscard]] bool rides(int task) {
        const int block = targetFor(task, Move::Join);
        return problem_.tasks[task].stationGroup < 0 && block >= 0 && draft_.admits(task) &&
               draft_.block(block).cut.absorbs(problem_.tasks[task].cut);
    }

    /// Those that neither slow their block nor shut out any task but their own successors.
    bool joinThoseThatRide(const std::vector<int>& candidates) {
        if (problem_.rules.maxSpindles < noLimit) return false;
        const int before = draft_.taskCount();
        for (const int task : candidates) {
            const Task& data = problem_.tasks[task];
            if (data.blockSets.empty() && data.stationSets.empty() &&
                problem_.blockApart[task].within(problem_.after[task], open_) && rides(task)) {
                place(task, Move::Join);
            }
        }
        return draft_.taskCount() > before;
    }

    /// Lets another task fill the current step, if it leaves the station to those that are owed.
    bool fillBeside(const Bits& owed) {
        std::vector<int> candidates = candidatesFor(Move::Join, ready_ - owed);
        std::erase_if(candidates, [&](int task) { return !rides(task) || problem_.stationApart[task].meets(owed); });
        if (!candidates.empty()) place(draw(candidates), Move::Join);
        return !candidates.empty();
    }

    void placeWithMates(int first) {
        const Bits owed = neededFor(problem_, first, open_);
        const Bits readyBefore = ready_;
        const int placedBefore = draft_.taskCount();
        while (owed.meets(open_)) {
            Move move = Move::Join;
            std::vector<int> candidates = candidatesFor(move, ready_ & owed);
            if (candidates.empty() && fillBeside(owed)) continue;
            if (candidates.empty()) candidates = openers(ready_ & owed, move);
            if (candidates.empty()) break;
            place(draw(candidates), move);
        }
        if (!owed.meets(open_)) return;
        while (draft_.taskCount() > placedBefore) open_.add(draft_.undo());
        ready_ = readyBefore;
        shutOut_ = Bits(problem_.size());
        struck_.add(first);
    }

    const Problem& problem_;
    const std::vector<double>& urgency_;
    double randomness_;
    Random& random_;
    StationDraft draft_;
    Bits open_;
    Bits ready_;
    Bits struck_;   // tried with their mates, in vain
    Bits shutOut_;  // known to fit no block that is open
};

}  // namespace

Bits neededFor(const Problem& problem, int task, const Bits& open) {
    Bits needed(problem.size(), {task});
    for (std::vector<int> pending{task}; !pending.empty();) {
        const int next = pending.back();
        pending.pop_back();
        const auto need = [&](const std::vector<int>& tasks) {
            for (const int other : tasks) {
                if (!open.has(other) || needed.has(other)) continue;
                needed.add(other);
                pending.push_back(other);
            }
        };
        need(problem.predecessors[next]);
        if (const int group = problem.tasks[next].stationGroup; group >= 0) need(problem.stationGroups[group]);
    }
    return needed;
}

GreedyLoading::GreedyLoading(const Problem& problem, const Bounds& bounds) : problem_(problem) {
    std::vector<int> exclusions;
    for (int task = 0; task < problem.size(); ++task) {
        const Task& data = problem.tasks[task];
        exclusions.push_back(problem.blockApart[task].count() +
                             static_cast<int>(data.blockSets.size() + data.stationSets.size()));
    }
    const double most = 1 + std::ranges::max(exclusions);
    for (int task = 0; task < problem.size(); ++task)
        urgency_.push_back(bounds.tails().steps[task] + exclusions[task] / most);
}

StationDraft GreedyLoading::station(const Bits& open, double capacity, double randomness, Random& random,
                                    const RunControl& control) const {
    const auto load = [&](bool last) {
        return StationLoader(problem_, urgency_, open, StationDraft(problem_, capacity, last), randomness, random)
            .load(control);
    };
    static_cast<void>(control.spend(1 + problem_.size() / 100));
    if (problem_.rules.mobile()) {
        if (StationDraft last = load(true); last.members() == open) return last;
    }
    StationDraft draft = load(false);
    // Only sets of mates are left to choose from, and they are hard to arrange: search for a way.
    for (const std::vector<int>& group : problem_.stationGroups) {
        if (draft.taskCount() > 0) break;
        if (!open.has(group.front())) continue;
        const Bits needed = neededFor(problem_, group.front(), open);
        if (std::cmp_greater(needed.count(), group.size())) continue;
        forEachStation(problem_, needed, {.capacity = capacity, .placesAll = true, .mostSteps = 20'000}, control,
                       [&](const StationDraft& found) {
                           draft = found;
                           return false;
                       });
    }
    return draft;
}

std::optional<Line> GreedyLoading::line(double randomness, Random& random, const RunControl& control) const {
    Line line;
    double timeUsed = 0;
    for (Bits open = problem_.everything(); !open.empty();) {
        const double capacity = problem_.capacity(static_cast<int>(line.size()) + 1) - timeUsed;
        const StationDraft draft = station(open, capacity, randomness, random, control);
        if (draft.taskCount() == 0 || overdue(control)) return std::nullopt;
        if (problem_.rules.mobile()) timeUsed += draft.time();
        open -= draft.members();
        line.push_back(draft.station());
    }
    return line;
}

}  // namespace shopwright::line
