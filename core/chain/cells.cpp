#include "core/chain/cells.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/kinds/layout/grouping/check/check.h"
#include "core/kinds/layout/grouping/model/json.h"
#include "core/kinds/layout/model/cell_templates.h"
#include "core/study/form.h"

namespace shopwright::chain {
namespace {

using layout::CellTemplate;
using layout::grouping::Group;
using layout::grouping::Plant;

/// Each stay of a product in the cell is a product of its own, at the demand expected over all scenarios.
Json productsWithin(const Plant& plant, const std::set<int>& machines) {
    Json::Array products;
    for (std::size_t index = 0; index < plant.demand.products.size(); ++index) {
        const layout::Product& product = plant.demand.products[index];
        const double trips = plant.demand.stages.front().productTrips[index];
        const double demand = plant.demand.scenarios.empty() ? product.demand : trips * product.batch;
        int stays = 0;
        for (const layout::Routing& routing : product.routings) {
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
    for (const layout::Flow& flow : listed.traffic().flows) {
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
        return layout::withTemplate(study, machines.size() > 4 ? CellTemplate::DoubleLine : CellTemplate::Line);
    const double room = study["model"] == "sites" ? static_cast<double>(study["sites"].size())
                                                  : study["per_row"].number(1e9) * study["row_count"].number(1);
    return static_cast<double>(machines.size()) <= room ? study : layout::withTemplate(study, templateOf(study));
}

/// For each group, the existing study that shares most machines with it; each study serves one group at most.
std::vector<std::optional<std::size_t>> matchStudies(const Project& project, const std::vector<std::size_t>& studies,
                                                     const Plant& plant, const std::vector<Group>& groups) {
    std::vector<std::tuple<std::ptrdiff_t, std::size_t, std::size_t>> overlaps;
    for (const std::size_t study : studies) {
        const std::vector<std::string> ids = idsOf(project.studies[study].data["machines"]);
        const std::set<std::string> own(ids.begin(), ids.end());
        for (std::size_t group = 0; group < groups.size(); ++group) {
            const auto shared = std::ranges::count_if(
                groups[group].machines, [&](int machine) { return own.contains(plant.machines[machine]); });
            if (shared > 0) overlaps.emplace_back(-shared, group, study);
        }
    }
    std::ranges::sort(overlaps);
    std::vector<std::optional<std::size_t>> matches(groups.size());
    for (const auto& [shared, group, study] : overlaps) {
        if (!matches[group] && std::ranges::count(matches, std::optional(study)) == 0) matches[group] = study;
    }
    return matches;
}

}  // namespace

std::vector<std::size_t> cellStudiesOf(const Project& project, std::size_t grouping) {
    std::vector<std::size_t> cells;
    for (std::size_t index = 0; index < project.studies.size(); ++index) {
        const Json& data = project.studies[index].data;
        if ((data["model"] == "rows" || data["model"] == "sites") && groupingOf(project, data) == grouping)
            cells.push_back(index);
    }
    return cells;
}

void deriveCells(Project& project, std::size_t grouping) {
    const Study source = project.studies[grouping];
    const Plant plant = layout::grouping::plantOf(source.data);
    const Candidate* result = presentResult(source);
    if (!result)
        throw InputError(fmt::format("\"{}\" has no result for its present data; solve it first", source.name()));
    std::vector<Group> groups = layout::grouping::groupsOf(plant, result->solution);
    std::erase_if(groups, [](const Group& group) { return group.machines.empty(); });
    Json withoutProducts = Json(source.data).erase("products");
    for (std::size_t scenario = 0; scenario < source.data["scenarios"].size(); ++scenario) {
        for (const char* key : {"demand", "batch"}) withoutProducts.eraseAt(Path() / "scenarios" / scenario / key);
    }
    const Plant listed = layout::grouping::plantOf(withoutProducts);

    const std::vector<std::size_t> existing = cellStudiesOf(project, grouping);
    const auto matches = matchStudies(project, existing, plant, groups);
    for (const std::size_t study : existing) project.studies[study].data.erase("derived_from");
    std::vector<std::string> taken = plant.machines;
    for (const Study& study : project.studies) taken.push_back(study.name());
    const Json origins = Json::array({originOf(source)});
    for (std::size_t index = 0; index < groups.size(); ++index) {
        if (!matches[index]) {
            taken.push_back(unusedName(fmt::format("Cell {}", index + 1), taken));
            project.studies.push_back({Json::object({{"kind", "layout"}, {"name", taken.back()}, {"model", "rows"}})});
        }
        Json& study = project.studies[matches[index].value_or(project.studies.size() - 1)].data;
        const std::set<int> machines(groups[index].machines.begin(), groups[index].machines.end());
        study = withMachines(study, source.data["machines"], groups[index]);
        study.set("products", productsWithin(plant, machines))
            .set("flows", flowsWithin(listed, machines))
            .set("derived_from", origins);
    }
}

}  // namespace shopwright::chain
