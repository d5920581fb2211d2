#include "core/kinds/layout/grouping/model/cell_study.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "core/kinds/layout/grouping/model/json.h"
#include "core/kinds/layout/model/cell_templates.h"
#include "core/study/form.h"

namespace shopwright::layout::grouping {
namespace {

/// Each stay of a product in the cell is a product of its own, at the demand expected over all scenarios.
Json productsWithin(const Plant& plant, const std::set<int>& machines) {
    Json::Array products;
    for (std::size_t index = 0; index < plant.demand.products.size(); ++index) {
        const Product& product = plant.demand.products[index];
        const double trips = plant.demand.stages.front().productTrips[index];
        const double demand = plant.demand.scenarios.empty() ? product.demand : trips * product.batch;
        int stays = 0;
        for (const Routing& routing : product.routings) {
            Json::Array route;
            for (std::size_t step = 0; step <= routing.places.size(); ++step) {
                if (step < routing.places.size() && machines.contains(routing.places[step])) {
                    route.emplace_back(plant.machines[routing.places[step]]);
                } else if (!route.empty()) {
                    Json stay =
                        Json::object({{"id", ++stays == 1 ? product.id : fmt::format("{} ({})", product.id, stays)},
                                      {"demand", demand * routing.share},
                                      {"batch", product.batch},
                                      {"route", std::exchange(route, {})}});
                    products.push_back(product.cost == 1 ? stay : stay.set("cost", product.cost));
                }
            }
        }
    }
    return products;
}

/// `listed` is the plant without its products.
Json flowsWithin(const Plant& listed, const std::set<int>& machines) {
    Json flows = Json::array();
    for (const Flow& flow : listed.traffic().flows) {
        if (!machines.contains(flow.from.place) || !machines.contains(flow.to.place)) continue;
        flows.push(Json::object(
            {{"from", listed.machines[flow.from.place]}, {"to", listed.machines[flow.to.place]}, {"rate", flow.rate}}));
    }
    return flows;
}

CellTemplate templateOf(const Json& study) {
    if (study["model"] == "sites")
        return study.has("distance_matrix") ? CellTemplate::OneWayLoop : CellTemplate::Circle;
    const int rows = study["row_count"].integer(1);
    return rows == 1 ? CellTemplate::Line : rows == 2 ? CellTemplate::DoubleLine : CellTemplate::SeveralRows;
}

/// The cell study with these machines of the grouping in place of its own.
Json withMachines(Json study, const Json& all, const Group& group) {
    const Json before = study["machines"];
    Json machines = Json::array();
    for (const int index : group.machines) {
        const Json& source = all[index];
        const auto kept = before.indexOfId(source["id"].text());
        Json machine = kept ? before[*kept] : source;
        for (const char* size : {"w", "h"}) machine.set(size, source[size].number(machine[size].number(2)));
        machines.push(machine);
    }
    Json::Array rules = study["proximity"].items();
    std::erase_if(rules, [&](const Json& rule) {
        return !machines.indexOfId(rule["a"].text()) || !machines.indexOfId(rule["b"].text());
    });
    if (study.has("proximity")) study.set("proximity", rules);
    study.set("machines", machines);
    if (before.isNull())
        return withTemplate(study, machines.size() > 4 ? CellTemplate::DoubleLine : CellTemplate::Line);
    const double room = study["model"] == "sites" ? static_cast<double>(study["sites"].size())
                                                  : study["per_row"].number(1e9) * study["row_count"].number(1);
    return static_cast<double>(machines.size()) <= room ? study : withTemplate(study, templateOf(study));
}

}  // namespace

Json emptyCellStudy(const std::string& name) {
    return Json::object({{"kind", "layout"}, {"name", name}, {"model", "rows"}});
}

Json withGroup(const Json& cellStudy, const Json& grouping, const Group& group) {
    Json withoutProducts = Json(grouping).erase("products");
    for (std::size_t scenario = 0; scenario < grouping["scenarios"].size(); ++scenario) {
        for (const char* key : {"demand", "batch"}) withoutProducts.eraseAt(Path() / "scenarios" / scenario / key);
    }
    const Plant listed = plantOf(withoutProducts);

    const std::set<int> machines(group.machines.begin(), group.machines.end());
    return withMachines(cellStudy, grouping["machines"], group)
        .set("products", productsWithin(plantOf(grouping), machines))
        .set("flows", flowsWithin(listed, machines));
}

std::vector<std::string> machineNamesOf(const Json& study) {
    return idsOf(study["machines"]);
}

}  // namespace shopwright::layout::grouping
