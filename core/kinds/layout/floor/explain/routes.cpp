#include "core/kinds/layout/floor/explain/routes.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/kinds/layout/floor/model/layouts.h"

namespace shopwright::layout::floor {
namespace {

void addProductShares(const Floor& floor, const DemandCase& stage, std::vector<Route>& routes) {
    const auto ends = [](const Route& route) {
        return std::tuple(route.flow.from, route.flow.to, route.flow.transport);
    };
    const auto terminal = [&](int place, int port) { return Terminal{place, floor.isDoor(place) ? 0 : port}; };
    for (int product = 0; std::cmp_less(product, floor.demand.products.size()); ++product) {
        for (const Routing& routing : floor.demand.products[product].routings) {
            const double trips = stage.productTrips[product] * routing.share;
            for (std::size_t leg = 1; trips > 0 && leg < routing.places.size(); ++leg) {
                const std::tuple wanted(terminal(routing.places[leg - 1], exitPort),
                                        terminal(routing.places[leg], entryPort),
                                        floor.demand.products[product].transport);
                const auto route = std::ranges::lower_bound(routes, wanted, {}, ends);
                if (route == routes.end() || ends(*route) != wanted) continue;
                if (route->products.empty() || route->products.back().product != product) {
                    route->products.push_back({product});
                }
                route->products.back().trips += trips;
            }
        }
    }
}

/// Those whose ends are placed, in their order.
std::vector<Flow> affordableFlows(const Floor& floor, const Layout& layout, std::vector<Flow> flows, double effort) {
    std::erase_if(flows, [&](const Flow& flow) {
        return !rectOf(floor, layout, flow.from.place) || !rectOf(floor, layout, flow.to.place);
    });
    std::ranges::stable_sort(flows, std::greater(), &Flow::trips);
    std::vector<Flow> taken;
    for (const Flow& flow : flows) {
        const double needed =
            std::pow(lengthOf({pointOf(floor, layout, flow.from), pointOf(floor, layout, flow.to)}), 2);
        if (needed > effort) continue;
        effort -= needed;
        taken.push_back(flow);
    }
    std::ranges::sort(taken, {}, [](const Flow& flow) { return std::tuple(flow.from, flow.to, flow.transport); });
    return taken;
}

}  // namespace

WayFinder::WayFinder(const Floor& floor, const Layout& layout, int transport) : freeFloor_(floor, layout) {
    if (hasVehicleRules(floor))
        router_.emplace(floor, layout, floor.transports.empty() ? 1 : floor.transports[transport].width,
                        floor.keepToAisles);
}

std::vector<Point> WayFinder::way(Square from, Square to) {
    if (router_) {
        if (std::exchange(start_, from) != from) router_->startFrom(from);
        return router_->wayTo(to);
    }
    std::vector<Point> corners;
    for (const Square corner : freeFloor_.route(from, to)) corners.push_back({corner.x + 0.5, corner.y + 0.5});
    return corners;
}

double lengthOf(const std::vector<Point>& way) {
    double length = 0;
    for (std::size_t corner = 1; corner < way.size(); ++corner) {
        length += std::abs(way[corner].x - way[corner - 1].x) + std::abs(way[corner].y - way[corner - 1].y);
    }
    return length;
}

std::vector<Route> routesOf(const Floor& floor, const Layout& layout, std::size_t stage, double effort) {
    std::map<int, WayFinder> finders;
    std::vector<Route> routes;
    for (const Flow& flow : affordableFlows(floor, layout, floor.demand.stages[stage].traffic.flows, effort)) {
        const Point from = pointOf(floor, layout, flow.from);
        const Point to = pointOf(floor, layout, flow.to);
        Route route{.flow = flow, .points = {from, to}};
        route.overhead =
            floor.transports.empty() ? floor.metric != Metric::Routed : floor.transports[flow.transport].overhead;
        if (!route.overhead) {
            WayFinder& finder = finders.try_emplace(flow.transport, floor, layout, flow.transport).first->second;
            std::vector<Point> way = finder.way(squareOf(floor, layout, flow.from), squareOf(floor, layout, flow.to));
            route.blocked = way.empty();
            if (!route.blocked) route.points = std::move(way);
        } else if (floor.metric != Metric::Euclidean && from.x != to.x && from.y != to.y) {
            route.points = {from, {to.x, from.y}, to};
        }
        route.length =
            floor.metric == Metric::Euclidean ? std::hypot(from.x - to.x, from.y - to.y) : lengthOf(route.points);
        routes.push_back(std::move(route));
    }
    addProductShares(floor, floor.demand.stages[stage], routes);
    return routes;
}

std::vector<double> trafficMap(const Floor& floor, const Layout& layout, const std::vector<Route>& routes) {
    std::vector<double> trips(static_cast<std::size_t>(floor.width) * floor.height);
    std::vector<const Route*> lastToPass(trips.size());
    const std::vector<Rect> aisles = allAislesOf(floor, layout);
    for (const Route& route : routes) {
        if (route.blocked) continue;
        const bool isWide = !route.overhead && !floor.transports.empty();
        const int width = isWide ? floor.transports[route.flow.transport].width : 1;
        const auto pass = [&](double x, double y) {
            const Rect vehicle{roundedDown(x - (width - 1) / 2.0), roundedDown(y - (width - 1) / 2.0), width, width};
            const auto aisle =
                std::ranges::find_if(aisles, [&](const Rect& each) { return isWide && contains(each, vehicle); });
            const Rect section = aisle == aisles.end()  ? vehicle
                                 : aisle->w >= aisle->h ? Rect{vehicle.x, aisle->y, width, aisle->h}
                                                        : Rect{aisle->x, vehicle.y, aisle->w, width};
            const Rect covered = commonPart(section, {0, 0, floor.width, floor.height});
            for (int row = covered.y; row < covered.y + covered.h; ++row) {
                for (int index = row * floor.width + covered.x; index < row * floor.width + covered.x + covered.w;
                     ++index) {
                    if (std::exchange(lastToPass[index], &route) != &route) trips[index] += route.flow.trips;
                }
            }
        };
        // A wide vehicle's way ends with the reach from its middle to the port, which it does not drive.
        const std::span<const Point> driven =
            std::span(route.points).subspan(isWide ? 1 : 0, route.points.size() - (isWide ? 2 : 0));
        pass(driven.front().x, driven.front().y);
        for (std::size_t corner = 1; corner < driven.size(); ++corner) {
            const Point from = driven[corner - 1];
            const Point to = driven[corner];
            const int steps = static_cast<int>(std::max(std::abs(to.x - from.x), std::abs(to.y - from.y)));
            for (int step = 1; step <= steps; ++step)
                pass(from.x + (to.x - from.x) * step / steps, from.y + (to.y - from.y) * step / steps);
        }
    }
    return trips;
}

}  // namespace shopwright::layout::floor
