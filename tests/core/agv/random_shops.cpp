#include "tests/core/agv/random_shops.h"

#include "core/search/random.h"

namespace shopwright::agv {
namespace {

std::string stationName(int station) {
    return "S" + std::to_string(station);
}

Json randomTravel(Random& random, int stations, int least, int most) {
    Json table;
    for (int from = 0; from < stations; ++from) {
        for (int to = 0; to < stations; ++to) {
            if (from != to) table.setAt(Path() / stationName(from) / stationName(to), random.between(least, most));
        }
    }
    return table;
}

}  // namespace

Json randomShop(std::uint64_t seed, bool isFree, int mostTasks) {
    Random random(seed);
    const int machines = random.between(2, 4);
    const bool hasExit = random.chance(0.3);
    const int stationCount = machines + (hasExit ? 2 : 1);
    const int longestDrive = random.pick(std::array{2, 6, 20});
    const int longestWork = random.pick(std::array{3, 12, 40});
    const bool returns = random.chance(0.6);
    Json study = Json::object({{"kind", "agv"},
                               {"control", isFree ? "free" : "dispatch"},
                               {"rule", random.pick(std::array{"fifo", "stt", "spt", "moqs"})},
                               {"when_full", random.chance(0.5) ? "wait" : "reserve"},
                               {"entry", "S0"},
                               {"exit", stationName(hasExit ? stationCount - 1 : 0)},
                               {"return_to_exit", returns},
                               {"load_time", random.below(2)},
                               {"unload_time", random.below(2) * 2},
                               {"travel", randomTravel(random, stationCount, 1, longestDrive)}});
    if (random.chance(0.5)) study.set("empty_travel", randomTravel(random, stationCount, 0, 2 * longestDrive));
    if (random.chance(0.5)) study.set("job_limit", random.between(1, isFree ? 3 : 5));
    Json stations;
    for (int index = 0; index < stationCount; ++index) {
        Json station = Json::object({{"id", stationName(index)}});
        for (const char* key : {"input_buffer", "output_buffer"}) {
            if (!isFree && index >= 1 && index <= machines && random.chance(0.7))
                station.set(key, random.chance(0.7) ? 1 : 2);
        }
        stations.push(station);
    }
    Json vehicles;
    for (int left = random.chance(0.05) ? 6 : random.between(1, 3); left > 0; --left)
        vehicles.push(
            Json::object({{"id", "V" + std::to_string(left)}, {"start", stationName(random.below(stationCount))}}));
    Json types;
    if (isFree && vehicles.size() > 2) mostTasks -= static_cast<int>(vehicles.size());
    for (int tasks = 0; types.size() < 4;) {
        Json route;
        for (int steps = random.between(1, 3), machine = random.below(machines); steps > 0; --steps) {
            machine = (machine + random.between(1, machines - 1)) % machines;
            route.push(Json::object({{"station", stationName(machine + 1)}, {"time", random.between(1, longestWork)}}));
        }
        const int each = isFree ? 2 * static_cast<int>(route.size()) + returns : 1;
        const int count = std::min(random.between(1, isFree ? 2 : 3), (mostTasks - tasks) / each);
        if (count <= 0) break;
        tasks += count * each;
        types.push(Json::object({{"id", "G" + std::to_string(types.size())}, {"count", count}, {"route", route}}));
    }
    return study.set("stations", stations).set("vehicles", vehicles).set("job_types", types);
}

}  // namespace shopwright::agv
