#include "core/kinds/layout/floor/model/json.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/base/wording.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/model/demand_json.h"

namespace shopwright::layout::floor {
namespace {

constexpr Range hallSides{1, 10'000};
constexpr int largestHall = 2500 * 2500;
constexpr Range clearances{0, 1000};
constexpr Range coordinates{-100'000, 100'000};
constexpr Range sizes{1, 100'000};

Rect readRect(const Reader& item) {
    return {item["x"].integer(coordinates), item["y"].integer(coordinates), item["w"].integer(sizes),
            item["h"].integer(sizes)};
}

int readRotation(const Reader& rotation) {
    if (!rotation.present()) return 0;
    for (const int degrees : {0, 90, 180, 270}) {
        if (rotation.json() == degrees) return degrees;
    }
    rotation.expected("0, 90, 180 or 270");
    return 0;
}

Placement readPlacement(const Reader& item) {
    return {item["x"].integer(coordinates), item["y"].integer(coordinates), readRotation(item["rotation"]),
            item["mirror"].flag(false)};
}

Port readPort(const Reader& item, std::string id, Side usualSide, const Cell& cell) {
    const Side side = item["side"].choice<Side>({"top", "right", "bottom", "left"}, usualSide);
    const int length = side == Side::Top || side == Side::Bottom ? cell.w : cell.h;
    return {std::move(id), side, item["offset"].integer({0, length - 1.0}, (length - 1) / 2)};
}

Cell readCell(const Reader& item, IdIndex& names) {
    Cell cell{.id = names.add(item["id"]), .w = item["w"].integer(sizes), .h = item["h"].integer(sizes)};
    cell.ports = {readPort(item["entry"], "entry", Side::Left, cell),
                  readPort(item["exit"], "exit", Side::Right, cell)};
    IdIndex portIds("port of this cell");
    for (const Port& port : cell.ports) portIds.add(port.id);
    for (const Reader& port : item["ports"].items(62)) {
        cell.ports.push_back(readPort(port, portIds.add(port["id"]), Side::Top, cell));
    }
    if (item["rotations"].present()) {
        for (const Reader& rotation : item["rotations"].requiredItems(100)) {
            cell.rotations.push_back(readRotation(rotation));
        }
    }
    if (cell.rotations.empty()) cell.rotations = {0, 90, 180, 270};
    std::ranges::sort(cell.rotations);
    cell.rotations.erase(std::ranges::unique(cell.rotations).begin(), cell.rotations.end());
    cell.canMirror = item["can_mirror"].flag(false);
    // Emptying the columns of a table leaves an empty object behind.
    const auto given = [](const Reader& part) { return part.present() && part.json() != Json::object(); };
    if (given(item["region"])) cell.region = readRect(item["region"]);
    if (given(item["at"])) cell.at = readPlacement(item["at"]);
    cell.fixed = item["fixed"].flag(false);
    if (cell.fixed && !cell.at) {
        item["fixed"].error("a pinned cell needs a position (\"at\")");
        cell.fixed = false;
    }
    cell.moveCost = readMoveCost(item);
    readRoutingData(item);
    item.allow({"inside", "source"});
    return cell;
}

void readZones(const Reader& study, Floor& floor) {
    IdIndex ids("zone");
    for (const Reader& item : study["zones"].items(mostPlaces)) {
        Zone zone{.id = item["id"].present() ? ids.add(item["id"]) : fmt::format("zone {}", floor.zones.size() + 1),
                  .rect = readRect(item),
                  .type = item["type"].choice<ZoneType>({"blocked", "aisle", "column"})};
        zone.clearance =
            item["clearance"].integer(clearances, zone.type == ZoneType::Blocked ? floor.wallClearance : 0);
        if (!contains({0, 0, floor.width, floor.height}, zone.rect)) {
            item["x"].error(fmt::format("the zone, {} by {} at ({}, {}), reaches outside the hall of {} by {} squares",
                                        zone.rect.w, zone.rect.h, zone.rect.x, zone.rect.y, floor.width, floor.height));
        }
        floor.zones.push_back(std::move(zone));
    }
}

Door readDoor(const Reader& item, const Floor& floor, IdIndex& names) {
    Door door{names.add(item["id"]), {item["x"].integer(coordinates), item["y"].integer(coordinates)}};
    const Rect square{door.square.x, door.square.y, 1, 1};
    const auto cover = std::ranges::find_if(
        floor.zones, [&](const Zone& zone) { return zone.type != ZoneType::Aisle && contains(zone.rect, square); });
    if (!contains({0, 0, floor.width, floor.height}, square)) {
        item["x"].error(fmt::format("the door at ({}, {}) is outside the hall of {} by {} squares", square.x, square.y,
                                    floor.width, floor.height));
    } else if (cover != floor.zones.end()) {
        item["x"].error(
            fmt::format("the door at ({}, {}) is inside {}, where no vehicle can go", square.x, square.y, cover->id));
    }
    return door;
}

int portNamed(const Floor& floor, int place, const Reader* name, bool leaving) {
    if (floor.isDoor(place)) return 0;
    const int usual = leaving ? exitPort : entryPort;
    if (!name || !name->present()) return usual;
    const Cell& cell = floor.cells[place];
    const auto found = std::ranges::find(cell.ports, name->json().text(), &Port::id);
    if (found != cell.ports.end()) return static_cast<int>(found - cell.ports.begin());
    std::vector<std::string> known;
    for (const Port& port : cell.ports) known.push_back('"' + port.id + '"');
    name->expected(fmt::format("a port of {}: {}", cell.id, listed(known, "or")));
    return usual;
}

void readHall(const Reader& study, Floor& floor) {
    floor.width = study["width"].integer(hallSides);
    floor.height = study["height"].integer(hallSides);
    if (floor.width * floor.height > largestHall) {
        study["width"].error(fmt::format("a hall of {} by {} has more than {} squares; use larger squares", floor.width,
                                         floor.height, readable(largestHall)));
        floor.height = largestHall / floor.width;
    }
    floor.unit = study["unit"].number({1e-6, 1e6}, 1);
    floor.clearance = study["clearance"].integer(clearances, 1);
    floor.wallClearance = study["wall_clearance"].integer(clearances, floor.clearance);
    floor.metric = study["metric"].choice<Metric>({"routed", "manhattan", "euclidean"});
    floor.measure = study["measure"].choice<Measure>({"ports", "centres"});
    if (floor.metric == Metric::Routed && floor.measure == Measure::Centres) {
        study["measure"].error("vehicles drive between ports; to measure between centres, choose a gantry's distance");
        floor.measure = Measure::Ports;
    }
}

}  // namespace

Floor readFloor(const Reader& study) {
    Floor floor;
    study.allow({"background"});
    readHall(study, floor);
    readZones(study, floor);

    Places places{.names = IdIndex("cell, door or machine")};
    if (!study["cells"].present()) study["cells"].expected("a list of cells");
    const std::vector<Reader> cells = study["cells"].items(mostPlaces);
    for (const Reader& item : cells) floor.cells.push_back(readCell(item, places.names));
    for (const Reader& item : study["doors"].items(1000)) floor.doors.push_back(readDoor(item, floor, places.names));
    for (int place = 0; place < places.names.size(); ++place) places.placeOfName.push_back(place);
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        for (const Reader& machine : cells[cell]["machines"].items(mostPlaces)) {
            places.names.add(machine);
            places.placeOfName.push_back(cell);
        }
    }
    places.port = [&](int place, const Reader* name, bool leaving) { return portNamed(floor, place, name, leaving); };

    floor.demand = readDemand(study, places, Periods::Allowed);
    floor.proximity = readProximity(study, places, true);
    floor.moveLimits = readMoveLimits(study);
    floor.schedule = readSchedule(study);
    return floor;
}

Floor floorOf(const Json& study) {
    return readOrThrow(study, readFloor);
}

Layout presentLayout(const Floor& floor) {
    Layout layout;
    for (const Cell& cell : floor.cells) layout.push_back(cell.at);
    return layout;
}

Plan planOf(const Floor& floor, const Json& solution) {
    IdIndex cells("cell");
    for (const Cell& cell : floor.cells) cells.add(cell.id);
    Plan plan;
    for (const Json& stage : stagesOf(floor.demand, solution)) {
        plan.push_back(readOrThrow(stage, [&](const Reader& reader) {
            Layout layout(floor.cells.size());
            for (const auto& [id, placement] : reader["placements"].members()) {
                const auto cell = cells.find(id, placement);
                if (cell && placement.present()) layout[*cell] = readPlacement(placement);
            }
            return layout;
        }));
    }
    return plan;
}

Json placementJson(const Placement& placement) {
    Json json = Json::object({{"x", placement.x}, {"y", placement.y}, {"rotation", placement.rotation}});
    return placement.mirror ? json.set("mirror", true) : json;
}

Json planJson(const Floor& floor, const Plan& plan) {
    std::vector<Json> stages;
    for (const Layout& layout : plan) {
        Json::Object placements;
        for (int cell = 0; cell < floor.cellCount(); ++cell) {
            if (layout[cell]) placements.emplace_back(floor.cells[cell].id, placementJson(*layout[cell]));
        }
        stages.push_back(Json::object({{"placements", std::move(placements)}}));
    }
    return solutionOfStages(floor.demand, stages);
}

Json withLayout(Json study, const Layout& layout) {
    Json::Array cells = study["cells"].items();
    for (std::size_t cell = 0; cell < std::min(cells.size(), layout.size()); ++cell) {
        if (!layout[cell]) {
            cells[cell].erase("at").erase("fixed");
            continue;
        }
        Diagnostics faults;
        const bool same = readPlacement(Reader(cells[cell]["at"], faults)) == *layout[cell] && !faults.hasErrors();
        if (!same) cells[cell].set("at", placementJson(*layout[cell]));
    }
    return study.set("cells", std::move(cells));
}

}  // namespace shopwright::layout::floor
