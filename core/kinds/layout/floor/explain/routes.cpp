#include "core/kinds/layout/floor/explain/routes.h"

#include <algorithm>
#include <cmath>

#include "core/kinds/layout/floor/check/aisles.h"

namespace shopwright::layout::floor {
namespace {

void addProductShares(const Floor& floor, const DemandCase& stage, std::vector<Route>& routes) {
    const auto ends = [](const Route& route) { return std::pair(route.flow.from, route.flow.to); };
    const auto terminal = [&](int place, int port) { return Terminal{place, floor.isDoor(place) ? 0 : port}; };
    for (int product = 0; std::cmp_less(product, floor.demand.products.size()); ++product) {
        for (const Routing& routing : floor.demand.products[product].routings) {
            const double rate = stage.productRates[product] * routing.share;
            for (std::size_t leg = 1; rate > 0 && leg < routing.places.size(); ++leg) {
                const std::pair wanted(terminal(routing.places[leg - 1], exitPort),
                                       terminal(routing.places[leg], entryPort));
                const auto route = std::ranges::lower_bound(routes, wanted, {}, ends);
                if (route == routes.end() || ends(*route) != wanted) continue;
                if (route->products.empty() || route->products.back().product != product) {
                    route->products.push_back({product});
                }
                route->products.back().rate += rate;
            }
        }
    }
}

}  // namespace

std::vector<Route> routesOf(const Floor& floor, const Layout& layout, std::size_t stage) {
    Aisles aisles(floor, layout);
    std::vector<Route> routes;
    for (const Flow& flow : floor.demand.stages[stage].traffic.flows) {
        if (!rectOf(floor, layout, flow.from.place) || !rectOf(floor, layout, flow.to.place)) continue;
        const Point from = pointOf(floor, layout, flow.from);
        const Point to = pointOf(floor, layout, flow.to);
        Route route{.flow = flow, .points = {from, to}, .length = std::abs(from.x - to.x) + std::abs(from.y - to.y)};
        if (floor.metric == Metric::Euclidean) {
            route.length = std::hypot(from.x - to.x, from.y - to.y);
        } else if (floor.metric == Metric::Manhattan) {
            if (from.x != to.x && from.y != to.y) route.points = {from, {to.x, from.y}, to};
        } else if (const auto way = aisles.route(squareOf(floor, layout, flow.from), squareOf(floor, layout, flow.to));
                   !way.empty()) {
            route.points = {from};
            route.length = 0;
            for (std::size_t corner = 1; corner < way.size(); ++corner) {
                route.points.push_back({way[corner].x + 0.5, way[corner].y + 0.5});
                route.length +=
                    std::abs(way[corner].x - way[corner - 1].x) + std::abs(way[corner].y - way[corner - 1].y);
            }
        } else {
            route.blocked = true;
        }
        routes.push_back(std::move(route));
    }
    addProductShares(floor, floor.demand.stages[stage], routes);
    return routes;
}

std::vector<double> trafficMap(const Floor& floor, const std::vector<Route>& routes) {
    std::vector<double> trips(static_cast<std::size_t>(floor.width) * floor.height);
    for (const Route& route : routes) {
        if (route.blocked) continue;
        const auto pass = [&](double x, double y) {
            if (x < 0 || y < 0 || x >= floor.width || y >= floor.height) return;
            trips[static_cast<std::size_t>(y) * floor.width + static_cast<std::size_t>(x)] += route.flow.rate;
        };
        pass(route.points.front().x, route.points.front().y);
        for (std::size_t corner = 1; corner < route.points.size(); ++corner) {
            const Point from = route.points[corner - 1];
            const Point to = route.points[corner];
            const int steps = static_cast<int>(std::max(std::abs(to.x - from.x), std::abs(to.y - from.y)));
            for (int step = 1; step <= steps; ++step) {
                pass(from.x + (to.x - from.x) * step / steps, from.y + (to.y - from.y) * step / steps);
            }
        }
    }
    return trips;
}

}  // namespace shopwright::layout::floor
