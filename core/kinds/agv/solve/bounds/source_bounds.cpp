#include "core/kinds/agv/solve/bounds/source_bounds.h"

namespace shopwright::agv {
namespace {

Time bareLength(const Legs& legs, int type) {
    const Shop& shop = legs.shop;
    return legs.lengthOf(type) - shop.legCount(shop.types[type]) * (shop.loadTime + shop.unloadTime);
}

/// How many of the jobs to come must follow one another on some pallet.
int jobsInARow(const Shop& shop, int toCome) {
    return static_cast<int>(dividedUp(toCome, std::min(shop.jobLimit, shop.jobCount())));
}

Time shortestJobsInARow(const Legs& legs, const std::vector<int>& toCome) {
    std::vector<std::pair<Time, int>> lengths;
    int jobs = 0;
    for (int type = 0; type < legs.shop.typeCount(); ++type) {
        lengths.emplace_back(bareLength(legs, type), toCome[type]);
        jobs += toCome[type];
    }
    std::ranges::sort(lengths);
    Time total = 0;
    int wanted = jobsInARow(legs.shop, jobs);
    for (const auto& [length, count] : lengths) {
        total += length * std::min(count, wanted);
        wanted -= std::min(count, wanted);
    }
    return total;
}

}  // namespace

bool sourceBoundsApply(const Shop& shop) {
    return shop.control == Control::Dispatch && shop.vehicleCount() == 1 && shop.returnsToExit;
}

SourceBounds sourceBounds(const Legs& legs, const FixedStart& start, WayBack wayBack) {
    const Shop& shop = legs.shop;
    const auto roundTrip = [&](const Leg& leg) {
        return leg.drive +
               (wayBack == WayBack::Direct ? shop.empty(leg.to, leg.from) : legs.shortest(leg.to, leg.from));
    };
    struct Load {
        Time work = 0;
        Time head = never;
        double arrivals = 0;
        double departures = 0;
    };
    std::vector<Load> loads(shop.stations.size());
    Time driving = 0;
    Time longestType = 0;
    Time longestPath = 0;
    double legsToCome = 0;
    for (int type = 0; type < shop.typeCount(); ++type) {
        const int count = start.toCome[type];
        if (count == 0) continue;
        const int first = legs.firstOfType[type];
        Time clock = 0;
        Time pace = 0;
        for (int index = first; index < first + shop.legCount(shop.types[type]); ++index) {
            const Leg& leg = legs[index];
            Load& load = loads[leg.to];
            load.head = std::min(load.head, clock + leg.drive);
            load.work += count * leg.work;
            load.arrivals += count;
            loads[leg.from].departures += count;
            legsToCome += count;
            driving += count * leg.drive;
            clock += leg.drive + leg.work;
            pace = std::max({pace, leg.work, roundTrip(leg)});
        }
        longestType = std::max(longestType, clock + (count - 1) * roundTrip(legs[first]));
        longestPath = std::max(longestPath, clock + (count - 1) * pace);
    }
    SourceBounds bounds;
    Time heaviest = driving;
    for (int station = 0; station < shop.stationCount(); ++station) {
        const Load& load = loads[station];
        heaviest = std::max(heaviest, load.work);
        if (load.work > 0) bounds.machine = std::max(bounds.machine, start.entryDate + load.head + load.work);
        for (int to = 0; to < shop.stationCount(); ++to)
            bounds.emptyTravel += load.arrivals * loads[to].departures * static_cast<double>(shop.empty(station, to));
    }
    bounds.emptyTravel /= legsToCome;
    const Time backAtEntry = start.entryDate + roundTrip(legs[legs.firstOfType[start.lastType]]);
    bounds.workload = backAtEntry + heaviest;
    bounds.repeatedType = backAtEntry + std::max(heaviest, longestType);
    bounds.graph = start.entryDate + longestPath;
    bounds.pallets = start.entryDate + shortestJobsInARow(legs, start.toCome);
    return bounds;
}

Json analysisOf(const Legs& legs, const Schedule& schedule, int prefix) {
    const Shop& shop = legs.shop;
    if (!sourceBoundsApply(shop) || prefix < 1 || prefix >= shop.jobCount()) return {};
    std::vector<Time> pickups;
    for (const Trip& trip : schedule.trips) {
        if (trip.step == 0) pickups.push_back(trip.pickup);
    }
    if (std::ssize(pickups) < prefix) return {};
    std::ranges::sort(pickups);
    FixedStart start{pickups[prefix - 1] + shop.loadTime, schedule.order[prefix - 1],
                     std::vector<int>(shop.types.size())};
    for (int rank = prefix; rank < shop.jobCount(); ++rank) ++start.toCome[schedule.order[rank]];
    Time nextInARow = start.entryDate;
    for (int index = 0; index < jobsInARow(shop, shop.jobCount() - prefix); ++index)
        nextInARow += bareLength(legs, schedule.order[prefix + index]);
    const SourceBounds bounds = sourceBounds(legs, start, WayBack::Direct);
    return Json::object({{"prefix", prefix},
                         {"entry_date", start.entryDate},
                         {"lb1", bounds.workload},
                         {"lb2", bounds.repeatedType},
                         {"lb3", bounds.machine},
                         {"lb4", bounds.pallets},
                         {"lb4_table", nextInARow},
                         {"graph", bounds.graph},
                         {"empty_travel", bounds.emptyTravel}});
}

}  // namespace shopwright::agv
