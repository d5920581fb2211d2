#include <algorithm>

#include "core/kinds/agv/model/json.h"

namespace shopwright::agv {
namespace {

constexpr Range anyDate{.least = 0, .most = 9e15};
constexpr std::size_t mostTasks = 200'000;

class ScheduleReader {
public:
    explicit ScheduleReader(const Shop& shop) : shop_(shop) {
        for (int job = 0; job < shop.jobCount(); ++job) jobs_.add(shop.jobName(job));
        for (const Station& station : shop.stations) stations_.add(station.id);
        for (const Vehicle& vehicle : shop.vehicles) vehicles_.add(vehicle.id);
    }

    Schedule operator()(const Reader& solution) const {
        Schedule schedule{.makespan = solution["makespan"].integer64(anyDate)};
        if (shop_.control == Control::Dispatch) schedule.order = readOrder(shop_, solution["order"]);
        for (const Reader& item : solution["trips"].requiredItems(mostTasks)) {
            const int job = jobs_.find(item["job"]).value_or(0);
            schedule.trips.push_back({job, stepOf(item, shop_.legCount(shop_.typeOf(job))),
                                      vehicles_.find(item["vehicle"]).value_or(0), stationOf(item["from"]),
                                      stationOf(item["to"]), item["depart"].integer64(anyDate),
                                      item["pickup"].integer64(anyDate), item["drop"].integer64(anyDate)});
        }
        for (const Reader& item : solution["operations"].requiredItems(mostTasks)) {
            const int job = jobs_.find(item["job"]).value_or(0);
            schedule.operations.push_back({job, stepOf(item, shop_.stepCount(shop_.typeOf(job))),
                                           stationOf(item["station"]), item["start"].integer64(anyDate),
                                           item["end"].integer64(anyDate)});
        }
        return schedule;
    }

private:
    static int stepOf(const Reader& item, int steps) {
        return item["step"].integer({.least = 1, .most = static_cast<double>(steps)}) - 1;
    }
    [[nodiscard]] int stationOf(const Reader& name) const { return stations_.find(name).value_or(0); }

    const Shop& shop_;
    IdIndex jobs_{"job"};
    IdIndex stations_{"station"};
    IdIndex vehicles_{"vehicle"};
};

}  // namespace

Schedule scheduleOf(const Shop& shop, const Json& solution) {
    return readOrThrow(solution, ScheduleReader(shop));
}

Json orderJson(const Shop& shop, const std::vector<int>& order) {
    Json::Array names;
    for (const int type : order) names.emplace_back(shop.types[type].id);
    return names;
}

Json scheduleJson(const Shop& shop, const Schedule& schedule) {
    std::vector<Trip> byPickup = schedule.trips;
    std::ranges::stable_sort(byPickup, {}, &Trip::pickup);
    Json::Array trips;
    for (const Trip& trip : byPickup) {
        trips.push_back(Json::object({{"job", shop.jobName(trip.job)},
                                      {"step", trip.step + 1},
                                      {"vehicle", shop.vehicles[trip.vehicle].id},
                                      {"from", shop.stations[trip.from].id},
                                      {"to", shop.stations[trip.to].id},
                                      {"depart", trip.depart},
                                      {"pickup", trip.pickup},
                                      {"drop", trip.drop}}));
    }
    Json::Array operations;
    for (const Operation& operation : schedule.operations) {
        operations.push_back(Json::object({{"job", shop.jobName(operation.job)},
                                           {"step", operation.step + 1},
                                           {"station", shop.stations[operation.station].id},
                                           {"start", operation.start},
                                           {"end", operation.end}}));
    }
    Json solution = Json::object({{"makespan", schedule.makespan}});
    if (shop.control == Control::Dispatch) solution.set("order", orderJson(shop, schedule.order));
    return solution.set("trips", std::move(trips)).set("operations", std::move(operations));
}

}  // namespace shopwright::agv
