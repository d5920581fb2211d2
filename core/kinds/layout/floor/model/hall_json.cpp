#include "core/kinds/layout/floor/model/hall_json.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/base/wording.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/lengths.h"
#include "core/kinds/layout/floor/model/polygon.h"
#include "core/kinds/layout/model/demand_json.h"

namespace shopwright::layout::floor {
namespace {

constexpr int largestHall = 2500 * 2500;  // squares
constexpr std::size_t mostOutlineCorners = 2000;

Message hallText(const Floor& floor) {
    return say("the hall of {}", sizeInMetresOrFeet(floor.trueSize.w * floor.unit, floor.trueSize.h * floor.unit));
}

bool isInHall(const Floor& floor, const Extent& extent) {
    return std::min(extent.x, extent.y) >= -gridTolerance && extent.x + extent.w <= floor.trueSize.w + gridTolerance &&
           extent.y + extent.h <= floor.trueSize.h + gridTolerance;
}

/// The coordinate to blame for a thing that is not in the hall.
const char* axisAtFault(const Floor& floor, const Extent& extent) {
    return isInHall(floor, {extent.x, 0, extent.w, 0}) ? "y" : "x";
}

void readSize(const Reader& study, Floor& floor) {
    const Lengths lengths(floor);
    for (const Reader& corner : study["outline"].items(mostOutlineCorners)) {
        const std::vector<Reader> pair = corner.items(2);
        if (pair.size() != 2) corner.expected("a pair of numbers, [x, y]");
        if (pair.size() == 2) floor.outline.push_back({lengths.coordinate(pair[0]), lengths.coordinate(pair[1])});
    }
    if (!floor.outline.empty() && areaOf(floor.outline) <= 0) {
        study["outline"].error("an outline needs at least three corners, with some floor between them");
        floor.outline.clear();
    }
    const Extent bounds = boundsOf(floor.outline);
    const auto side = [&](const char* key, double ofOutline) {
        const bool implied = !study[key].present() && !floor.outline.empty();
        return std::clamp(implied ? ofOutline : lengths.read(study[key], {1, 10'000}), 1.0, 10'000.0);
    };
    floor.trueSize = {side("width", bounds.x + bounds.w), side("height", bounds.y + bounds.h)};
    floor.width = roundedDown(floor.trueSize.w);
    floor.height = roundedDown(floor.trueSize.h);
    if (floor.width * floor.height > largestHall) {
        study["width"].error(
            say("{} has more than {} squares; use a coarser grid", hallText(floor), readable(largestHall)));
        floor.height = largestHall / floor.width;
    }
}

void readZones(const Reader& study, Floor& floor) {
    const Lengths lengths(floor);
    const Rect hall{0, 0, floor.width, floor.height};
    IdIndex ids("zone");
    for (const Reader& item : study["zones"].items(mostPlaces)) {
        Zone zone{.id = item["id"].present() ? ids.add(item["id"]) : fmt::format("zone {}", floor.zones.size() + 1),
                  .type = item["type"].choice<ZoneType>({"blocked", "aisle", "column", "bay"}),
                  .direction = item["direction"].choice<Direction>({"both", "east", "west", "north", "south"}),
                  .trueExtent = lengths.extent(item)};
        zone.rect = commonPart(squaresTouching(zone.trueExtent), hall);
        zone.clearance = lengths.clearance(item["clearance"], zone.type == ZoneType::Blocked ? floor.wallClearance : 0);
        if (const Extent& extent = zone.trueExtent; !isInHall(floor, extent)) {
            item[axisAtFault(floor, extent)].error(
                say("the zone, {} at {}, reaches outside {}",
                    sizeInMetresOrFeet(extent.w * floor.unit, extent.h * floor.unit),
                    pointInMetresOrFeet(extent.x * floor.unit, extent.y * floor.unit), hallText(floor)));
        }
        if (zone.direction != Direction::Both && zone.type != ZoneType::Aisle) {
            item["direction"].warning("only an aisle can be one-way");
            zone.direction = Direction::Both;
        }
        floor.zones.push_back(std::move(zone));
    }
    if (floor.outline.empty()) return;
    for (const Rect& rect : squaresTouching(floor.outline, Part::Outside, hall)) {
        floor.zones.push_back(
            {"the outer wall", rect, ZoneType::Blocked, floor.wallClearance, Direction::Both, extentOf(rect), true});
    }
}

const Zone* obstacleAt(const Floor& floor, Square square) {
    const auto found = std::ranges::find_if(floor.zones, [square](const Zone& zone) {
        return zone.stopsVehicles() && contains(zone.rect, {square.x, square.y, 1, 1});
    });
    return found == floor.zones.end() ? nullptr : &*found;
}

/// A door in the outline belongs to the nearest square that is wholly inside it.
Square squareOfDoor(const Floor& floor, Point point) {
    const Square holding{std::clamp(roundedDown(point.x), 0, floor.width - 1),
                         std::clamp(roundedDown(point.y), 0, floor.height - 1)};
    const Zone* cover = obstacleAt(floor, holding);
    if (!cover || !cover->implied) return holding;
    for (const Square step : {Square{-1, 0}, {0, -1}, {1, 0}, {0, 1}, {-1, -1}, {1, -1}, {-1, 1}, {1, 1}}) {
        const Square near{holding.x + step.x, holding.y + step.y};
        if (contains({0, 0, floor.width, floor.height}, {near.x, near.y, 1, 1}) && !obstacleAt(floor, near))
            return near;
    }
    return holding;
}

Direction awayFromWall(const Floor& floor, const Door& door) {
    const Point middle{door.square.x + 0.5, door.square.y + 0.5};
    const NearestEdge wall = nearestEdge(
        floor.outline.empty() ? cornersOf({0, 0, floor.trueSize.w, floor.trueSize.h}) : floor.outline, middle);
    if (wall.level) return wall.point.y < middle.y ? Direction::South : Direction::North;
    return wall.point.x < middle.x ? Direction::East : Direction::West;
}

Zone apronOf(const Floor& floor, const Door& door) {
    Extent extent{door.truePoint.x - door.width / 2, door.truePoint.y - door.width / 2, door.width, door.width};
    extent.x += door.width / 2 * ((door.facing == Direction::East) - (door.facing == Direction::West));
    extent.y += door.width / 2 * ((door.facing == Direction::South) - (door.facing == Direction::North));
    const Rect own = squaresTouching(extent);
    const int left = std::min(own.x, door.square.x);
    const int top = std::min(own.y, door.square.y);
    const Rect withDoor{left, top, std::max(own.x + own.w, door.square.x + 1) - left,
                        std::max(own.y + own.h, door.square.y + 1) - top};
    const Rect rect = commonPart(withDoor, {0, 0, floor.width, floor.height});
    return {"the apron of " + door.id, rect, ZoneType::Aisle, 0, Direction::Both, extentOf(rect), true};
}

Transport readTransport(const Reader& item, const Floor& floor, IdIndex& ids) {
    Transport transport{.id = ids.add(item["id"]),
                        .speed = item["speed"].number({1e-6, 1000}),
                        .costPerHour = item["cost_per_hour"].number(nonNegative),
                        .handlingSeconds = item["handling_time"].number(nonNegative, 0),
                        .emptyShare = item["empty_share"].number({0, 1}, 1),
                        .hours = item["hours"].number({.least = 1e-6}, Transport().hours),
                        .overhead = item["overhead"].flag(false)};
    if (item["width"].present() || !transport.overhead) {
        const double width = Lengths(floor).size(item["width"]);
        transport.width = std::max(1, roundedUp(width));
        transport.isRounded = width < transport.width - gridTolerance;
    }
    return transport;
}

}  // namespace

void readHall(const Reader& study, Floor& floor) {
    floor.inMetres = study["lengths"].choice<int>({"squares", "metres"}) == 1;
    floor.unit = study["unit"].number({1e-6, 1e6}, 1);
    readSize(study, floor);
    const Lengths lengths(floor);
    floor.clearance = lengths.clearance(study["clearance"], std::min(1000, roundedUp(lengths.squares(1))));
    floor.wallClearance = lengths.clearance(study["wall_clearance"], floor.clearance);
    floor.metric = study["metric"].choice<Metric>({"routed", "manhattan", "euclidean"});
    floor.measure = study["measure"].choice<Measure>({"ports", "centres"});
    if (floor.metric == Metric::Routed && floor.measure == Measure::Centres) {
        study["measure"].error("vehicles drive between ports; to measure between centres, choose a gantry's distance");
        floor.measure = Measure::Ports;
    }
    readZones(study, floor);
}

void readDoor(const Reader& item, Floor& floor, IdIndex& names) {
    const Lengths lengths(floor);
    Door door{.id = names.add(item["id"]), .truePoint = {lengths.coordinate(item["x"]), lengths.coordinate(item["y"])}};
    const Message where =
        say("the door at {}", pointInMetresOrFeet(door.truePoint.x * floor.unit, door.truePoint.y * floor.unit));
    if (!floor.inMetres) door.truePoint = {door.truePoint.x + 0.5, door.truePoint.y + 0.5};
    door.square = squareOfDoor(floor, door.truePoint);
    if (!isInHall(floor, {door.truePoint.x, door.truePoint.y})) {
        item[axisAtFault(floor, {door.truePoint.x, door.truePoint.y})].error(
            say("{} is outside {}", where, hallText(floor)));
    } else if (const Zone* cover = obstacleAt(floor, door.square)) {
        item["x"].error(cover->implied ? say("{} is outside the hall's outline", where)
                                       : say("{} is inside {}, where no vehicle can go", where, cover->id));
    }
    const auto facing = item["facing"].choice<int>({"east", "west", "north", "south"}, -1);
    door.facing = facing < 0 ? awayFromWall(floor, door) : static_cast<Direction>(facing + 1);
    if (item["width"].present()) {
        door.width = lengths.size(item["width"]);
        floor.zones.push_back(apronOf(floor, door));
    }
    floor.doors.push_back(std::move(door));
}

void readTransports(const Reader& study, Floor& floor, IdIndex& ids) {
    constexpr std::size_t mostTransports = 20;
    constexpr int mostNewAisles = 1000;
    for (const Reader& item : study["transports"].items(mostTransports))
        floor.transports.push_back(readTransport(item, floor, ids));
    floor.keepToAisles = study["keep_to_aisles"].flag(false);
    floor.currency = study["currency"].text("");
    floor.period = study["period"].text("year");
    if (const Reader aisles = study["new_aisles"]; aisles.present() && aisles.json() != Json::object()) {
        floor.newAisles = {std::max(1, roundedUp(Lengths(floor).size(aisles["width"]))),
                           aisles["most"].integer({0, mostNewAisles}), aisles["cost_per_m2"].number(nonNegative, 0),
                           aisles["reach_doors"].flag(false)};
    }
    for (const Transport& transport : floor.transports) {
        if (!floor.newAisles || !floor.keepToAisles || transport.overhead || transport.width <= floor.newAisles->width)
            continue;
        study["new_aisles"]["width"].warning(say("the {} needs {}, so it cannot use new aisles of {}{}", transport.id,
                                                 metresText(floor, transport.width),
                                                 metresText(floor, floor.newAisles->width),
                                                 transport.isRounded ? " (both are rounded up to the grid)" : ""));
    }
    if (!floor.transports.empty() && floor.metric != Metric::Routed) {
        study["metric"].warning("each transport says how it travels, so this is not used");
        floor.metric = Metric::Routed;
        floor.measure = Measure::Ports;
    }
}

}  // namespace shopwright::layout::floor
