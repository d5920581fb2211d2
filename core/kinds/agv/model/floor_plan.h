#pragma once

#include <map>
#include <optional>
#include <tuple>

#include "core/base/json.h"

namespace shopwright::agv {

/// Where the stations stand, for the replay. Lengths have no unit, and no solver reads them.
struct FloorPlan {
    struct Point {
        double x = 0;
        double y = 0;
    };
    struct Area {
        std::string name;
        double x = 0;
        double y = 0;
        double w = 0;
        double h = 0;
        bool isAisle = false;
        std::string station;  // empty if it is none
    };
    /// From, to, and whether the vehicle is loaded.
    using Leg = std::tuple<std::string, std::string, bool>;

    double width = 0;
    double height = 0;
    std::vector<Area> areas;
    std::map<Leg, std::vector<Point>> ways;
};

/// These take any data. A study without a plan gives an empty one.
[[nodiscard]] FloorPlan floorPlanOf(const Json& study);
/// The stations' own coordinates; none unless all have some.
[[nodiscard]] std::vector<FloorPlan::Point> stationPointsOf(const Json& study);

[[nodiscard]] Json withFloorPlan(Json study, const FloorPlan& plan);

}  // namespace shopwright::agv
