#include "core/kinds/layout/floor/solve/plant/tariff.h"

#include <algorithm>
#include <cmath>

#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/solve/search/box.h"

namespace shopwright::layout::floor {
namespace {

constexpr double hoursInSecond = 1.0 / 3600;

/// A box that holds the place's ports, if the place cannot move.
std::optional<Box> fixedPortsOf(const Floor& floor, int place) {
    if (floor.isDoor(place)) return Box::of(floor.doors[place - floor.cellCount()].square);
    const Cell& cell = floor.cells[place];
    return cell.fixed ? std::optional(Box::of(footprint(cell, *cell.at)).grown(1)) : std::nullopt;
}

/// From one fixed place on a route to the next, provided that each cell between is entered where it is left.
double leastLengthOf(const Floor& floor, const Routing& routing) {
    double length = 0;
    std::optional<Box> last;
    for (const int place : routing.places) {
        if (const auto ports = fixedPortsOf(floor, place)) {
            if (last) length += last->distanceTo(*ports, true, floor.metric == Metric::Euclidean);
            last = ports;
        } else if (!floor.cells[place].anySide) {
            last.reset();
        }
    }
    return length;
}

}  // namespace

double Tariff::there(const Flow& flow) const {
    if (floor_.transports.empty()) return flow.rate * floor_.costOfSquare();
    const Transport& transport = floor_.transports[flow.transport];
    return flow.rate * transport.costPerHour * hoursInSecond * floor_.unit / transport.speed;
}

double Tariff::back(const Flow& flow) const {
    return floor_.transports.empty() ? 0 : floor_.transports[flow.transport].emptyShare * there(flow);
}

double Tariff::handling(const Flow& flow) const {
    if (floor_.transports.empty()) return 0;
    const Transport& transport = floor_.transports[flow.transport];
    return flow.rate * transport.costPerHour * hoursInSecond * transport.handlingSeconds;
}

double Tariff::rulePrice(const Traffic& traffic) const {
    double dearest = 0;
    for (const Flow& flow : traffic.flows) dearest = std::max(dearest, there(flow) + back(flow));
    return dearest > 0 ? dearest : floor_.transports.empty() ? floor_.costOfSquare() : floor_.unit;
}

int Tariff::vehicleOf(const Flow& flow) const {
    if (floor_.transports.empty()) return floor_.metric == Metric::Routed ? 1 : 0;
    return floor_.transports[flow.transport].overhead ? 0 : floor_.transports[flow.transport].width;
}

std::optional<int> Tariff::firstOnFloor() const {
    for (int index = 0; index < std::max<std::ptrdiff_t>(1, std::ssize(floor_.transports)); ++index) {
        if (vehicleOf({.transport = index}) > 0) return index;
    }
    return std::nullopt;
}

std::vector<int> Tariff::doorsToReach() const {
    std::vector<int> doors;
    for (int door = 0;
         floor_.newAisles && floor_.newAisles->reachDoors && firstOnFloor() && door < std::ssize(floor_.doors);
         ++door) {
        if (roundedUp(floor_.doors[door].width) >= firstVehicle()) doors.push_back(floor_.cellCount() + door);
    }
    return doors;
}

double leastPossibleCost(const Floor& floor) {
    const Tariff tariff(floor);
    double bound = 0;
    for (const DemandCase& stage : floor.demand.stages) {
        double handling = 0;
        double byFlows = 0;
        for (const Flow& flow : stage.traffic.flows) {
            handling += tariff.handling(flow);
            // The vehicle stands outside a cell, so its middle is that far from the port.
            const int cells = !floor.isDoor(flow.from.place) + !floor.isDoor(flow.to.place);
            const double least = std::max(cells * (tariff.vehicleOf(flow) - 1) / 2.0,
                                          leastLengthOf(floor, {{flow.from.place, flow.to.place}}));
            byFlows += least * (tariff.there(flow) + tariff.back(flow));
        }
        double byRoutes = 0;
        for (std::size_t index = 0; index < floor.demand.products.size(); ++index) {
            const Product& product = floor.demand.products[index];
            for (const Routing& routing : product.routings) {
                const Flow leg{.rate = stage.productTrips[index] * product.cost * routing.share,
                               .transport = product.transport};
                byRoutes += leastLengthOf(floor, routing) * (tariff.there(leg) + tariff.back(leg));
            }
        }
        bound += stage.weight * (handling + std::max(byFlows, byRoutes));
    }
    return bound;
}

}  // namespace shopwright::layout::floor
