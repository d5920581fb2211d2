#include "core/kinds/layout/floor/explain/diagnosis.h"

#include <algorithm>
#include <cmath>

#include "core/base/wording.h"
#include "core/kinds/layout/floor/check/check.h"
#include "core/kinds/layout/floor/check/vehicle_router.h"
#include "core/kinds/layout/floor/explain/area_balance.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/layouts.h"
#include "core/kinds/layout/floor/model/lengths.h"

namespace shopwright::layout::floor {
namespace {

bool mayLayAisles(const Floor& floor) {
    return floor.newAisles && floor.newAisles->most > 0;
}

std::vector<Finding> brokenByPlaced(const Floor& floor, const Layout& layout) {
    std::vector<Finding> faults;
    for (std::size_t stage = 0; stage < floor.demand.stages.size() && faults.empty(); ++stage) {
        for (const BrokenRule& rule : surveyLayout(floor, layout, stage).broken) {
            if (rule.where) faults.push_back(rule.finding);
        }
    }
    return faults;
}

/// Those that some flow uses; the one of a study without transports is a square wide.
std::vector<Transport> vehiclesInUse(const Floor& floor) {
    std::vector<Transport> vehicles;
    const std::vector<Transport> all =
        floor.transports.empty() ? std::vector<Transport>{{.id = "vehicle"}} : floor.transports;
    for (int index = 0; index < std::ssize(all) && hasVehicleRules(floor); ++index) {
        const auto usesIt = [index](const DemandCase& stage) {
            return std::ranges::count(stage.traffic.flows, index, &Flow::transport) > 0;
        };
        if (!all[index].overhead && std::ranges::any_of(floor.demand.stages, usesIt)) vehicles.push_back(all[index]);
    }
    return vehicles;
}

Finding tooWide(const Floor& floor, const Transport& vehicle) {
    Finding finding{.items = {{"transport", vehicle.id}}};
    int widest = mayLayAisles(floor) ? floor.newAisles->width : 0;
    for (const Zone& zone : floor.zones) {
        if (zone.type != ZoneType::Aisle || zone.implied) continue;
        widest = std::max(widest, std::min(zone.rect.w, zone.rect.h));
        finding.items.push_back({"zone", zone.id});
    }
    finding.message =
        widest == 0
            ? say("The {} keeps to aisles, but there is none, and none may be laid. Draw aisles, or allow new ones.",
                  vehicle.id)
            : say("The {} needs {}, but the widest aisle has {}.", vehicle.id, metresText(floor, vehicle.width),
                  metresText(floor, widest));
    if (widest > 0 && vehicle.isRounded) finding.message += " Both are rounded up to the grid.";
    return finding;
}

bool fitsGivenAisles(const Floor& floor, const Transport& vehicle) {
    Floor withoutAprons = floor;
    std::erase_if(withoutAprons.zones, [](const Zone& zone) { return zone.implied && zone.type == ZoneType::Aisle; });
    return VehicleRouter(withoutAprons, {std::vector<std::optional<Placement>>(floor.cells.size())}, vehicle.width,
                         true)
        .standsAnywhere();
}

double areaOfCell(const Cell& cell) {
    return cell.area.value_or(1.0 * cell.w * cell.h);
}

/// Each cell with its clearance, and half an aisle along its shorter side.
std::optional<Finding> crowding(const Floor& floor) {
    constexpr double fullEnough = 0.8;  // rectangles seldom pack closer in a real hall
    const int aisle = mayLayAisles(floor) ? floor.newAisles->width : 0;
    double needed = 0;
    for (const Cell& cell : floor.cells) {
        const double frontage = cell.area ? std::sqrt(*cell.area / cell.mostAspect) : std::min(cell.w, cell.h);
        needed += (frontage + floor.clearance) * (areaOfCell(cell) / frontage + (floor.clearance + aisle) / 2.0);
    }
    const double free = areaBalanceOf(floor, {std::vector<std::optional<Placement>>(floor.cells.size())}).free;
    if (needed < fullEnough * free) return std::nullopt;
    return Finding{say("Cells, their clearances and aisles need about {} of the {} that are free{}.",
                       areaText(floor, needed), areaText(floor, free),
                       needed < free ? ", and rectangles seldom pack so closely" : "")};
}

std::optional<Finding> lackOfFrontage(const Floor& floor) {
    if (!floor.keepToAisles) return std::nullopt;
    double needed = 0;
    for (const Cell& cell : floor.cells) {
        needed += floor.clearance + (cell.area ? std::sqrt(*cell.area / cell.mostAspect) : std::min(cell.w, cell.h));
    }
    double offered = mayLayAisles(floor) ? 2.0 * floor.newAisles->most * std::max(floor.width, floor.height) : 0;
    for (const Zone& zone : floor.zones)
        offered += zone.type == ZoneType::Aisle && !zone.implied ? 2 * std::max(zone.rect.w, zone.rect.h) : 0;
    if (needed < 0.75 * offered) return std::nullopt;
    return Finding{say("The cells need about {} along aisles, and the aisles offer at most {}. Allow more new aisles.",
                       inMetresOrFeet(needed * floor.unit, 0), inMetresOrFeet(offered * floor.unit, 0))};
}

std::optional<Finding> cellsWithTwoPorts(const Floor& floor) {
    Finding finding;
    std::vector<std::string> names;
    for (int index = 0; index < floor.cellCount() && floor.keepToAisles; ++index) {
        const Cell& cell = floor.cells[index];
        if (cell.anySide || cell.ports[entryPort].side == cell.ports[exitPort].side) continue;
        names.push_back(cell.id);
        finding.items.push_back(floor.itemOf(index));
    }
    finding.message =
        say("Entry and exit are on different sides of {}, which takes two aisles for each. "
            "Set their access to \"Any side\" if you can.",
            listed(names));
    return names.empty() ? std::nullopt : std::optional(finding);
}

}  // namespace

std::vector<Finding> faultsOfHallAndPins(const Floor& floor) {
    // New aisles could go wherever the floor is free, and make any one-way aisle a junction.
    Floor open = floor;
    if (mayLayAisles(floor)) {
        open.keepToAisles = false;
        for (Zone& zone : open.zones) zone.direction = Direction::Both;
    }
    Layout pinned;
    std::vector<int> undecided;  // pinned cells whose side is open
    for (const Cell& cell : floor.cells) {
        const bool sideIsOpen = cell.fixed && cell.anySide && !cell.at->side;
        if (sideIsOpen) undecided.push_back(static_cast<int>(pinned.placements.size()));
        pinned.placements.push_back(cell.fixed && !sideIsOpen ? cell.at : std::nullopt);
    }
    for (const Transport& vehicle : vehiclesInUse(floor)) {
        if (open.keepToAisles && !VehicleRouter(open, pinned, vehicle.width, true).standsAnywhere())
            return {tooWide(floor, vehicle)};
    }
    std::vector<Finding> faults = brokenByPlaced(open, pinned);
    for (std::size_t next = 0; next < undecided.size() && faults.empty(); ++next) {
        Layout trial = pinned;
        trial[undecided[next]] = floor.cells[undecided[next]].at;
        faults = brokenByPlaced(open, withSidesChosen(open, trial));
        for (const Side side : {Side::Top, Side::Right, Side::Bottom, Side::Left}) {
            trial[undecided[next]]->side = side;
            if (!faults.empty() && brokenByPlaced(open, trial).empty()) faults.clear();
        }
    }
    if (!faults.empty())
        faults.insert(faults.begin(), {"The hall, its doors and the pinned cells break these rules by themselves."});
    return faults;
}

std::vector<Finding> lackOfFloor(const Floor& floor) {
    double needed = 0;
    for (const Cell& cell : floor.cells) {
        // Where it stands today, a cell may take less than it must anywhere else.
        const Rect today = cell.today ? footprint(cell, *cell.today) : Rect();
        const double least = cell.today ? std::min(areaOfCell(cell), 1.0 * today.w * today.h) : areaOfCell(cell);
        needed += cell.fixed && cell.area ? 0 : least;
    }
    const AreaBalance empty = areaBalanceOf(floor, {std::vector<std::optional<Placement>>(floor.cells.size())});
    if (needed <= empty.free + empty.columns) return {};
    return {{say("On the grid the cells need {}, more than the {} that the hall has for them, even without aisles.",
                 areaText(floor, needed), areaText(floor, empty.free + empty.columns))}};
}

std::vector<Finding> likeliestObstacles(const Floor& floor, const Json& nearestMiss) {
    constexpr std::size_t mostBrokenNamed = 12;
    std::vector<Finding> findings;
    for (const Transport& vehicle : vehiclesInUse(floor)) {
        const bool fitsNew = mayLayAisles(floor) && floor.newAisles->width >= vehicle.width;
        if (floor.keepToAisles && !fitsNew && !fitsGivenAisles(floor, vehicle))
            findings.push_back(tooWide(floor, vehicle));
    }
    for (const auto& suspect : {crowding(floor), lackOfFrontage(floor), cellsWithTwoPorts(floor)}) {
        if (suspect) findings.push_back(*suspect);
    }
    const Message verdict = "No layout was found, but one may exist. ";
    if (findings.empty()) findings.push_back({"Allow more time or more new aisles, or ease a rule below."});
    findings.front().message = verdict + findings.front().message;
    if (nearestMiss.isNull()) return findings;
    std::vector<Finding> broken = check(floor, planOf(floor, nearestMiss)).violations;
    broken.resize(std::min(broken.size(), mostBrokenNamed));
    for (Finding& rule : broken)
        findings.push_back({say("In the nearest miss: {}", rule.message), std::move(rule.items)});
    return findings;
}

}  // namespace shopwright::layout::floor
