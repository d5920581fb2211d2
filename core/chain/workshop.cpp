#include "core/chain/workshop.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "core/catalog/study_types.h"
#include "core/chain/cells.h"
#include "core/chain/floor_cell.h"
#include "core/chain/vehicles.h"
#include "core/kinds/layout/floor/model/starter.h"
#include "core/study/checked_solve.h"

namespace shopwright::chain {
namespace {

using Names = std::set<std::string>;

void solveIfNeeded(Study& study, const RunControl& control) {
    if (presentResult(study) || study.data["kind"] != "layout") return;
    const double start = control.seconds();
    Candidate answer = solveStudy(typeOf(study.data), study.data, control.silent()).front();
    if (!answer.hasSolution()) {
        throw InputError(fmt::format("\"{}\" could not be solved. {}", study.name(),
                                     answer.reasons.empty() ? "" : answer.reasons.front().message));
    }
    answer.seconds = std::max(0.0, std::round(1e4 * (answer.seconds - start)) / 1e4);
    answer.name = "Solved";
    addCandidate(study, std::move(answer));
}

std::vector<std::size_t> solvedCells(Project& project, std::size_t grouping, const RunControl& control) {
    solveIfNeeded(project.studies[grouping], control.share(0.4));
    deriveCells(project, grouping);
    const std::vector<std::size_t> cells = cellStudiesOf(project, grouping);
    for (std::size_t done = 0; done < cells.size(); ++done) {
        solveIfNeeded(project.studies[cells[done]], control.share(1.0 / static_cast<double>(cells.size() - done)));
    }
    return cells;
}

/// Reshapes the cells that have a source. Those made from the grouping go if their study has left it.
Json withCells(Json floor, const Project& project, const std::vector<std::size_t>& ofGrouping) {
    std::set<std::size_t> waiting(ofGrouping.begin(), ofGrouping.end());
    Json cells = Json::array();
    for (const Json& cell : floor["cells"].items()) {
        const auto source = findSource(project, cell["source"]);
        const bool grouped = cell["source"]["grouped"].flag();
        const bool ofThis = source && waiting.erase(*source) > 0;
        if (grouped && !ofThis && !ofGrouping.empty()) continue;
        Json shaped =
            source && canBeCell(project.studies[*source].data) ? shapedAs(cell, project.studies[*source], floor) : cell;
        if (!ofThis && cell.has("machines")) shaped.set("machines", cell["machines"]);
        cells.push(ofThis ? shaped.setAt(Path() / "source" / "grouped", true) : shaped);
    }
    floor.set("cells", cells);
    for (const std::size_t study : waiting) {
        floor = withStudyAsCell(floor, project.studies[study], std::nullopt);
        floor.setAt(Path() / "cells" / (floor["cells"].size() - 1) / "source" / "grouped", true);
    }
    return floor;
}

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

/// Takes over the grouping's products, flows and scenarios, and drops what refers to places that are gone.
Json withDemand(Json floor, const Study& source) {
    const Json& grouping = source.data;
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
        .set("derived_from", Json::array({originOf(source).set("products", idsOf(grouping["products"]))}));
}

/// About half filled, with a door at each end.
Json withHall(Json floor) {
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

}  // namespace

void deriveWorkshop(Project& project, std::size_t grouping, const RunControl& control) {
    const std::vector<std::size_t> cells = solvedCells(project, grouping, control);
    std::vector<std::string> taken;
    for (const Study& study : project.studies) taken.push_back(study.name());
    const Json empty = layout::floor::blankStudy().set("name", unusedName("Workshop", taken));
    project.studies.push_back({withDemand(withHall(withCells(empty, project, cells)), project.studies[grouping])});
}

void refresh(Project& project, std::size_t study, const RunControl& control) {
    const Json data = project.studies[study].data;
    if (data["kind"] == "agv") {
        if (const auto workshop = findSource(project, data["derived_from"][0]))
            project.studies[study].data = refreshedVehicleStudy(data, project.studies[*workshop], control);
        return;
    }
    const auto grouping = groupingOf(project, data);
    if (!data.has("cells")) {
        if (!grouping) return;
        solveIfNeeded(project.studies[*grouping], control);
        return deriveCells(project, *grouping);
    }
    const std::vector<std::size_t> cells =
        grouping ? solvedCells(project, *grouping, control.share(0.8)) : std::vector<std::size_t>();
    for (const Json& cell : data["cells"].items()) {
        const auto source = findSource(project, cell["source"]);
        if (source && canBeCell(project.studies[*source].data))
            solveIfNeeded(project.studies[*source], control.share(0.5));
    }
    const Json floor = withCells(data, project, cells);
    project.studies[study].data = grouping ? withDemand(floor, project.studies[*grouping]) : floor;
}

}  // namespace shopwright::chain
