#pragma once

#include <algorithm>

#include "core/kinds/agv/solve/search.h"

namespace shopwright::agv {

/// A job's next task: its legs and operations alternate.
struct Entry {
    int job = 0;
    int vehicle = none;  // for a leg; with none, the one that can load soonest
    friend bool operator==(const Entry&, const Entry&) = default;
};
/// Holds each job once for each of its tasks, and stands for the schedule that starts each as early as it can.
using TaskList = std::vector<Entry>;
using ListSearch = Search<TaskList>;

/// A schedule that grows task by task.
class Timetable {
public:
    explicit Timetable(const Legs& legs);

    /// These two say false if the job cannot enter, because every pallet is in use.
    bool addTask(Entry entry, Schedule* log = nullptr) {
        if (jobs_[entry.job].hasArrived) {
            addOperation(entry.job, log);
            return true;
        }
        return addLeg(entry, log);
    }
    /// A leg and its operation at once.
    bool addStep(Entry entry) {
        if (!addLeg(entry, nullptr)) return false;
        if (jobs_[entry.job].hasArrived) addOperation(entry.job, nullptr);
        return true;
    }

    [[nodiscard]] bool hasEntered(int job) const { return jobs_[job].ready > 0; }
    [[nodiscard]] Time makespan() const { return makespan_; }
    /// The sum of the dates at which the vehicles end their latest trips.
    [[nodiscard]] Time fleetTime() const { return fleetTime_; }

private:
    struct JobState {
        Time ready = 0;
        int leg = 0;
        bool hasArrived = false;
    };
    struct VehicleState {
        Time free = 0;
        int place = 0;
    };

    bool addLeg(Entry entry, Schedule* log) {
        JobState& job = jobs_[entry.job];
        const Leg& leg = (*legs_)[job.leg];
        if (leg.step == 0 && countsPallets_) {
            if (freePallets_.empty()) return false;
            job.ready = freePallets_.back();
            freePallets_.pop_back();
        }
        const Shop& shop = legs_->shop;
        const auto pickupBy = [&](const VehicleState& each) {
            return std::max(job.ready, each.free + shop.empty(each.place, leg.from));
        };
        int chosen = std::max(entry.vehicle, 0);
        Time pickup = pickupBy(vehicles_[chosen]);
        for (int other = 1; entry.vehicle == none && other < std::ssize(vehicles_); ++other) {
            const Time date = pickupBy(vehicles_[other]);
            const bool better = date < pickup + (vehicles_[other].free > vehicles_[chosen].free ? 1 : 0);
            chosen = better ? other : chosen;
            pickup = std::min(pickup, date);
        }
        job.ready = pickup + leg.duration;
        if (log) {
            const Time depart = pickup - shop.empty(vehicles_[chosen].place, leg.from);
            log->trips.push_back({entry.job, leg.step, chosen, leg.from, leg.to, depart, pickup, job.ready});
        }
        fleetTime_ += job.ready - vehicles_[chosen].free;
        vehicles_[chosen] = {job.ready, leg.to};
        job.hasArrived = leg.work > 0;
        if (!job.hasArrived) leave(job.ready);
        return true;
    }

    void addOperation(int index, Schedule* log) {
        JobState& job = jobs_[index];
        const Leg& leg = (*legs_)[job.leg++];
        job.ready = machines_[leg.to] = std::max(job.ready, machines_[leg.to]) + leg.work;
        job.hasArrived = false;
        if (log) log->operations.push_back({index, leg.step, leg.to, job.ready - leg.work, job.ready});
        if (leg.last) leave(job.ready);
    }

    void leave(Time date) {
        makespan_ = std::max(makespan_, date);
        if (countsPallets_) freePallets_.insert(std::ranges::upper_bound(freePallets_, date, std::greater()), date);
    }

    const Legs* legs_;
    bool countsPallets_;
    std::vector<JobState> jobs_;
    std::vector<Time> machines_;
    std::vector<VehicleState> vehicles_;
    std::vector<Time> freePallets_;  // the earliest last
    Time makespan_ = 0;
    Time fleetTime_ = 0;
};

[[nodiscard]] Schedule scheduleOfList(const Legs& legs, const TaskList& list);
/// The tasks by their start, each leg on its vehicle. Its schedule is nowhere later than the given one.
[[nodiscard]] TaskList listOfSchedule(const Schedule& schedule);

/// Offers the schedule of each dispatch rule, as far as the control allows, but at least one.
void offerDispatchSchedules(ListSearch& search, const RunControl& control);
/// The schedule of the best entry order that annealing finds under the rule of the nearest job. A rule adapts the
/// whole schedule to a new order, which no small change of a list can do.
[[nodiscard]] TaskList annealedDispatchList(const ListSearch& search, const RunControl& control, int stream);
/// Anneals the list from which the schedule is built, in rounds from the best one, until the control ends: first with
/// each trip tied to its operation, then, cooler, with the two apart.
void annealList(ListSearch& search, const RunControl& control, int worker);
/// Whether a proof is a fair hope.
[[nodiscard]] bool isSmallEnoughToProve(const Legs& legs);
/// A dynamic programme over partial schedules, in ever wider beams. A pass that drops nothing is a proof.
/// The search must hold a plan already.
void searchLabelLayers(ListSearch& search, const RunControl& control, std::size_t memory = searchMemory);

}  // namespace shopwright::agv
