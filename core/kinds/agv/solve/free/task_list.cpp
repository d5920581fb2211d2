#include "core/kinds/agv/solve/free/task_list.h"

#include "core/kinds/agv/solve/dispatch/searches.h"
#include "core/kinds/agv/solve/dispatch/simulation.h"

namespace shopwright::agv {

Timetable::Timetable(const Legs& legs)
    : legs_(&legs), countsPallets_(legs.shop.jobLimit < legs.shop.jobCount()), machines_(legs.shop.stations.size()) {
    for (int job = 0; job < legs.shop.jobCount(); ++job) jobs_.push_back({.leg = legs.firstOfJob(job)});
    for (const Vehicle& vehicle : legs.shop.vehicles) vehicles_.push_back({.place = vehicle.start});
    if (countsPallets_) freePallets_.resize(legs.shop.jobLimit);
}

Schedule scheduleOfList(const Legs& legs, const TaskList& list) {
    Schedule schedule;
    Timetable timetable(legs);
    for (const Entry entry : list) timetable.addTask(entry, &schedule);
    schedule.makespan = timetable.makespan();
    return schedule;
}

TaskList listOfSchedule(const Schedule& schedule) {
    std::vector<std::pair<Time, Entry>> tasks;
    for (const Trip& trip : schedule.trips) tasks.emplace_back(trip.pickup, Entry{trip.job, trip.vehicle});
    for (const Operation& operation : schedule.operations) tasks.emplace_back(operation.start, Entry{operation.job});
    std::ranges::stable_sort(tasks, {}, &std::pair<Time, Entry>::first);
    TaskList list;
    for (const auto& [start, entry] : tasks) list.push_back(entry);
    return list;
}

TaskList annealedDispatchList(const ListSearch& search, const RunControl& control, int stream) {
    Shop shop = search.legs.shop;
    shop.rule = Rule::ShortestTravel;
    // Enough jobs inside to keep every machine and vehicle busy, but not so many that the order no longer matters.
    const int enough = shop.stationCount() + shop.vehicleCount();
    shop.jobLimit = std::min(shop.jobLimit, enough + stream % 2 * enough / 4);
    const Legs legs(shop);
    const RunControl quiet = control.silent();
    OrderSearch orders(legs, quiet);
    orders.raiseBound(search.bound());
    offerOrder(orders, mixedOrder(shop));
    if (shop.typeCount() > 1) annealOrder(orders, quiet, stream);
    return listOfSchedule(scheduleOfOrder(legs, orders.best().value()).value());
}

void offerDispatchSchedules(ListSearch& search, const RunControl& control) {
    Shop shop = search.legs.shop;
    const Legs legs(shop);
    const int givenLimit = shop.jobLimit;
    const std::vector<int> mixed = mixedOrder(shop);
    for (const int limit : {2 * (shop.stationCount() + shop.vehicleCount()), shop.stationCount(), givenLimit}) {
        shop.jobLimit = std::min(limit, givenLimit);
        for (const Rule rule : {Rule::ShortestTravel, Rule::FirstCome, Rule::LongestQueue}) {
            shop.rule = rule;
            for (const std::vector<int>* order : {&mixed, &search.legs.shop.order}) {
                // Unlimited buffers cannot deadlock.
                const TaskList list = listOfSchedule(scheduleOfOrder(legs, *order).value());
                search.offer(list, scheduleOfList(search.legs, list).makespan);
                if (!control.spend()) return;
            }
        }
    }
}

}  // namespace shopwright::agv
