#include "core/kinds/agv/solve/free/task_list.h"
#include "core/search/annealing.h"

namespace shopwright::agv {
namespace {

/// With `Steps`, an entry is a leg together with its operation. That list is half as long and far quicker to
/// improve, but no job can overtake another in a buffer, so `Tasks` has the last word.
enum class Grain { Steps, Tasks };

/// Sweeps the list from left to right and changes only what lies ahead, so that the part behind is timed just once.
template <Grain grain>
class ListAnnealer {
public:
    ListAnnealer(ListSearch& search, Random& random, TaskList list, double meanTask)
        : search_(search),
          legs_(search.legs),
          random_(random),
          list_(std::move(list)),
          size_(static_cast<int>(list_.size())),
          behind_(legs_),
          trial_(legs_),
          fleetTimes_(size_),
          trialFleetTimes_(size_),
          recoverable_(meanTask / 4) {}

    /// Gives the best list that it met.
    TaskList run(const RunControl& control, GeometricSchedule cooling, double moves) {
        const Timetable blank(legs_);
        const int batch = std::clamp(20'000 / size_, 1, 100);
        static_cast<void>(takes(HUGE_VAL, size_));
        runAnnealing(moves, control, [&](double progress) {
            const double temperature = cooling.at(progress);
            for (int move = 0; move < batch; ++move) {
                tryMove(cost_ + acceptanceLimit(random_, temperature));
                add(behind_, list_[position_]);
                if (++position_ < size_) continue;
                position_ = 0;
                behind_ = blank;
            }
            return batch;
        });
        return tasksOf(best_);
    }

private:
    static constexpr int reach = grain == Grain::Steps ? 10 : 20;

    static bool add(Timetable& timetable, Entry entry) {
        return grain == Grain::Steps ? timetable.addStep(entry) : timetable.addTask(entry);
    }

    [[nodiscard]] TaskList tasksOf(const TaskList& list) const {
        if (grain == Grain::Tasks) return list;
        TaskList tasks;
        std::vector<int> steps(legs_.shop.typeOfJob.size());
        for (const Entry entry : list) {
            tasks.push_back(entry);
            if (legs_[legs_.firstOfJob(entry.job) + steps[entry.job]++].work > 0) tasks.push_back({entry.job});
        }
        return tasks;
    }

    /// The vehicles' ends give a slope where the makespan alone is flat. Most changes are bad, and show it
    /// by vehicles that are still late soon after `changeEnd`; those are given up there.
    bool takes(double limit, int changeEnd) {
        const double vehicles = legs_.shop.vehicleCount();
        const auto mostDelay = static_cast<Time>(std::min(1e18, (limit - cost_ + recoverable_) * vehicles));
        trial_ = behind_;
        for (int index = position_; index < size_; ++index) {
            if (!add(trial_, list_[index])) return false;
            trialFleetTimes_[index] = trial_.fleetTime();
            if (index >= changeEnd + reach && trial_.fleetTime() - fleetTimes_[index] > mostDelay) return false;
        }
        const Time makespan = trial_.makespan();
        const double cost = static_cast<double>(makespan) + 0.3 * static_cast<double>(trial_.fleetTime()) / vehicles;
        if (cost > limit) return false;
        cost_ = cost;
        std::copy(trialFleetTimes_.begin() + position_, trialFleetTimes_.end(), fleetTimes_.begin() + position_);
        if (makespan >= bestMakespan_) return true;
        bestMakespan_ = makespan;
        best_ = list_;
        if (makespan < search_.makespan()) search_.offer(tasksOf(list_), makespan);
        return true;
    }

    void tryMove(double limit) {
        const double kind = random_.uniform();
        const int end = kind < 0.06 ? size_ : std::min(size_, position_ + 3 * reach);
        const auto first = list_.begin() + position_;
        saved_.assign(first, list_.begin() + end);
        const bool changed = kind < 0.06   ? exchangeJobs()
                             : kind < 0.12 ? changeVehicle()
                                           : shift(kind < 0.56 ? 1 : 2, end);
        if (!changed) return;
        int changeEnd = end;
        while (changeEnd > position_ && list_[changeEnd - 1] == saved_[changeEnd - 1 - position_]) --changeEnd;
        if (changeEnd > position_ && !takes(limit, changeEnd)) std::ranges::copy(saved_, first);
    }

    bool changeVehicle() {
        int& vehicle = list_[position_].vehicle;
        if (legs_.shop.vehicleCount() == 1) return false;
        vehicle = vehicle == none ? random_.below(legs_.shop.vehicleCount()) : none;
        return true;
    }

    /// Moves the entry here further on, or a later one here, and with it its job's next entries up to `count`.
    bool shift(int count, int end) {
        const int distance = 1 + random_.below(1 + random_.below(reach));
        if (position_ + distance >= size_) return false;
        const auto at = list_.begin();
        const bool onwards = random_.chance(0.5);
        const int from = onwards ? position_ : position_ + distance;
        const int job = list_[from].job;
        int second = from + 1;
        while (second < end && list_[second].job != job) ++second;
        const auto move = [&](int index) {
            if (onwards) std::rotate(at + index, at + index + 1, at + std::min(end, index + distance + 1));
            if (!onwards) std::rotate(at + index - distance, at + index, at + index + 1);
        };
        const bool both = count == 2 && second < end;
        if (both && onwards) move(second);
        move(from);
        if (both && !onwards) move(second);
        return true;
    }

    /// Two jobs that have not entered yet take each other's places, spread evenly if their routes differ in length.
    bool exchangeJobs() {
        const Shop& shop = legs_.shop;
        const auto entering = [&](int from) {
            while (from < size_ && behind_.hasEntered(list_[from].job)) ++from;
            return from < size_ ? list_[from].job : none;
        };
        const int first = entering(position_);
        const int second = entering(position_ + random_.below(size_ - position_));
        if (second == none || shop.typeOfJob[first] == shop.typeOfJob[second]) return false;
        const std::array<int, 2> jobs{first, second};
        std::array<int, 2> entries{};
        for (const Entry entry : saved_) {
            entries[0] += entry.job == first;
            entries[1] += entry.job == second;
        }
        std::array<int, 2> seen{};
        std::array<int, 2> written{};
        int target = position_;
        for (const Entry entry : saved_) {
            if (entry.job != first && entry.job != second) {
                list_[target++] = entry;
                continue;
            }
            const int own = entry.job == second;
            const int other = 1 - own;
            const int due = entries[own] == 1 ? entries[other]
                                              : 1 + (2 * seen[own]++ * (entries[other] - 1) + entries[own] - 1) /
                                                        (2 * (entries[own] - 1));
            for (; written[other] < due; ++written[other]) list_[target++] = {jobs[other]};
        }
        return true;
    }

    ListSearch& search_;
    const Legs& legs_;
    Random& random_;
    TaskList list_;
    int size_;
    int position_ = 0;
    Timetable behind_;
    Timetable trial_;
    std::vector<Time> fleetTimes_;  // after each entry
    std::vector<Time> trialFleetTimes_;
    double recoverable_;  // a delay that the rest of the schedule may still absorb
    double cost_ = 0;
    TaskList saved_;
    TaskList best_;
    Time bestMakespan_ = never;
};

TaskList stepsOf(const Legs& legs, const TaskList& tasks) {
    std::vector<Trip> trips = scheduleOfList(legs, tasks).trips;
    std::ranges::stable_sort(trips, {}, &Trip::pickup);
    TaskList steps;
    for (const Trip& trip : trips) steps.push_back({trip.job});
    return steps;
}

}  // namespace

void annealList(ListSearch& search, const RunControl& control, int worker) {
    const Legs& legs = search.legs;
    Random random = control.random(worker + 1000 * control.workDone());
    const auto tasks = static_cast<double>(search.best()->size());
    double meanTask = 0;
    for (const int type : legs.shop.typeOfJob) meanTask += static_cast<double>(legs.lengthOf(type)) / tasks;
    // A long list gets few moves for each entry, too few to recover from much heat.
    const double heat = meanTask * std::min(1.0, 400 / tasks);
    const std::int64_t jobs = legs.shop.jobCount();
    const bool isLarge = jobs > 10;
    for (int round = 0; !control.shouldStop(); ++round) {
        const double moves = (isLarge ? 50 : 200) * tasks * tasks;
        TaskList list = *search.best();
        if (isLarge && round % 2 == 0) {
            list = annealedDispatchList(search, control.share(0.3).limitedTo(80 * jobs * jobs), worker + round / 2);
            search.offer(list, scheduleOfList(legs, list).makespan);
            if (control.shouldStop()) return;
        }
        list = ListAnnealer<Grain::Steps>(search, random, stepsOf(legs, list), meanTask)
                   .run(control.share(0.8), {(isLarge ? 0.07 : 0.25) * heat, 0.02 * heat}, moves);
        ListAnnealer<Grain::Tasks>(search, random, std::move(list), meanTask)
            .run(control, {0.04 * heat, 0.01 * heat}, moves / 4);
    }
}

}  // namespace shopwright::agv
