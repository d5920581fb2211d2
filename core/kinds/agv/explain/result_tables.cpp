#include "core/kinds/agv/explain/result_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/kinds/agv/check/usage.h"
#include "core/kinds/agv/solve/bounds/branch_bound.h"
#include "core/kinds/agv/solve/bounds/source_bounds.h"

namespace shopwright::agv {
namespace {

std::string timeHeader(const Shop& shop, std::string_view title) {
    return fmt::format("{} ({})", title, shop.timeUnit);
}

ResultTable tripsTable(const Shop& shop, const Schedule& schedule) {
    ResultTable table{"Trips",
                      {"Job", "Step", "Vehicle", "From", "To", timeHeader(shop, "Sets off"), timeHeader(shop, "Pickup"),
                       timeHeader(shop, "Drop")}};
    for (const Trip& trip : schedule.trips) {
        table.rows.push_back(
            {{shop.jobName(trip.job), trip.step + 1, shop.vehicles[trip.vehicle].id, shop.stations[trip.from].id,
              shop.stations[trip.to].id, trip.depart, trip.pickup, trip.drop},
             shop.jobItem(trip.job)});
    }
    return table;
}

/// In the order in which the jobs are first picked up.
ResultTable jobsTable(const Shop& shop, const Schedule& schedule) {
    std::map<int, std::pair<Time, Time>> spans;
    for (const Trip& trip : schedule.trips) {
        auto& [first, last] = spans.try_emplace(trip.job, trip.pickup, trip.drop).first->second;
        first = std::min(first, trip.pickup);
        last = std::max(last, trip.drop);
    }
    std::vector<std::pair<int, std::pair<Time, Time>>> jobs(spans.begin(), spans.end());
    std::ranges::stable_sort(jobs, {}, [](const auto& job) { return job.second.first; });
    ResultTable table{"Order to start the jobs in",
                      {"Turn", "Job", timeHeader(shop, "Enters"), timeHeader(shop, "Delivered")}};
    for (const auto& [job, span] : jobs)
        table.rows.push_back({{table.rows.size() + 1, shop.jobName(job), span.first, span.second}, shop.jobItem(job)});
    return table;
}

ResultTable operationsTable(const Shop& shop, const Schedule& schedule) {
    ResultTable table{"Operations",
                      {"Job", "Step", "Machine", timeHeader(shop, "Start"), timeHeader(shop, "End"),
                       timeHeader(shop, "Then blocked")}};
    for (const Operation& each : schedule.operations) {
        table.rows.push_back({{shop.jobName(each.job), each.step + 1, shop.stations[each.station].id, each.start,
                               each.end, each.blocked},
                              shop.jobItem(each.job)});
    }
    return table;
}

ResultTable usageTable(const Shop& shop, const Usage& usage) {
    ResultTable table{"Utilisation",
                      {"Machine or vehicle", "Working or loaded (%)", "Empty travel (%)", "Blocked or waiting (%)",
                       "Idle (%)", "Most in input", "Most in output"}};
    for (int station = 0; station < shop.stationCount(); ++station) {
        if (!shop.isMachine(station)) continue;
        const MachineUsage& use = usage.machines[station];
        table.rows.push_back(
            {{shop.stations[station].id, usage.percent(use.working), Json(), usage.percent(use.blocked),
              usage.percent(usage.span - use.working - use.blocked), peakOf(use.input), peakOf(use.output)},
             shop.stationItem(station)});
    }
    for (int vehicle = 0; vehicle < shop.vehicleCount(); ++vehicle) {
        const VehicleUsage& use = usage.vehicles[vehicle];
        table.rows.push_back({{shop.vehicles[vehicle].id, usage.percent(use.loaded), usage.percent(use.empty),
                               usage.percent(use.waiting),
                               usage.percent(usage.span - use.loaded - use.empty - use.waiting), Json(), Json()},
                              shop.vehicleItem(vehicle)});
    }
    return table;
}

void addBounds(ResultTable& table, const Bounds& bounds, const std::string& scope) {
    for (const auto& [name, value] : {std::pair("Longest job", bounds.job),
                                      {"Busiest machine", bounds.machine},
                                      {"Vehicles' driving", bounds.vehicle},
                                      {"Job limit", bounds.pallet}})
        table.rows.push_back({{name, value, "Bound", scope}});
}

void addSourceBounds(ResultTable& table, const Legs& legs, const Json& analysis, const std::string& scope) {
    const bool noShortCuts = legs.shortestTimes == legs.shop.emptyTimes;
    const auto add = [&](const char* name, double value, const char* standing) {
        table.rows.push_back({{name, std::round(value * 100) / 100, standing, scope}});
    };
    const char* ifDirect = noShortCuts ? "Bound" : "Estimate";
    add("Entry date of the last fixed job", analysis["entry_date"].number(), "Date");
    add("LB1: workload", analysis["lb1"].number(), ifDirect);
    add("LB2: repeated type", analysis["lb2"].number(), ifDirect);
    add("LB3: machine", analysis["lb3"].number(), "Bound");
    add("LB4: shortest jobs in a row", analysis["lb4"].number(), "Bound");
    add("Precedence graph", analysis["graph"].number(), ifDirect);
    add("LB4 of the next jobs", analysis["lb4_table"].number(), "Estimate");
    const double emptyTravel = analysis["empty_travel"].number();
    add("Empty travel (TV)", emptyTravel, "Estimate");
    add("LB1 + TV", analysis["lb1"].number() + emptyTravel, "Estimate");
    add("LB3 + TV", analysis["lb3"].number() + emptyTravel, "Estimate");
    add("LB4 + TV", analysis["lb4"].number() + emptyTravel, "Estimate");
}

}  // namespace

ResultTable boundsTable(const Shop& shop, const Schedule& schedule, int prefix) {
    ResultTable table{"Bounds", {"Quantity", timeHeader(shop, "Value"), "Standing", "Holds for"}};
    const Legs legs(shop);
    BranchBound bound(legs);
    Simulation state(legs);
    addBounds(table, bound.of(state), "Any schedule");
    if (prefix < 1 || prefix >= std::ssize(schedule.order)) return table;
    for (int rank = 0; rank < prefix; ++rank) {
        if (state.admit(schedule.order[rank]) != Simulation::State::AtBranch) return table;
    }
    const std::string scope = fmt::format("First {} fixed", prefix);
    addBounds(table, bound.of(state), scope);
    if (const Json analysis = analysisOf(legs, schedule, prefix); !analysis.isNull())
        addSourceBounds(table, legs, analysis, scope);
    return table;
}

std::vector<ResultTable> tablesOf(const Shop& shop, const Schedule& schedule) {
    return {tripsTable(shop, schedule), operationsTable(shop, schedule), usageTable(shop, usageOf(shop, schedule)),
            boundsTable(shop, schedule, shop.analysisPrefix.value_or(0)), jobsTable(shop, schedule)};
}

}  // namespace shopwright::agv
