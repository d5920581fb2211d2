#pragma once

#include <cmath>

#include "core/kinds/layout/floor/check/aisles.h"
#include "core/kinds/layout/floor/check/vehicle_router.h"
#include "core/kinds/layout/floor/model/geometry.h"

namespace shopwright::layout::floor {

struct ProductShare {
    int product = 0;  // in `Demand::products`
    double trips = 0;
};

/// A flow as it is drawn.
struct Route {
    Flow flow;
    std::vector<Point> points;  // its ends and corners, from port to port
    double length = 0;          // in squares
    bool blocked = false;       // there is no way, and the points are only its two ends
    bool overhead = false;
    std::vector<ProductShare> products;  // what is left of the trips comes from listed flows and the matrix
};

/// The stage's flows whose ends are placed, each on a shortest way with the fewest turns. The layout may be illegal.
/// Finding a way takes about the square of its length; within `effort`, the flows with most trips come first.
[[nodiscard]] std::vector<Route> routesOf(const Floor& floor, const Layout& layout, std::size_t stage = 0,
                                          double effort = HUGE_VAL);

/// Shortest ways for one of the floor's transports, or for its only vehicle.
class WayFinder {
public:
    WayFinder(const Floor& floor, const Layout& layout, int transport);
    /// Empty if there is none. Ways from one start are found fastest one after another.
    [[nodiscard]] std::vector<Point> way(Square from, Square to);

private:
    Aisles freeFloor_;
    std::optional<VehicleRouter> router_;
    std::optional<Square> start_;
};

/// Along the axes.
[[nodiscard]] double lengthOf(const std::vector<Point>& way);

/// The trips through each square of the hall, row by row, over the whole width of each vehicle, or of its aisle.
[[nodiscard]] std::vector<double> trafficMap(const Floor& floor, const Layout& layout,
                                             const std::vector<Route>& routes);

}  // namespace shopwright::layout::floor
