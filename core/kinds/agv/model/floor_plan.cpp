#include "core/kinds/agv/model/floor_plan.h"

#include <algorithm>

namespace shopwright::agv {
namespace {

double coordinateOf(const Json& value) {
    return std::clamp(value.number(), -1e6, 1e6);
}

}  // namespace

FloorPlan floorPlanOf(const Json& study) {
    const Json& json = study["floor_plan"];
    FloorPlan plan{coordinateOf(json["width"]), coordinateOf(json["height"])};
    for (const Json& area : json["areas"].items()) {
        plan.areas.push_back({area["name"].text(), coordinateOf(area["x"]), coordinateOf(area["y"]),
                              coordinateOf(area["w"]), coordinateOf(area["h"]), area["aisle"].flag(),
                              area["station"].text()});
    }
    for (const auto& [from, row] : json["ways"].members()) {
        for (const auto& [to, both] : row.members()) {
            for (const bool loaded : {true, false}) {
                const Json::Array& numbers = both[loaded ? "loaded" : "empty"].items();
                for (std::size_t index = 0; index + 1 < numbers.size(); index += 2)
                    plan.ways[{from, to, loaded}].push_back(
                        {coordinateOf(numbers[index]), coordinateOf(numbers[index + 1])});
            }
        }
    }
    return plan;
}

std::vector<FloorPlan::Point> stationPointsOf(const Json& study) {
    std::vector<FloorPlan::Point> points;
    for (const Json& station : study["stations"].items()) {
        if (!station["x"].isNumber() || !station["y"].isNumber()) return {};
        points.push_back({coordinateOf(station["x"]), coordinateOf(station["y"])});
    }
    return points;
}

Json withFloorPlan(Json study, const FloorPlan& plan) {
    Json areas = Json::array();
    for (const FloorPlan::Area& area : plan.areas) {
        Json json = Json::object({{"name", area.name}, {"x", area.x}, {"y", area.y}, {"w", area.w}, {"h", area.h}});
        if (area.isAisle) json.set("aisle", true);
        areas.push(area.station.empty() ? json : json.set("station", area.station));
    }
    Json ways = Json::object();
    for (const auto& [leg, corners] : plan.ways) {
        Json numbers = Json::array();
        for (const FloorPlan::Point corner : corners) numbers.push(corner.x).push(corner.y);
        const auto& [from, to, loaded] = leg;
        ways.setAt(Path() / from / to / (loaded ? "loaded" : "empty"), numbers);
    }
    return study.set("floor_plan",
                     Json::object({{"width", plan.width}, {"height", plan.height}, {"areas", areas}, {"ways", ways}}));
}

}  // namespace shopwright::agv
