#include "core/kinds/layout/floor/check/figures.h"

#include <algorithm>

#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/layouts.h"

namespace shopwright::layout::floor {
namespace {

void addCosts(const Floor& floor, const PlanSurvey& survey, std::vector<Figure>& figures) {
    const Cost& cost = survey.cost;
    const std::string unit = floor.demand.hasPeriods ? costUnit(floor) : runningCostUnit(floor);
    const bool spreadsMoves = floor.inMetres && !floor.demand.hasPeriods && hasMoveCosts(floor);
    figures.push_back({spreadsMoves ? "Cost with the moves" : "Total cost", cost.total(), unit, Better::Lower});
    if (spreadsMoves) {
        figures.push_back({"Running cost", cost.running(), unit, Better::Lower});
        figures.push_back({"Moving, once", cost.moving, costUnit(floor), Better::Lower});
    }
    if (floor.transports.empty()) {
        figures.push_back({"Handling", cost.handling, costUnit(floor), Better::Lower});
    } else {
        figures.push_back({"Driving", cost.driving, costUnit(floor), Better::Lower});
        figures.push_back({"Handling", cost.handling - cost.driving, costUnit(floor), Better::Lower});
    }
    if (floor.newAisles && floor.newAisles->costPerSquareMetre > 0)
        figures.push_back({"Aisles", cost.aisles, costUnit(floor), Better::Lower});
    const bool hasSoftRules = !std::ranges::all_of(floor.proximity, &ProximityRule::hard);
    if (floor.inMetres ? hasSoftRules : !floor.proximity.empty())
        figures.push_back({"Rule penalties", cost.penalty, costUnit(floor), Better::Lower});
    if (movesMatter(floor)) {
        double moves = 0;
        for (const Survey& stage : survey.stages) moves += stage.moves;
        if (!spreadsMoves) figures.push_back({"Moving", cost.moving, costUnit(floor), Better::Lower});
        figures.push_back({"Moves", moves, "", Better::Lower});
    }
}

void addTransports(const Floor& floor, const PlanSurvey& survey, std::vector<Figure>& figures) {
    if (floor.transports.empty()) return;
    double metres = 0;
    for (const TransportUse& use : survey.transports) metres += use.metres;
    figures.push_back({"Distance", metres / 1000, "km", Better::Lower});
    for (std::size_t index = 0; index < floor.transports.size(); ++index) {
        const Transport& transport = floor.transports[index];
        double busiest = 0;
        for (const Survey& stage : survey.stages) busiest = std::max(busiest, stage.transports[index].hours());
        figures.push_back({"Hours, " + transport.id, survey.transports[index].hours(), "h", Better::Lower});
        figures.push_back({(floor.demand.hasPeriods ? "Needed at peak, " : "Needed, ") + transport.id,
                           busiest / transport.hours, "vehicles", Better::Lower});
    }
}

void addTrips(const Floor& floor, const PlanSurvey& survey, std::vector<Figure>& figures) {
    double trips = 0;
    double squares = 0;
    double longest = 0;
    for (std::size_t stage = 0; stage < survey.stages.size(); ++stage) {
        const DemandCase& demand = floor.demand.stages[stage];
        for (std::size_t flow = 0; flow < demand.traffic.flows.size(); ++flow) {
            const double length = survey.stages[stage].trips[flow].value_or(MeasuredTrip()).there;
            trips += demand.weight * demand.traffic.flows[flow].trips;
            squares += demand.weight * demand.traffic.flows[flow].trips * length;
            longest = std::max(longest, length);
        }
    }
    figures.push_back({"Mean trip", trips > 0 ? floor.unit * squares / trips : 0, "m", Better::Lower});
    figures.push_back({"Longest trip", floor.unit * longest, "m", Better::Lower});
}

}  // namespace

std::string costUnit(const Floor& floor) {
    if (!floor.transports.empty()) return floor.currency;
    return floor.inMetres ? "m" : "";
}

std::string runningCostUnit(const Floor& floor) {
    if (!floor.inMetres && floor.transports.empty()) return "";
    return costUnit(floor) + (costUnit(floor).empty() ? "a " : " a ") + floor.period;
}

std::optional<Walk> longestWalkToDoor(const Floor& floor, const Layout& layout) {
    std::vector<Square> ports;
    std::vector<Walk> walks;
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        if (!layout[cell]) continue;
        ports.push_back(squareOf(floor, layout, {cell}));
        walks.push_back({cell, -1});
    }
    Aisles freeFloor(floor, layout);
    for (const Door& door : floor.doors) {
        const auto steps = freeFloor.distances(door.square, ports);
        for (std::size_t port = 0; port < ports.size(); ++port) {
            if (steps[port] && (walks[port].squares < 0 || *steps[port] < walks[port].squares))
                walks[port].squares = *steps[port];
        }
    }
    std::erase_if(walks, [](const Walk& walk) { return walk.squares < 0; });
    return walks.empty() ? std::nullopt : std::optional(std::ranges::max(walks, {}, &Walk::squares));
}

std::vector<Figure> figuresOf(const Floor& floor, const Plan& plan, const PlanSurvey& survey) {
    std::vector<Figure> figures;
    addCosts(floor, survey, figures);
    addTransports(floor, survey, figures);
    addTrips(floor, survey, figures);
    if (const auto walk = floor.inMetres ? longestWalkToDoor(floor, plan.back()) : std::nullopt) {
        figures.push_back({"Longest walk to a door", walk->squares * floor.unit, "m", Better::Lower});
    }
    double cellArea = 0;
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        const Extent extent = trueExtent(floor.cells[cell], *plan.back()[cell]);
        cellArea += extent.w * extent.h;
    }
    figures.push_back({"Hall covered", 100 * cellArea / trueAreaOfHall(floor), "%"});
    return figures;
}

}  // namespace shopwright::layout::floor
