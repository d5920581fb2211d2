#include "core/kinds/layout/rows/model/json.h"

#include <algorithm>

#include "core/kinds/layout/model/demand_json.h"

namespace shopwright::layout::rows {
namespace {

constexpr int mostMachines = 2000;
constexpr int mostRows = 1000;

}  // namespace

Cell readCell(const Reader& study) {
    Cell cell{.rowCount = study["row_count"].integer({1, mostRows}, 1),
              .perRow = study["per_row"].optionalInteger({.least = 1}),
              .gap = study["gap"].number(nonNegative, 0),
              .straight = study["metric"].choice<int>({"euclidean", "manhattan"}) == 0};
    Places places{.names = IdIndex("machine")};
    if (!study["machines"].present()) study["machines"].expected("a list of machines");
    const std::vector<Reader> machines = study["machines"].items(mostMachines);
    double deepest = 0;
    for (const Reader& item : machines) {
        cell.machines.push_back(
            {places.names.add(item["id"]), item["w"].number(positive), item["h"].number(positive),
             item["row"].optionalInteger({0, cell.rowCount - 1.0}),
             item["slot"].optionalInteger({0, std::min(mostMachines, cell.perRow.value_or(mostMachines)) - 1.0})});
        readRoutingData(item);
        deepest = std::max(deepest, cell.machines.back().h);
    }
    cell.rowPitch = study["row_pitch"].number(nonNegative, cell.gap + deepest);
    if (cell.rowCount > 1 && cell.rowPitch < deepest) {
        study["row_pitch"].warning("this is less than the depth of the deepest machine, so rows may overlap");
    }
    cell.demand = readDemand(study, places, Periods::Refused);
    warnOfIdleMachines(machines, cell.demand);
    cell.proximity = readProximity(study, places, false);
    cell.schedule = readSchedule(study);
    cell.outline = readOutlineChoices(study);
    return cell;
}

Cell cellOf(const Json& study) {
    return readOrThrow(study, readCell);
}

Rows rowsOf(const Cell& cell, const Json& solution) {
    IdIndex names("machine");
    for (const Machine& machine : cell.machines) names.add(machine.id);
    return readOrThrow(solution, [&](const Reader& reader) {
        Rows rows;
        for (const Reader& row : reader["rows"].items(mostRows)) {
            rows.emplace_back();
            for (const Reader& id : row.items(mostMachines)) {
                if (const auto machine = names.find(id)) rows.back().push_back(*machine);
            }
        }
        return rows;
    });
}

Json rowsJson(const Cell& cell, const Rows& rows) {
    Json::Array lists;
    for (const std::vector<int>& row : rows) {
        Json::Array ids;
        for (const int machine : row) ids.emplace_back(cell.machines[machine].id);
        lists.emplace_back(std::move(ids));
    }
    return Json::object({{"rows", std::move(lists)}});
}

}  // namespace shopwright::layout::rows
