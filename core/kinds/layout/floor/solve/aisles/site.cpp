#include "core/kinds/layout/floor/solve/aisles/site.h"

#include <cmath>

#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/layouts.h"

namespace shopwright::layout::floor::aisle_search {
namespace {

constexpr std::array allSides{Side::Top, Side::Right, Side::Bottom, Side::Left};
/// Enough to fill a row's gap within a few per cent; more only dilute the moves.
constexpr std::size_t mostProportions = 16;

Shape shapeOf(const Cell& cell, Placement placement) {
    const Rect rect = footprint(cell, placement);
    Shape shape{rect.w, rect.h, placement};
    shape.placement.x = shape.placement.y = 0;
    for (int port = 0; port < (cell.anySide ? 1 : std::ssize(cell.ports)); ++port) {
        const Square placed = portSquare(cell, placement, port);
        const Square square = shape.ports.emplace_back(Square{placed.x - rect.x, placed.y - rect.y});
        shape.sides.push_back(square.y < 0         ? Side::Top
                              : square.y >= rect.h ? Side::Bottom
                              : square.x < 0       ? Side::Left
                                                   : Side::Right);
    }
    return shape;
}

bool keepsProportions(const Cell& cell, Size size) {
    return size.w * size.h >= *cell.area * (1 - gridTolerance) &&
           std::max(size.w, size.h) <= cell.mostAspect * std::min(size.w, size.h) * (1 + gridTolerance);
}

/// The rectangles of whole squares that hold the area and hold no smaller one that does.
std::vector<Size> proportionsOf(const Cell& cell, const Box& range) {
    std::vector<Size> all;
    for (int w = 1; w <= range.width(); ++w) {
        const Size size{1.0 * w, 1.0 * std::max(roundedUp(*cell.area / w), roundedUp(w / cell.mostAspect))};
        if (keepsProportions(cell, size) && size.h <= range.height() && (all.empty() || size.h < all.back().h))
            all.push_back(size);
    }
    if (all.size() <= mostProportions) return all.empty() ? std::vector{cell.trueSize} : all;
    std::vector<Size> spread;
    for (std::size_t index = 0; index < mostProportions; ++index)
        spread.push_back(all[index * (all.size() - 1) / (mostProportions - 1)]);
    return spread;
}

std::vector<Placement> stancesOf(const Cell& cell, const Box& range) {
    std::vector<Placement> stances;
    if (cell.area) {
        for (const Size size : proportionsOf(cell, range)) stances.push_back({.shape = size});
        return stances;
    }
    for (const int rotation : cell.rotations) {
        const bool repeats = cell.anySide && std::ranges::count(cell.rotations, rotation - 180) > 0;
        if (!repeats) stances.push_back({.rotation = rotation});
        if (cell.canMirror && !cell.anySide) stances.push_back({.rotation = rotation, .mirror = true});
    }
    return stances;
}

bool mayStandAs(const Cell& cell, const Placement& placement) {
    return std::ranges::count(cell.rotations, placement.rotation) > 0 && (cell.canMirror || !placement.mirror) &&
           (!cell.area || keepsProportions(cell, *placement.shape) || standsAsToday(cell, placement));
}

int squaresOutside(const Box& range, const Box& box) {
    return std::max(0, range.left - box.left) + std::max(0, box.right - range.right) +
           std::max(0, range.top - box.top) + std::max(0, box.bottom - range.bottom);
}

}  // namespace

Site::Site(const Floor& studied, std::size_t first, std::size_t last,
           const std::vector<std::optional<Placement>>& homes)
    : floor(studied), hall{0, 0, floor.width, floor.height}, clearance(floor.clearance) {
    countsMoves = movesMatter(floor);
    for (int cell = 0; cell < floor.cellCount(); ++cell) addCell(floor.cells[cell], homes[cell]);
    for (const Door& door : floor.doors) addDoor(door);
    addTrips(first, last);
    mapObstacles();
    addGivenAisles();
    for (int rule = 0; rule < std::ssize(floor.proximity); ++rule) {
        for (const int place : {floor.proximity[rule].first, floor.proximity[rule].second})
            places[place].rules.push_back(rule);
    }
    measureScales();
    findCloseNeighbours();
}

void Site::findCloseNeighbours() {
    std::vector<std::pair<int, Box>> settled;
    for (const int cell : movable) {
        if (!places[cell].homeIsToday) continue;
        const Box box = Box::of(footprint(floor.cells[cell], *floor.cells[cell].today));
        places[cell].homeIsClear = std::ranges::none_of(floor.zones, [&box](const Zone& zone) {
            return zone.keepsCellsOut() && !box.within(Box::of(zone.rect)).empty();
        });
        for (int other = 0; other < std::ssize(places); ++other) {
            if (places[other].movable) continue;
            // Only an aisle keeps a port free of a neighbour that has no clearance.
            const bool needsGap = !floor.isDoor(other) && !(places[other].docked && floor.cells[other].anySide);
            const Shape& shape = places[other].shapes.front();
            const Square corner = *places[other].home;
            const Box taken{corner.x, corner.y, corner.x + shape.w, corner.y + shape.h};
            if (!box.within(taken.grown(needsGap ? clearance : 0)).empty()) places[cell].homeIsClear = false;
        }
        for (const auto& [other, beside] : settled) {
            const int depth = std::min(
                {box.right - beside.left, beside.right - box.left, box.bottom - beside.top, beside.bottom - box.top});
            if (depth <= 0 && depth + clearance > 0) closeNeighbours.push_back({cell, other, depth + clearance});
        }
        settled.emplace_back(cell, box);
    }
}

void Site::addCell(const Cell& cell, const std::optional<Placement>& home) {
    Place place{.range = hall.grown(-floor.wallClearance), .movable = !cell.fixed};
    if (cell.region) place.range = place.range.within(Box::of(*cell.region));
    Cell elsewhere = cell;
    elsewhere.todaySquares.reset();
    const auto addShapes = [&](Placement stance, bool onlyAtHome) {
        const std::optional<Side> chosen = stance.side;
        for (const Side side : allSides) {
            if (chosen ? side != *chosen : !cell.anySide && side != Side::Top) continue;
            if (cell.anySide) stance.side = side;
            place.shapes.push_back(shapeOf(onlyAtHome ? cell : elsewhere, stance));
            place.shapes.back().onlyAtHome = onlyAtHome;
        }
    };
    if (!cell.fixed) {
        for (const Placement& stance : stancesOf(cell, place.range)) addShapes(stance, false);
        movable.push_back(static_cast<int>(places.size()));
    }
    if (cell.fixed || (home && countsMoves && mayStandAs(cell, *home))) {
        const Placement& stand = cell.fixed ? *cell.at : *home;
        addShapes(stand, true);
        place.home = {stand.x, stand.y};
        place.homeIsToday = standsAsToday(cell, stand);
    }
    if (home && countsMoves) place.homeCentre = centreOf(footprint(cell, *home));
    place.facing.resize(place.shapes.front().ports.size());
    for (int index = 0; index < std::ssize(place.shapes); ++index) {
        Shape& shape = place.shapes[index];
        if (home && place.home) {
            Placement there = shape.placement;
            there.x = place.home->x;
            there.y = place.home->y;
            shape.fitsHome = staysAt(*home, there);
        }
        for (std::size_t port = 0; port < shape.ports.size() && !shape.onlyAtHome; ++port) {
            place.facing[port].at(static_cast<std::size_t>(shape.sides[port])).push_back(index);
        }
    }
    places.push_back(std::move(place));
}

void Site::addDoor(const Door& door) {
    places.push_back({.shapes = {{.ports = {{0, 0}}, .sides = {Side::Top}, .onlyAtHome = true}}, .home = door.square});
}

void Site::mapObstacles() {
    std::vector<Box> closed;
    std::vector<Box> blocked;
    std::vector<Box> columns;
    std::vector<Box> aisles;
    std::array<std::vector<Box>, 2> oneWay;
    for (const Zone& zone : floor.zones) {
        const Box box = Box::of(zone.rect);
        if (box.empty()) continue;
        if (zone.keepsCellsOut()) closed.push_back(box.grown(zone.clearance));
        if (zone.stopsVehicles()) blocked.push_back(box);
        if (zone.type == ZoneType::Column) columns.push_back(box);
        if (zone.type == ZoneType::Aisle) aisles.push_back(box);
        if (zone.direction != Direction::Both)
            oneWay.at(zone.direction == Direction::East || zone.direction == Direction::West ? 1 : 0).push_back(box);
    }
    for (const Cell& cell : floor.cells) {
        if (!cell.fixed) continue;
        blocked.push_back(Box::of(footprint(cell, *cell.at)));
        closed.push_back(blocked.back().grown(clearance));
    }
    for (const Door& door : floor.doors) closed.push_back(Box::of(door.square));
    oneWayBoxes_ = {BoxSet(oneWay[0]), BoxSet(oneWay[1])};
    closedBoxes_ = BoxSet(closed);
    closed_ = {floor.width, floor.height, closed};
    blockedBoxes_ = BoxSet(blocked);
    blocked_ = {floor.width, floor.height, blocked};
    columnBoxes_ = BoxSet(columns);
    columns_ = {floor.width, floor.height, columns};
    inGivenAisles_ = {floor.width, floor.height, aisles};
    for (Stop& stop : stops) {
        if (!floor.isDoor(stop.place)) continue;
        const Square door = *places[stop.place].home;
        stop.room =
            boxAt(true, freeRun(true, {door.y, door.y + 1}, door.x), freeRun(false, {door.x, door.x + 1}, door.y));
    }
}

void Site::measureScales() {
    double sizes = 0;
    for (const int cell : movable) sizes += std::sqrt(1.0 * floor.cells[cell].w * floor.cells[cell].h) + clearance;
    double rates = 0;
    for (const Trip& trip : trips) {
        for (const int stop : {trip.from, trip.to}) rates += places[stops[stop].place].movable ? trip.rate : 0;
    }
    if (movable.empty()) return;
    cellSize = sizes / static_cast<double>(movable.size());
    pull =
        rates > 0 ? rates / static_cast<double>(movable.size()) : std::max({rulePrice, aislePrice * aisleWidth, 1e-9});
}

int Site::faultOf(int cell, const Shape& shape, const Box& box) const {
    constexpr int blockedPort = 2;  // about the shift that frees it
    const Cell& own = floor.cells[cell];
    const Place& place = places[cell];
    int fault = 0;
    for (std::size_t port = 0; floor.measure == Measure::Ports && port < shape.ports.size(); ++port) {
        const Square square{box.left + shape.ports[port].x, box.top + shape.ports[port].y};
        const Square behind{std::clamp(square.x, box.left, box.right - 1),
                            std::clamp(square.y, box.top, box.bottom - 1)};
        if (!hall.holds(square) || blocked_.countIn(Box::of(square)) > 0) fault += blockedPort;
        if (place.movable && !floor.transports.empty() && columns_.countIn(Box::of(behind)) > 0) fault += blockedPort;
    }
    if (!place.movable) return fault;
    const bool mayTouchWall = place.homeIsToday && shape.onlyAtHome;
    fault += squaresOutside(mayTouchWall ? (own.region ? hall.within(Box::of(*own.region)) : hall) : place.range, box);
    if (own.todaySquares && !shape.onlyAtHome) {
        // There it would take other squares than this shape has.
        Placement there = shape.placement;
        there.x = box.left;
        there.y = box.top;
        fault += standsAsToday(own, there) ? 1 : 0;
    }
    if (!(shape.onlyAtHome && place.homeIsClear) && closed_.countIn(box) > 0) fault += closedBoxes_.penetration(box);
    if (!own.aroundColumns && columns_.countIn(box) > 0) fault += columnBoxes_.penetration(box);
    for (const int index : own.outside) {
        const Box bay = Box::of(floor.zones[index].rect);
        fault += std::max(
            0, std::min({box.right - bay.left, bay.right - box.left, box.bottom - bay.top, bay.bottom - box.top}));
    }
    return fault;
}

int Site::faultOfAisle(const Box& box, bool level) const {
    // Laid along a one-way aisle it would make that two-way, which is not what the designer asked for.
    return squaresOutside(hall, box) + oneWayBoxes_[level ? 1 : 0].penetration(box) +
           (blocked_.countIn(box) > 0 ? blockedBoxes_.penetration(box) : 0);
}

Span Site::freeRun(bool level, Span band, int around) const {
    const Span whole = along(level, hall);
    around = std::clamp(around, whole.from, whole.to - 1);
    Span run{around, around};
    for (int step = static_cast<int>(std::bit_floor(static_cast<unsigned>(whole.length()))); step > 0; step /= 2) {
        if (run.from - step >= whole.from && blocked_.countIn(boxAt(level, {run.from - step, around + 1}, band)) == 0)
            run.from -= step;
        if (run.to + step <= whole.to && blocked_.countIn(boxAt(level, {around, run.to + step}, band)) == 0)
            run.to += step;
    }
    return run;
}

}  // namespace shopwright::layout::floor::aisle_search
