#pragma once

#include "core/kinds/agv/solve/bounds/empty_travel.h"
#include "core/kinds/agv/solve/bounds/one_machine.h"
#include "core/kinds/agv/solve/free/fleet_table.h"
#include "core/kinds/agv/solve/free/task_list.h"

namespace shopwright::agv {

/// A label is a partial schedule whose tasks were added in order of start. It is a row of numbers; these are the
/// columns at which its parts begin. All that is still to come depends only on `progress` and on the dates from
/// `ready` to `free`, each raised to the earliest moment at which it can matter.
struct LabelShape {
    explicit LabelShape(const Shop& shop)
        : jobs(shop.jobCount()),
          stations(shop.stationCount()),
          vehicles(shop.vehicleCount()),
          palletCount(shop.jobLimit < jobs ? shop.jobLimit : 0),
          machines(ready + jobs),
          pallets(machines + stations),
          reach(pallets + palletCount),
          free(reach + vehicles * stations),
          places(free + vehicles),
          progress(places + vehicles),
          size(progress + jobs) {}

    int jobs;
    int stations;
    int vehicles;
    int palletCount;
    static constexpr int makespan = 0;  // of the jobs that have left
    static constexpr int bound = 1;
    static constexpr int fleetRow = 2;
    static constexpr int ready = 3;  // by job
    int machines;
    int pallets;   // when each is free, earliest first; those in use come last
    int reach;     // when each vehicle can load at each station
    int free;      // by vehicle
    int places;    // by vehicle
    int progress;  // tasks done, by job
    int size;
};

/// Extends, bounds and compares labels. `Date` is as narrow as the shop allows. One for each thread.
template <class Date>
class LabelRules {
public:
    static constexpr Date inUse = std::numeric_limits<Date>::max();

    LabelRules(const Legs& legs, const FleetTable* table)
        : legs_(legs),
          shop_(legs.shop),
          shape_(shop_),
          table_(table),
          emptyTravel_(shop_),
          firstVehicleAt_(shape_.stations),
          firstPickup_(shape_.stations),
          pending_(shape_.stations) {
        for (int job = 0; job < shape_.jobs; ++job) {
            const JobType& type = shop_.typeOf(job);
            jobs_.push_back({legs.firstOfJob(job), shop_.legCount(type) + shop_.stepCount(type), job > type.firstJob});
        }
    }

    [[nodiscard]] std::vector<Date> root() {
        std::vector<Date> label(shape_.size);
        for (int vehicle = 0; vehicle < shape_.vehicles; ++vehicle)
            park(label.data(), vehicle, shop_.vehicles[vehicle].start, 0);
        static_cast<void>(tighten(label.data(), 0, never));
        return label;
    }

    /// Calls `visit(entry, start)` for each task that may come next, of the jobs that `wanted` accepts.
    template <class Wanted, class Visit>
    void forEachNext(const Date* label, Wanted wanted, Visit visit) const {
        const Date* progress = label + shape_.progress;
        // An operation that fits wholly before a task loses nothing by going first.
        Time firstEnd = never;
        for (int job = 0; job < shape_.jobs; ++job) {
            if (progress[job] % 2 == 1 && progress[job] < jobs_[job].tasks)
                firstEnd = std::min(firstEnd, operationStart(label, job) + legOf(label, job).work);
        }
        for (int job = 0; job < shape_.jobs; ++job) {
            if (progress[job] == jobs_[job].tasks || !wanted(job)) continue;
            if (progress[job] % 2 == 1) {
                if (const Time start = operationStart(label, job); start < firstEnd) visit(Entry{job}, start);
                continue;
            }
            Time ready = label[shape_.ready + job];
            if (progress[job] == 0) {
                if (jobs_[job].hasTwinBefore && progress[job - 1] == 0) continue;
                if (shape_.palletCount > 0 && label[shape_.pallets] == inUse) continue;
                if (shape_.palletCount > 0) ready = std::max<Time>(ready, label[shape_.pallets]);
            }
            for (int vehicle = 0; vehicle < shape_.vehicles; ++vehicle) {
                const Date* reach = reachOf(label, vehicle);
                if (vehicle > 0 && std::equal(reach, reach + shape_.stations, reachOf(label, vehicle - 1))) continue;
                const Time start = std::max<Time>(ready, reach[legOf(label, job).from]);
                if (start < firstEnd) visit(Entry{job, vehicle}, start);
            }
        }
    }

    /// Writes the label that follows into `child` and gives its rank in a beam; `never` if it cannot beat `best`.
    [[nodiscard]] Time extend(const Date* label, Entry entry, Time start, Time best, Date* child) {
        const Leg& leg = legOf(label, entry.job);
        const bool drives = entry.vehicle != none;
        const Time end = start + (drives ? leg.duration : leg.work);
        if (end + (drives ? leg.work : 0) + leg.tail >= best) return never;
        std::copy_n(label, shape_.size, child);
        child[shape_.ready + entry.job] = static_cast<Date>(end);
        if (drives) {
            park(child, entry.vehicle, leg.to, end);
            if (table_) child[shape_.fleetRow] += table_->strideOf(entry.job);
        } else {
            child[shape_.machines + leg.to] = static_cast<Date>(end);
        }
        if (drives && table_ && tableBound(child) >= best) return never;
        Date* pallets = child + shape_.pallets;
        Date* palletsEnd = pallets + shape_.palletCount;
        if (drives && leg.step == 0 && pallets != palletsEnd) *std::copy(pallets + 1, palletsEnd, pallets) = inUse;
        if (++child[shape_.progress + entry.job] == jobs_[entry.job].tasks) {
            child[shape_.makespan] = std::max(child[shape_.makespan], static_cast<Date>(end));
            child[shape_.ready + entry.job] = 0;
            if (pallets != palletsEnd) palletsEnd[-1] = static_cast<Date>(end);
            std::sort(pallets, palletsEnd);
        }
        return tighten(child, start, best);
    }

    /// Whether `label` can do all that `other`, which has the same progress, can.
    [[nodiscard]] bool dominates(const Date* label, const Date* other) const {
        return noLater(label + shape_.ready, other + shape_.ready, shape_.reach - shape_.ready) &&
               label[shape_.makespan] <= other[shape_.bound] && matchVehicles(label, other, 0, 0);
    }

private:
    struct JobFacts {
        int firstLeg = 0;
        int tasks = 0;
        bool hasTwinBefore = false;  // identical jobs enter in turn
    };

    [[nodiscard]] const Leg& legOf(const Date* label, int job) const {
        return legs_[jobs_[job].firstLeg + static_cast<int>(label[shape_.progress + job] / 2)];
    }
    [[nodiscard]] Time operationStart(const Date* label, int job) const {
        return std::max(label[shape_.ready + job], label[shape_.machines + legOf(label, job).to]);
    }
    template <class Row>
    [[nodiscard]] Row* reachOf(Row* label, int vehicle) const {
        return label + shape_.reach + vehicle * shape_.stations;
    }
    [[nodiscard]] Time tableBound(const Date* label) const {
        return table_->bound(static_cast<int>(label[shape_.fleetRow]), label + shape_.free, label + shape_.places);
    }

    static bool noLater(const Date* dates, const Date* others, int count) {
        for (int index = 0; index < count; ++index) {
            if (dates[index] > others[index]) return false;
        }
        return true;
    }

    /// Vehicles are alike, so any pairing will do. In a large fleet only the first that suggests itself is tried.
    [[nodiscard]] bool matchVehicles(const Date* label, const Date* other, int vehicle, std::uint64_t paired) const {
        if (vehicle == shape_.vehicles) return true;
        if (shape_.vehicles > 64)
            return noLater(label + shape_.reach, other + shape_.reach, shape_.free - shape_.reach);
        for (int partner = 0; partner < shape_.vehicles; ++partner) {
            if (paired >> partner & 1 || !noLater(reachOf(label, partner), reachOf(other, vehicle), shape_.stations))
                continue;
            if (matchVehicles(label, other, vehicle + 1, paired | 1ULL << partner)) return true;
            if (shape_.vehicles > 4) break;
        }
        return false;
    }

    void park(Date* label, int vehicle, int place, Time date) const {
        label[shape_.free + vehicle] = static_cast<Date>(date);
        label[shape_.places + vehicle] = place;
        for (int station = 0; station < shape_.stations; ++station)
            reachOf(label, vehicle)[station] = static_cast<Date>(date + shop_.empty(place, station));
    }

    /// Gives each task of a job its earliest start, and returns the job's earliest end.
    Time walk(Date* label, int job, Time now) {
        const Leg* leg = &legOf(label, job);
        bool drives = label[shape_.progress + job] % 2 == 0;
        Time clock = std::max<Time>(
            {now, label[shape_.ready + job], drives ? firstVehicleAt_[leg->from] : label[shape_.machines + leg->to]});
        label[shape_.ready + job] = static_cast<Date>(clock);
        for (;; ++leg, drives = true) {
            if (drives) {
                clock = std::max(clock, firstVehicleAt_[leg->from]);
                firstPickup_[leg->from] = std::min(firstPickup_[leg->from], clock);
                clock += leg->duration;
                if (!table_) {
                    loadedTravel_ += leg->duration;
                    emptyTravel_.addLegs(leg->from, leg->to, 1);
                }
            }
            if (leg->work > 0) {
                clock = std::max<Time>(clock, label[shape_.machines + leg->to]);
                pending_[leg->to].push_back({clock, leg->work, leg->tail});
                clock += leg->work;
            }
            if (leg->last) return clock;
        }
    }

    /// A vehicle is of no use at a station before the first job can be ready there.
    Time tightenFleet(Date* label) {
        Time total = loadedTravel_;
        for (int vehicle = 0; vehicle < shape_.vehicles; ++vehicle) {
            const int place = static_cast<int>(label[shape_.places + vehicle]);
            Date* reach = reachOf(label, vehicle);
            Time setsOff = never;
            for (int station = 0; station < shape_.stations; ++station) {
                const bool needed = firstPickup_[station] != never;
                reach[station] = needed ? std::max(reach[station], static_cast<Date>(firstPickup_[station])) : 0;
                if (needed) setsOff = std::min(setsOff, reach[station] - shop_.empty(place, station));
            }
            if (setsOff != never) label[shape_.free + vehicle] = static_cast<Date>(setsOff);
            total += label[shape_.free + vehicle];
            if (!table_) emptyTravel_.addVehicle(place);
        }
        return table_ ? tableBound(label) : dividedUp(total + emptyTravel_.solve(), shape_.vehicles);
    }

    Time tighten(Date* label, Time now, Time best) {
        for (int station = 0; station < shape_.stations; ++station) {
            Time first = never;
            for (int vehicle = 0; vehicle < shape_.vehicles; ++vehicle) {
                first = std::min(first, label[shape_.free + vehicle] +
                                            legs_.shortest(static_cast<int>(label[shape_.places + vehicle]), station));
            }
            firstVehicleAt_[station] = first;
            firstPickup_[station] = never;
            pending_[station].clear();
        }
        loadedTravel_ = 0;
        if (!table_) emptyTravel_.clear();
        Time bound = std::max(label[shape_.bound], label[shape_.makespan]);
        Time palletTime = 0;
        for (int job = 0; job < shape_.jobs; ++job) {
            const Date done = label[shape_.progress + job];
            if (done == jobs_[job].tasks) continue;
            const Time end = walk(label, job, now);
            if (end >= best) return never;
            bound = std::max(bound, end);
            palletTime += done == 0 ? legs_.lengthOf(shop_.typeOfJob[job]) : end;
        }
        for (Date* pallet = label + shape_.pallets; pallet != label + shape_.reach && *pallet != inUse; ++pallet)
            palletTime += * pallet = std::max(*pallet, static_cast<Date>(now));
        if (shape_.palletCount > 0) bound = std::max(bound, dividedUp(palletTime, shape_.palletCount));
        const Time fleet = tightenFleet(label);
        if (std::max(bound, fleet) >= best) return never;
        Time machine = 0;
        for (int station = 0; station < shape_.stations; ++station) {
            std::vector<PendingWork>& tasks = pending_[station];
            label[shape_.machines + station] =
                tasks.empty() ? 0 : static_cast<Date>(std::ranges::min(tasks, {}, &PendingWork::head).head);
            if (tasks.size() > 1) machine = std::max(machine, preemptiveBound(tasks));
        }
        bound = std::max({bound, fleet, machine});
        label[shape_.bound] = static_cast<Date>(bound);
        return bound >= best ? never : 16 * bound + 4 * fleet + machine;
    }

    const Legs& legs_;
    const Shop& shop_;
    const LabelShape shape_;
    const FleetTable* table_;
    std::vector<JobFacts> jobs_;
    LeastEmptyTravel emptyTravel_;  // in place of a table that would be too large
    Time loadedTravel_ = 0;
    std::vector<Time> firstVehicleAt_;
    std::vector<Time> firstPickup_;
    std::vector<std::vector<PendingWork>> pending_;
};

}  // namespace shopwright::agv
