#include "core/kinds/agv/model/json.h"

#include <algorithm>

#include "core/base/wording.h"

namespace shopwright::agv {
namespace {

constexpr std::size_t mostSteps = 1000;
constexpr std::int64_t mostLegs = 100'000;
constexpr double longestTime = 1e10;
constexpr Range anyDuration{.least = 0, .most = longestTime};
constexpr Range realDuration{.least = 1, .most = longestTime};
constexpr Range places{.least = 1, .most = 1e9};

int readBuffer(const Reader& size, const Shop& shop, int station) {
    const int buffer = size.integer(places, unlimited);
    if (buffer == unlimited) return unlimited;
    if (!shop.isMachine(station)) {
        size.warning("the entry and the exit hold any number of jobs, so this size is not used");
        return unlimited;
    }
    if (shop.control == Control::Free) size.error("planning every trip needs unlimited buffers; clear this size");
    return buffer;
}

void readStations(const Reader& study, Shop& shop, IdIndex& ids) {
    const std::vector<Reader> items = study["stations"].requiredItems(mostStations);
    for (const Reader& item : items) {
        shop.stations.push_back({.id = ids.add(item["id"])});
        for (const char* axis : {"x", "y"}) static_cast<void>(item[axis].optionalNumber(anyNumber));
    }
    if (!study["entry"].present())
        study["entry"].error("choose the station where jobs enter, such as the load station");
    const auto entry = study["entry"].present() ? ids.find(study["entry"]) : std::nullopt;
    const auto exit = study["exit"].present() ? ids.find(study["exit"]) : entry;
    shop.entry = entry.value_or(none);
    shop.exit = exit.value_or(none);
    for (int station = 0; station < shop.stationCount(); ++station) {
        shop.stations[station].inputBuffer = readBuffer(items[station]["input_buffer"], shop, station);
        shop.stations[station].outputBuffer = readBuffer(items[station]["output_buffer"], shop, station);
    }
}

std::vector<Time> readTravel(const Reader& table, const IdIndex& ids, Range range) {
    const int size = ids.size();
    std::vector<Time> times(static_cast<std::size_t>(size) * size, none);
    if (!table.json().isObject()) {
        table.expected("a table of travel times between all stations");
        return times;
    }
    for (const auto& [fromId, row] : table.members()) {
        const auto from = ids.find(fromId, row);
        for (const auto& [toId, cell] : row.members()) {
            const auto to = ids.find(toId, cell);
            if (!from || !to || !cell.present()) continue;
            if (from == to && cell.json() != 0) cell.expected("0 from a station to itself");
            if (from != to) times[*from * size + *to] = std::max<Time>(0, cell.integer64(range));
        }
    }
    for (int from = 0; from < size; ++from) {
        times[from * size + from] = 0;
        std::vector<std::string> missing;
        for (int to = 0; to < size; ++to) {
            if (times[from * size + to] == none) missing.push_back(ids.ids()[to]);
        }
        if (missing.empty()) continue;
        table.diagnostics().error(table.place() / ids.ids()[from] / missing.front(),
                                  say("the travel time from {} to {} is missing", ids.ids()[from], listed(missing)));
    }
    return times;
}

void readVehicles(const Reader& list, Shop& shop, const IdIndex& stations) {
    if (!list.present()) {
        shop.vehicles = {{"V1", shop.entry}};
        return;
    }
    IdIndex ids("vehicle");
    for (const Reader& item : list.requiredItems(mostVehicles)) {
        const Reader start = item["start"];
        shop.vehicles.push_back({ids.add(item["id"]), start.present() ? stations.find(start).value_or(0) : shop.entry});
    }
}

std::vector<Step> readRoute(const Reader& list, const Shop& shop, const IdIndex& stations) {
    std::vector<Step> route;
    for (const Reader& item : list.requiredItems(mostSteps)) {
        const Reader name = item["station"];
        const auto station = stations.find(name);
        if (station && !shop.isMachine(*station)) {
            name.expected("a machine, not the entry or the exit");
        } else if (station && !route.empty() && route.back().station == *station) {
            name.error(say("{} comes twice in a row; make one step of the two", shop.stations[*station].id));
        }
        route.push_back({station.value_or(none), item["time"].integer64(realDuration)});
    }
    return route;
}

/// False if there are too many jobs.
bool readJobTypes(const Reader& list, Shop& shop, const IdIndex& stations) {
    IdIndex ids("job type");
    std::int64_t legs = 0;
    for (const Reader& item : list.requiredItems(mostJobs)) {
        JobType type{.id = ids.add(item["id"]),
                     .count = std::clamp(item["count"].integer({.least = 1, .most = mostJobs}, 1), 1, mostJobs),
                     .route = readRoute(item["route"], shop, stations),
                     .firstJob = shop.jobCount()};
        if (type.id.find('#') != std::string::npos) item["id"].expected("a name without #, which numbers the jobs");
        legs += static_cast<std::int64_t>(type.count) * shop.legCount(type);
        if (legs > mostLegs || shop.jobCount() + type.count > mostJobs) {
            item["count"].error(
                say("a study can hold {} jobs and {} trips in all", readable(mostJobs), readable(mostLegs)));
            return false;
        }
        shop.typeOfJob.insert(shop.typeOfJob.end(), type.count, shop.typeCount());
        shop.types.push_back(std::move(type));
    }
    return true;
}

}  // namespace

std::vector<int> readOrder(const Shop& shop, const Reader& order) {
    IdIndex ids("job type");
    for (const JobType& type : shop.types) ids.add(type.id);
    const std::vector<Reader> items = order.requiredItems(2 * mostJobs);
    std::vector<int> types;
    std::vector<int> counts(shop.types.size());
    std::vector<const Reader*> lastOf(shop.types.size(), items.empty() ? nullptr : &items.back());
    for (const Reader& item : items) {
        const auto type = ids.find(item);
        if (!type) continue;
        types.push_back(*type);
        ++counts[*type];
        lastOf[*type] = &item;
    }
    if (items.empty() || types.size() != items.size()) return types;
    for (int type = 0; type < shop.typeCount(); ++type) {
        if (counts[type] == shop.types[type].count) continue;
        lastOf[type]->error(say("the order holds {} of type {}, but its count is {}", counted(counts[type], "job"),
                                shop.types[type].id, shop.types[type].count));
    }
    return types;
}

Shop readShop(const Reader& study) {
    Shop shop;
    study.allow({"floor_plan"});
    shop.timeUnit = study["time_unit"].text("min");
    shop.control = study["control"].choice<Control>({"dispatch", "free"});
    shop.rule = study["rule"].choice<Rule>({"fifo", "stt", "spt", "moqs"});
    shop.whenFull = study["when_full"].choice<WhenFull>({"reserve", "wait"});
    shop.loadTime = study["load_time"].integer64(anyDuration, 0);
    shop.unloadTime = study["unload_time"].integer64(anyDuration, 0);
    shop.returnsToExit = study["return_to_exit"].flag(true);
    shop.jobLimit = study["job_limit"].integer(places, unlimited);

    IdIndex stations("station");
    readStations(study, shop, stations);
    shop.loadedTimes = readTravel(study["travel"], stations, realDuration);
    const Reader emptyTravel = study["empty_travel"];
    shop.emptyTimes = emptyTravel.present() ? readTravel(emptyTravel, stations, anyDuration) : shop.loadedTimes;
    readVehicles(study["vehicles"], shop, stations);
    if (!readJobTypes(study["job_types"], shop, stations)) return shop;

    shop.order = study["order"].present() ? readOrder(shop, study["order"]) : shop.typeOfJob;
    const Reader prefix = study["analysis_prefix"];
    shop.analysisPrefix = prefix.optionalInteger(places);
    if (shop.analysisPrefix >= shop.jobCount()) {
        prefix.expected(say("fewer than the study's {}", counted(shop.typeOfJob.size(), "job")));
    }
    return shop;
}

Shop shopOf(const Json& study) {
    return readOrThrow(study, readShop);
}

}  // namespace shopwright::agv
