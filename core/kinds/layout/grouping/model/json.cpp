#include "core/kinds/layout/grouping/model/json.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/wording.h"
#include "core/kinds/layout/model/demand_json.h"
#include "core/kinds/layout/model/whole_numbers.h"

namespace shopwright::layout::grouping {
namespace {

constexpr std::int64_t mostParts = 50'000;

void readPairs(const Reader& study, const Places& places, Plant& plant) {
    for (const Reader& item : study["pairs"].items(100'000)) {
        const auto first = places.find(item["a"]);
        const auto second = places.find(item["b"]);
        if (!item["rule"].present()) item["rule"].expected(R"("together" or "apart")");
        const Pair pair{first.value_or(0), second.value_or(0), item["rule"].choice<int>({"together", "apart"}) == 0,
                        item["hard"].flag(false), item["weight"].number(nonNegative, 1)};
        if (first && first == second)
            item["b"].error(say("a rule needs two different machines, not {} twice", plant.machines[*first]));
        if (first && second && first != second) plant.pairs.push_back(pair);
    }
}

}  // namespace

Plant readPlant(const Reader& study) {
    Plant plant{.objective = study["objective"].choice<Objective>({"traffic", "efficacy"}),
                .mostInGroup = study["max_size"].optionalInteger({.least = 1}),
                .mostGroups = study["max_groups"].optionalInteger({.least = 1}),
                .allowsResidual = study["allow_residual"].flag(false)};
    Places places{.names = IdIndex("machine")};
    if (!study["machines"].present()) study["machines"].expected("a list of machines");
    const std::vector<Reader> machines = study["machines"].items(mostPlaces);
    for (const Reader& item : machines) {
        plant.machines.push_back(places.names.add(item["id"]));
        for (const char* size : {"w", "h"}) static_cast<void>(item[size].optionalNumber(positive));
        readRoutingData(item);
    }
    readPairs(study, places, plant);
    plant.demand = readDemand(study, places, Periods::Refused);
    warnOfIdleMachines(machines, plant.demand);
    for (const Product& product : plant.demand.products) {
        std::vector<int>& visited = plant.visits.emplace_back();
        for (const Routing& routing : product.routings)
            visited.insert(visited.end(), routing.places.begin(), routing.places.end());
        std::ranges::sort(visited);
        visited.erase(std::ranges::unique(visited).begin(), visited.end());
    }
    plant.schedule = readSchedule(study);
    if (plant.objective == Objective::Traffic && !study["max_size"].present() && machines.size() > 1) {
        study["max_size"].warning(
            "without a limit on the machines in a cell, the least traffic is usually one cell for all");
    }
    return plant;
}

Plant plantOf(const Json& study) {
    return readOrThrow(study, readPlant);
}

Groups groupsOf(const Plant& plant, const Json& solution) {
    IdIndex machines("machine");
    IdIndex products("product");
    for (const std::string& id : plant.machines) machines.add(id);
    for (const Product& product : plant.demand.products) products.add(product.id);
    const auto indicesOf = [](const Reader& list, const IdIndex& ids) {
        std::vector<int> indices;
        for (const Reader& id : list.items(mostParts)) {
            if (const auto index = ids.find(id)) indices.push_back(*index);
        }
        return indices;
    };
    return readOrThrow(solution, [&](const Reader& reader) {
        Groups groups;
        for (const Reader& group : reader["groups"].items(mostParts)) {
            groups.push_back({indicesOf(group["machines"], machines), indicesOf(group["products"], products)});
        }
        return groups;
    });
}

Json groupsJson(const Plant& plant, const Groups& groups) {
    Json::Array list;
    for (const Group& group : groups) {
        if (group == Group{}) continue;
        Json::Array machines;
        Json::Array products;
        for (const int machine : group.machines) machines.emplace_back(plant.machines[machine]);
        for (const int product : group.products) products.emplace_back(plant.demand.products[product].id);
        list.push_back(Json::object({{"machines", std::move(machines)}, {"products", std::move(products)}}));
    }
    return Json::object({{"groups", std::move(list)}});
}

std::optional<Json> readMachinePartMatrix(std::string_view text) {
    std::vector<std::pair<int, std::vector<std::int64_t>>> lines;
    int number = 0;
    for (const std::string_view line : split(text, '\n')) {
        ++number;
        const auto values = wholeNumbersOf(line.substr(0, line.find('#')));
        if (!values && lines.size() < 2) return std::nullopt;
        if (!values) throw InputError(say("line {}: expected a machine's number and the numbers of its parts", number));
        if (!values->empty()) lines.emplace_back(number, *values);
    }
    if (lines.empty() || lines[0].second.size() != 2) return std::nullopt;
    const std::int64_t machineCount = lines[0].second[0];
    const std::int64_t partCount = lines[0].second[1];
    if (machineCount < 1 || partCount < 1) return std::nullopt;
    if (std::cmp_greater(machineCount, mostPlaces) || partCount > mostParts || std::ssize(lines) != machineCount + 1) {
        throw InputError(
            say("line {}: this machine-part matrix announces {} machines and {} parts, and has {} for "
                "machines; the limits are {} and {}",
                lines[0].first, machineCount, partCount, counted(lines.size() - 1, "line"), mostPlaces, mostParts));
    }
    Json::Array machines;
    std::vector<Json::Array> routes(partCount);
    for (const auto& [line, values] : std::span(lines).subspan(1)) {
        const Json id = fmt::format("M{}", values[0]);
        machines.push_back(Json::object({{"id", id}}));
        for (const std::int64_t part : std::span(values).subspan(1)) {
            if (part < 1 || part > partCount)
                throw InputError(say("line {}: there is no part {}; they run from 1 to {}", line, part, partCount));
            routes[part - 1].push_back(id);
        }
    }
    Json::Array products;
    for (const Json::Array& route : routes) {
        products.push_back(Json::object({{"id", fmt::format("P{}", products.size() + 1)}, {"route", route}}));
    }
    return Json::object({{"kind", "layout"},
                         {"model", "grouping"},
                         {"objective", "efficacy"},
                         {"machines", machines},
                         {"products", products}});
}

}  // namespace shopwright::layout::grouping
