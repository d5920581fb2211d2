#include "core/kinds/agv/check/check.h"

#include <algorithm>

#include "core/base/message.h"
#include "core/kinds/agv/check/usage.h"
#include "core/kinds/agv/model/json.h"

namespace shopwright::agv {
namespace {

constexpr std::size_t mostViolations = 100;

class Checker {
public:
    Checker(const Shop& shop, const Schedule& schedule) : shop_(shop), schedule_(schedule) {
        for (int job = 0; job < shop.jobCount(); ++job) {
            trips_.emplace_back(shop.legCount(shop.typeOf(job)));
            operations_.emplace_back(shop.stepCount(shop.typeOf(job)));
        }
    }

    std::vector<Finding> violations;

    /// Whether each leg and each step is there exactly once. The other checks need that.
    bool checkCompleteness() {
        file(schedule_.trips, trips_, "trip");
        file(schedule_.operations, operations_, "operation");
        return violations.empty();
    }

    [[nodiscard]] Time leavingDate(int job) const {
        return shop_.returnsToExit ? trips_[job].back()->drop : operations_[job].back()->end;
    }

    void checkAgainst(const History& history) {
        if (history.deadlock) return report(say("This order ends in deadlock at {}.", history.deadlock->time));
        for (const Trip& due : history.schedule.trips) {
            if (*trips_[due.job][due.step] == due) continue;
            reportJob(due.job, due.step,
                      say("the rule sends {} at {}, to load at {} at {} and have unloaded at {} at {}",
                          shop_.vehicles[due.vehicle].id, due.depart, shop_.stations[due.from].id, due.pickup,
                          shop_.stations[due.to].id, due.drop));
        }
        for (const Operation& due : history.schedule.operations) {
            const Operation& given = *operations_[due.job][due.step];
            if (given.station == due.station && given.start == due.start && given.end == due.end) continue;
            reportJob(
                due.job, due.step,
                say("under the rule it runs on {} from {} to {}", shop_.stations[due.station].id, due.start, due.end));
        }
    }

    void checkRoutes() {
        for (const Trip& trip : schedule_.trips) {
            const JobType& type = shop_.typeOf(trip.job);
            if (trip.from != shop_.origin(type, trip.step) || trip.to != shop_.destination(type, trip.step))
                reportJob(trip.job, trip.step, "the trip does not follow the route");
            if (const Time due = shop_.legTime(trip.from, trip.to); trip.drop - trip.pickup != due)
                reportJob(trip.job, trip.step, say("the trip takes {}, not {}", due, trip.drop - trip.pickup));
            if (trip.step > 0 && trip.pickup < operations_[trip.job][trip.step - 1]->end)
                reportJob(trip.job, trip.step, "it is picked up before the previous operation has ended");
        }
        for (const Operation& operation : schedule_.operations) {
            const Step& step = shop_.typeOf(operation.job).route[operation.step];
            if (operation.station != step.station || operation.end - operation.start != step.time)
                reportJob(operation.job, operation.step,
                          say("the operation takes {} on {}", step.time, shop_.stations[step.station].id));
            if (operation.start < trips_[operation.job][operation.step]->drop)
                reportJob(operation.job, operation.step, "the operation starts before the job has arrived");
        }
    }

    void checkMachines() {
        std::vector<Operation> operations = schedule_.operations;
        std::ranges::sort(operations, {}, [](const Operation& each) { return std::pair(each.station, each.start); });
        for (std::size_t index = 1; index < operations.size(); ++index) {
            const Operation& before = operations[index - 1];
            const Operation& after = operations[index];
            if (before.station != after.station || before.end <= after.start) continue;
            report(say("{} works on {} and {} at once, at {}.", shop_.stations[after.station].id,
                       shop_.jobName(before.job), shop_.jobName(after.job), after.start),
                   {shop_.stationItem(after.station), shop_.jobItem(before.job), shop_.jobItem(after.job)});
        }
    }

    void checkVehicles() {
        std::vector<Trip> trips = schedule_.trips;
        std::ranges::sort(trips, {}, &Trip::pickup);
        std::vector<const Trip*> previous(shop_.vehicles.size());
        for (const Trip& trip : trips) {
            const Trip* before = std::exchange(previous[trip.vehicle], &trip);
            const Vehicle& vehicle = shop_.vehicles[trip.vehicle];
            if (before && trip.depart < before->drop)
                reportJob(trip.job, trip.step, say("{} sets off before its last trip has ended", vehicle.id));
            if (trip.pickup < trip.depart + shop_.empty(before ? before->to : vehicle.start, trip.from))
                reportJob(trip.job, trip.step, say("{} cannot be there by {}", vehicle.id, trip.pickup));
        }
    }

    void checkJobLimit() {
        std::vector<std::pair<Time, int>> changes;
        for (int job = 0; job < shop_.jobCount(); ++job) {
            changes.emplace_back(trips_[job].front()->pickup, 1);
            changes.emplace_back(leavingDate(job), -1);
        }
        std::ranges::sort(changes);
        int inside = 0;
        for (const auto& [date, change] : changes) {
            if ((inside += change) > shop_.jobLimit)
                return report(say("At {} more than {} jobs are in the system.", date, shop_.jobLimit));
        }
    }

private:
    template <class Task>
    void file(const std::vector<Task>& tasks, std::vector<std::vector<const Task*>>& byJob, const Message& noun) {
        for (const Task& task : tasks) {
            if (std::exchange(byJob[task.job][task.step], &task))
                reportJob(task.job, task.step, say("the {} is there twice", noun));
        }
        for (int job = 0; job < shop_.jobCount(); ++job) {
            for (int step = 0; step < std::ssize(byJob[job]); ++step) {
                if (!byJob[job][step]) reportJob(job, step, say("the {} is missing", noun));
            }
        }
    }

    void report(Message message, std::vector<Item> items = {}) {
        if (violations.size() < mostViolations) violations.push_back({std::move(message), std::move(items)});
    }
    void reportJob(int job, int step, const Message& fault) {
        report(say("{}, step {}: {}.", shop_.jobName(job), step + 1, fault), {shop_.jobItem(job)});
    }

    const Shop& shop_;
    const Schedule& schedule_;
    std::vector<std::vector<const Trip*>> trips_;  // by job and step
    std::vector<std::vector<const Operation*>> operations_;
};

}  // namespace

Evaluation evaluate(const Shop& shop, const Json& solution) {
    const Schedule schedule = scheduleOf(shop, solution);
    Checker checker(shop, schedule);
    if (!checker.checkCompleteness()) return {.violations = std::move(checker.violations)};
    Time makespan = 0;
    for (int job = 0; job < shop.jobCount(); ++job) makespan = std::max(makespan, checker.leavingDate(job));
    History history{schedule};
    if (shop.control == Control::Dispatch) {
        history = simulatePlainly(shop, schedule.order);
        checker.checkAgainst(history);
    } else {
        checker.checkRoutes();
        checker.checkMachines();
        checker.checkVehicles();
        checker.checkJobLimit();
    }
    if (schedule.makespan != makespan) {
        checker.violations.push_back(
            {say("The stated time for all jobs is {}, but the last job leaves at {}.", schedule.makespan, makespan)});
    }
    Evaluation evaluation{static_cast<double>(makespan),
                          {{"Time for all jobs", static_cast<double>(makespan), shop.timeUnit, Better::Lower}},
                          std::move(checker.violations)};
    if (!evaluation.legal()) return evaluation;
    for (Figure& figure : figuresOf(shop, usageOf(shop, history.schedule)))
        evaluation.figures.push_back(std::move(figure));
    return evaluation;
}

History historyOf(const Shop& shop, const Json& solution) {
    if (shop.control == Control::Free) return {scheduleOf(shop, solution)};
    return simulatePlainly(shop,
                           readOrThrow(solution, [&](const Reader& read) { return readOrder(shop, read["order"]); }));
}

}  // namespace shopwright::agv
