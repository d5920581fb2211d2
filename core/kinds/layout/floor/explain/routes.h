#pragma once

#include "core/kinds/layout/floor/model/geometry.h"

namespace shopwright::layout::floor {

struct ProductShare {
    int product = 0;  // in `Demand::products`
    double rate = 0;
};

/// A flow as it is drawn.
struct Route {
    Flow flow;
    std::vector<Point> points;           // its ends and corners, at the middles of squares
    double length = 0;                   // in squares
    bool blocked = false;                // there is no way, and the points are only its two ends
    std::vector<ProductShare> products;  // what is left of the rate comes from listed flows and the matrix
};

/// The stage's flows whose ends are placed, each on a shortest way with the fewest turns. The layout may be illegal.
[[nodiscard]] std::vector<Route> routesOf(const Floor& floor, const Layout& layout, std::size_t stage = 0);

/// The trips through each square of the hall, row by row.
[[nodiscard]] std::vector<double> trafficMap(const Floor& floor, const std::vector<Route>& routes);

}  // namespace shopwright::layout::floor
