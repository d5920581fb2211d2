#include "core/kinds/line/solve/prepare/windows.h"

namespace shopwright::line {
namespace {

/// Any number of passes gives valid windows; few studies gain from more.
constexpr int mostPasses = 6;
constexpr int mostTasksForRefinement = 600;

/// Raises the first slots of tasks, counted from one end of the line.
class SlotRaiser {
public:
    /// With `steps` 0 there are no stations, and slots count only steps.
    SlotRaiser(const Problem& problem, bool fromEnd, int steps, const RunControl& control)
        : problem_(problem), fromEnd_(fromEnd), steps_(steps), control_(control), slots_(problem.size(), 0) {}

    [[nodiscard]] const std::vector<int>& slots() const { return slots_; }

    /// `latest`, where known, lets tasks that must come early count as predecessors.
    void settle(const std::vector<int>* latest = nullptr) {
        for (int pass = 0; pass < mostPasses; ++pass) {
            const std::vector<int> previous = slots_;
            for (int count = 0; count < problem_.size(); ++count) {
                if (count % 64 == 0 && overdue(control_)) return;
                const int task = fromEnd_ ? problem_.size() - 1 - count : count;
                Bits earlier = (fromEnd_ ? problem_.after : problem_.before)[task];
                for (int other = 0; latest && other < problem_.size(); ++other) {
                    if (other != task && (*latest)[other] <= slots_[task]) earlier.add(other);
                }
                raise(task, earlier);
                if (latest) raiseForTime(task, *latest);
            }
            if (!alignMates() && (!latest || slots_ == previous)) return;
        }
    }

private:
    [[nodiscard]] int stationStart(int slot) const { return steps_ == 0 ? slot : slot - slot % steps_; }
    [[nodiscard]] int nextStation(int slot) const { return stationStart(slot) + std::max(1, steps_); }

    /// Whether two of the tasks that cannot come before `from` are apart.
    [[nodiscard]] bool holdsPair(const std::vector<int>& tasks, int from, const Relation& apart) const {
        Bits seen(problem_.size());
        for (const int task : tasks) {
            if (slots_[task] < from) continue;
            if (apart[task].meets(seen)) return true;
            seen.add(task);
        }
        return false;
    }

    /// The task itself counts among those that are at or before it, which covers chains as well as pairs.
    void raise(int task, const Bits& earlier) {
        int& slot = slots_[task];
        for (const int other : earlier) slot = std::max(slot, slots_[other]);
        std::vector<int> near{task};
        for (const int other : earlier) {
            if (slots_[other] >= stationStart(slot)) near.push_back(other);
        }
        if (holdsPair(near, stationStart(slot), problem_.stationApart)) {
            slot = nextStation(slot);
        } else if (holdsPair(near, slot, problem_.stepApart)) {
            ++slot;
        }
    }

    /// The steps before the task's own are all in use, and may leave it no time.
    void raiseForTime(int task, const std::vector<int>& latest) {
        double time = problem_.tasks[task].time;
        for (int slot = stationStart(slots_[task]); slot < slots_[task]; ++slot) {
            double least = unbounded;
            for (int other = 0; other < problem_.size(); ++other) {
                if (slots_[other] <= slot && slot <= latest[other]) least = std::min(least, problem_.tasks[other].time);
            }
            time += least;
        }
        if (time > problem_.capacity()) slots_[task] = nextStation(slots_[task]);
    }

    bool alignMates() {
        if (steps_ == 0) return false;
        bool changed = false;
        for (const std::vector<int>& group : problem_.stationGroups) {
            int start = 0;
            for (const int task : group) start = std::max(start, stationStart(slots_[task]));
            for (const int task : group) {
                changed = changed || slots_[task] < start;
                slots_[task] = std::max(slots_[task], start);
            }
        }
        return changed;
    }

    const Problem& problem_;
    bool fromEnd_;
    int steps_;
    const RunControl& control_;
    std::vector<int> slots_;
};

}  // namespace

bool Windows::possible() const {
    return std::ranges::equal(earliest, latest, std::less_equal());
}

Windows windowsOf(const Problem& problem, int stations, int steps, const RunControl& control) {
    Windows windows;
    SlotRaiser backward(problem, true, steps, control);
    backward.settle();
    for (const int fromEnd : backward.slots()) windows.latest.push_back(stations * steps - 1 - fromEnd);
    SlotRaiser forward(problem, false, steps, control);
    forward.settle();
    if (problem.size() <= mostTasksForRefinement) forward.settle(&windows.latest);
    windows.earliest = forward.slots();
    return windows;
}

Tails tailsOf(const Problem& problem, const RunControl& control) {
    const int steps = problem.mostSteps();
    SlotRaiser byStation(problem, true, steps, control);
    byStation.settle();
    SlotRaiser byStep(problem, true, 0, control);
    byStep.settle();
    Tails tails;
    for (int task = 0; task < problem.size(); ++task) {
        tails.stations.push_back(byStation.slots()[task] / steps + 1);
        tails.steps.push_back(byStep.slots()[task] + 1);
    }
    return tails;
}

}  // namespace shopwright::line
