#include "core/kinds/layout/floor/model/edit/derived_demand.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/kinds/layout/floor/model/edit/derived_cells.h"
#include "core/study/form.h"
#include "core/study/project.h"

namespace shopwright::layout::floor {
namespace {

using Names = std::set<std::string>;

/// The grouping's route between the stops, such as doors, that the workshop had before and after its machines.
Json framed(const Json& route, const Json::Array& before, const Names& machines, const Names& places) {
    const auto isMachine = [&](const Json& stop) {
        return machines.contains(stop.text()) || !places.contains(stop.text());
    };
    const auto first = std::ranges::find_if(before, isMachine);
    Json::Array stops(before.begin(), first);
    stops.insert(stops.end(), route.items().begin(), route.items().end());
    if (first != before.end())
        stops.insert(stops.end(), std::find_if(before.rbegin(), before.rend(), isMachine).base(), before.end());
    return route.size() == 0 ? Json::array() : Json(stops);
}

}  // namespace

Json withDemandOfGrouping(Json floor, const Json& grouping, Json origin) {
    const std::vector<std::string> machineIds = idsOf(grouping["machines"]);
    const std::vector<std::string> placeIds = namesOnFloor(floor);
    const Names machines(machineIds.begin(), machineIds.end());
    const Names places(placeIds.begin(), placeIds.end());
    const Json before = floor["products"];
    const Json::Array& doors = floor["doors"].items();
    const Json::Array throughDoors =
        doors.empty() ? Json::Array() : Json::Array{doors.front()["id"], "", doors[doors.size() > 1 ? 1 : 0]["id"]};
    Json products = Json::array();
    for (Json product : grouping["products"].items()) {
        const auto old = before.indexOfId(product["id"].text());
        const Json::Array& frame =
            !old ? throughDoors
                 : (before[*old]["routes"].size() > 0 ? before[*old]["routes"][std::size_t{0}] : before[*old])["route"]
                       .items();
        const auto reframed = [&](Json owner) {
            return owner.erase("times").set("route", framed(owner["route"], frame, machines, places));
        };
        Json::Array routes = product["routes"].items();
        std::ranges::transform(routes, routes.begin(), reframed);
        products.push(routes.empty() ? reframed(product) : product.set("routes", routes));
    }
    const Json::Array& taken = floor["derived_from"][std::size_t{0}]["products"].items();
    for (const Json& own : before.items()) {
        if (!products.indexOfId(own["id"].text()) && std::ranges::count(taken, own["id"]) == 0) products.push(own);
    }
    const auto both = [](const Json& row, const char* one, const char* other, const Names& names) {
        return names.contains(row[one].text()) && names.contains(row[other].text());
    };
    Json::Array flows = floor["flows"].items();
    std::erase_if(flows, [&](const Json& flow) {
        return both(flow, "from", "to", machines) || !both(flow, "from", "to", places);
    });
    flows.insert(flows.end(), grouping["flows"].items().begin(), grouping["flows"].items().end());
    Json::Array rules = floor["proximity"].items();
    std::erase_if(rules, [&](const Json& rule) { return !both(rule, "a", "b", places); });
    if (floor.has("proximity")) floor.set("proximity", rules);
    if (grouping.has("flow_matrix")) floor.set("flow_matrix", grouping["flow_matrix"]);
    if (grouping["scenarios"].size() > 0 && floor["periods"].size() == 0) floor.set("scenarios", grouping["scenarios"]);
    return floor.set("products", products)
        .set("flows", flows)
        .set("derived_from", Json::array({origin.set("products", idsOf(grouping["products"]))}));
}

Json withHallAroundCells(Json floor) {
    const double aisle = floor["new_aisles"]["width"].number();
    double area = 0;
    double longest = 0;
    for (const Json& cell : floor["cells"].items()) {
        area += (cell["w"].number() + aisle) * (cell["h"].number() + aisle);
        longest = std::max({longest, cell["w"].number(), cell["h"].number()});
    }
    const double height = std::ceil(std::max(longest + 2 * aisle, std::sqrt(2.1 * area / 1.5)));
    const double width = std::ceil(std::max(longest + 2 * aisle, 2.1 * area / height));
    const auto door = [&](const char* name, double x) {
        return Json::object(
            {{"id", unusedName(name, namesOnFloor(floor))}, {"x", x}, {"y", std::floor(height / 2)}, {"width", aisle}});
    };
    const Json doors = Json::array({door("Goods in", 0), door("Goods out", width)});
    return floor.set("width", width).set("height", height).set("doors", doors);
}

}  // namespace shopwright::layout::floor
