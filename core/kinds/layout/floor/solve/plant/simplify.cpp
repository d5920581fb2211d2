#include "core/kinds/layout/floor/solve/plant/simplify.h"

#include <algorithm>
#include <cmath>

#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/layouts.h"
#include "core/kinds/layout/floor/solve/plant/tariff.h"

namespace shopwright::layout::floor {
namespace {

bool isOnGrid(const std::optional<Placement>& placement) {
    return !placement || (placement->inset.x == 0 && placement->inset.y == 0);
}

void resize(Cell& cell, int w, int h) {
    cell.w = w;
    cell.h = h;
    cell.trueSize = {1.0 * w, 1.0 * h};
    cell.area.reset();
}

/// The squares that it covers, unturned, with its ports where they are.
void freeze(Cell& cell, const Placement& placement) {
    const Rect rect = footprint(cell, placement);
    for (int port = 0; port < std::ssize(cell.ports); ++port) {
        const Square square = portSquare(cell, placement, port);
        const bool level = square.y < rect.y || square.y >= rect.y + rect.h;
        const Side side =
            level ? (square.y < rect.y ? Side::Top : Side::Bottom) : (square.x < rect.x ? Side::Left : Side::Right);
        cell.ports[port] = {cell.ports[port].id, side, level ? square.x - rect.x : square.y - rect.y};
    }
    resize(cell, rect.w, rect.h);
    cell.at = Placement{rect.x, rect.y};
}

}  // namespace

bool suitsFreePlacing(const Floor& floor) {
    const auto isPlain = [](const Cell& cell) {
        const bool homeCounts = cell.fixed || cell.moveCost.any();
        return !cell.anySide && cell.aroundColumns && cell.outside.empty() && !cell.today &&
               (!homeCounts || isOnGrid(cell.at));
    };
    const auto homes = homesOf(floor);
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        if (floor.moveLimits.any() && !isOnGrid(homes[cell])) return false;
    }
    return floor.transports.empty() && floor.paybackPeriods == 1 && !floor.keepToAisles && !floor.newAisles &&
           std::ranges::all_of(floor.cells, isPlain) &&
           std::ranges::all_of(floor.zones, [](const Zone& zone) { return zone.direction == Direction::Both; });
}

Floor forFreePlacing(const Floor& floor) {
    const Tariff tariff(floor);
    const auto homes = homesOf(floor);
    const Layout present = presentLayout(floor);
    const bool countsMoves = movesMatter(floor);
    Floor simple = floor;
    for (int index = 0; index < floor.cellCount(); ++index) {
        Cell& cell = simple.cells[index];
        if (cell.fixed && (cell.anySide || !isOnGrid(cell.at))) {
            freeze(cell, *present[index]);
        } else if (!cell.fixed) {
            const auto start = countsMoves ? homes[index] : cell.at;
            cell.at =
                start ? std::optional(Placement{start->x, start->y, start->rotation, start->mirror}) : std::nullopt;
            resize(cell, cell.w, cell.h);
            for (Port& port : cell.ports) {
                if (cell.anySide) port = {port.id, Side::Top, (cell.w - 1) / 2};
            }
            cell.canMirror = cell.canMirror && !cell.anySide;
        }
        cell.anySide = false;
        cell.today.reset();
        cell.todaySquares.reset();
        cell.moveCost.fixed /= floor.paybackPeriods;
        cell.moveCost.perUnit /= floor.paybackPeriods;
    }
    if (simple.moveLimits.budget) *simple.moveLimits.budget /= floor.paybackPeriods;
    int widest = 0;
    for (DemandCase& stage : simple.demand.stages) {
        stage.traffic.heaviest = tariff.rulePrice(stage.traffic);
        for (Flow& flow : stage.traffic.flows) {
            widest = std::max(widest, tariff.vehicleOf(flow));
            flow.rate = tariff.there(flow) + tariff.back(flow);
        }
    }
    if (floor.transports.empty()) return simple;
    if (widest == 0) simple.metric = Metric::Manhattan;
    simple.clearance = std::max(floor.clearance, widest);
    simple.wallClearance = std::max(floor.wallClearance, widest);
    for (Zone& zone : simple.zones) {
        if (zone.type == ZoneType::Blocked) zone.clearance = std::max(zone.clearance, widest);
        // A column would close the way between two cells, unless it is in one or far from both.
        if (zone.type == ZoneType::Column && widest > 1) {
            const int reach = widest / 2;
            const Rect wider =
                commonPart({zone.rect.x - reach, zone.rect.y - reach, zone.rect.w + 2 * reach, zone.rect.h + 2 * reach},
                           {0, 0, floor.width, floor.height});
            const auto isCovered = [&](const Door& door) {
                return contains(wider, {door.square.x, door.square.y, 1, 1});
            };
            if (std::ranges::none_of(floor.doors, isCovered)) zone.rect = wider;
        }
    }
    return simple;
}

Placement fromFreePlacing(const Cell& cell, Placement placement) {
    if (cell.anySide) placement.side = static_cast<Side>(placement.rotation / 90);
    if (!cell.area) return placement;
    const Extent extent = trueExtent(cell, placement);
    return {.x = placement.x, .y = placement.y, .side = placement.side, .shape = Size{extent.w, extent.h}};
}

Layout fromFreePlacing(const Floor& floor, Layout layout) {
    const Layout present = presentLayout(floor);
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        layout[cell] = floor.cells[cell].fixed ? *present[cell] : fromFreePlacing(floor.cells[cell], *layout[cell]);
    }
    return layout;
}

Floor relaxed(const Floor& floor) {
    Floor loose = floor;
    loose.metric = Metric::Manhattan;
    loose.measure = Measure::Centres;
    loose.moveLimits = {};
    for (DemandCase& stage : loose.demand.stages) stage.traffic.flows.clear();
    for (Cell& cell : loose.cells) {
        if (cell.fixed) {
            freeze(cell, *cell.at);
            continue;
        }
        cell.at.reset();
        const int shortestSide = cell.area ? std::max(1, roundedDown(std::sqrt(*cell.area / cell.mostAspect))) : 0;
        if (cell.area) resize(cell, shortestSide, shortestSide);
    }
    return loose;
}

}  // namespace shopwright::layout::floor
