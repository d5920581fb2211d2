#include "core/chain/vehicle_ways.h"

#include <fmt/format.h>

#include <set>

#include "core/base/diagnostics.h"
#include "core/kinds/layout/floor/explain/routes.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/study/form.h"

namespace shopwright::chain {
namespace {

namespace hall = layout::floor;

/// Beyond this only the ways of the routes' own legs are kept, or the file would grow too large.
constexpr std::size_t mostStationsWithAllWays = 70;

Json areaJson(const std::string& name, const hall::Rect& rect) {
    return Json::object({{"name", name}, {"x", rect.x}, {"y", rect.y}, {"w", rect.w}, {"h", rect.h}});
}

Json areasOf(const hall::Floor& floor, const hall::Layout& layout, const std::vector<int>& places,
             const std::vector<std::string>& ids) {
    Json areas = Json::array();
    for (const hall::Rect& aisle : layout.aisles) areas.push(areaJson("", aisle).set("aisle", true));
    for (const hall::Zone& zone : floor.zones) {
        if (zone.type == hall::ZoneType::Bay) continue;
        Json area = areaJson(zone.implied ? "" : zone.id, zone.rect);
        areas.push(zone.type == hall::ZoneType::Aisle ? area.set("aisle", true) : area);
    }
    for (int place = 0; place < floor.cellCount() + std::ssize(floor.doors); ++place) {
        const auto rect = hall::rectOf(floor, layout, place);
        if (!rect) continue;
        Json area = areaJson(floor.idOf(place), *rect);
        const auto station = std::ranges::find(places, place);
        areas.push(station == places.end() ? area : area.set("station", ids[station - places.begin()]));
    }
    return areas;
}

Json cornersJson(const std::vector<hall::Point>& corners) {
    Json numbers = Json::array();
    for (const hall::Point corner : corners) numbers.push(corner.x).push(corner.y);
    return numbers;
}

std::set<std::pair<std::string, std::string>> legsInUse(const Json& study) {
    std::set<std::pair<std::string, std::string>> legs;
    for (const Json& type : study["job_types"].items()) {
        std::string from = study["entry"].text();
        for (const Json& step : type["route"].items()) {
            legs.emplace(from, step["station"].text());
            from = step["station"].text();
        }
        legs.emplace(from, study["exit"].textOr(study["entry"].text()));
    }
    return legs;
}

}  // namespace

Json withWays(Json study, const hall::Floor& floor, const hall::Layout& layout, const std::vector<int>& places,
              double metresASecond, const RunControl& control) {
    const std::vector<std::string> ids = idsOf(study["stations"]);
    std::vector<hall::Square> drops;
    std::vector<hall::Square> pickups;
    for (const int place : places) {
        if (!hall::rectOf(floor, layout, place))
            throw InputError(fmt::format("{} is not placed yet; place it, or solve the workshop", floor.idOf(place)));
        drops.push_back(hall::squareOf(floor, layout, {place, hall::entryPort}));
        pickups.push_back(hall::squareOf(floor, layout, {place, floor.isDoor(place) ? 0 : hall::exitPort}));
    }
    const auto used = legsInUse(study);
    const auto onFloor = std::ranges::find(floor.transports, false, &hall::Transport::overhead);
    hall::WayFinder finder(
        floor, layout, onFloor == floor.transports.end() ? 0 : static_cast<int>(onFloor - floor.transports.begin()));
    Json ways = Json::object();
    for (const bool loaded : {true, false}) {
        const std::vector<hall::Square>& starts = loaded ? pickups : drops;
        const std::vector<hall::Square>& ends = loaded ? drops : pickups;
        Json table = Json::object();
        for (std::size_t from = 0; from < ids.size(); ++from) {
            for (std::size_t to = 0; to < ids.size(); ++to) {
                if (control.interrupted()) throw InputError("stopped before all the ways were found");
                const std::vector<hall::Point> way = finder.way(starts[from], ends[to]);
                if (from != to && way.empty())
                    throw InputError(
                        fmt::format("no aisle leads from {} to {}; a port may be blocked", ids[from], ids[to]));
                const Path pair = Path() / ids[from] / ids[to];
                if (from != to)
                    table.setAt(pair, std::max(loaded ? 1.0 : 0.0,
                                               std::round(hall::lengthOf(way) * floor.unit / metresASecond)));
                const bool wanted = ids.size() <= mostStationsWithAllWays || used.contains({ids[from], ids[to]});
                if (wanted && !way.empty() && (from != to || !loaded))
                    ways.setAt(pair / (loaded ? "loaded" : "empty"), cornersJson(way));
            }
        }
        study.set(loaded ? "travel" : "empty_travel", table);
    }
    return study.set("floor_plan", Json::object({{"width", floor.width},
                                                 {"height", floor.height},
                                                 {"areas", areasOf(floor, layout, places, ids)},
                                                 {"ways", ways}}));
}

}  // namespace shopwright::chain
