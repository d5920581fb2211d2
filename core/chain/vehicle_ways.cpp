#include "core/chain/vehicle_ways.h"

#include <set>

#include "core/base/diagnostics.h"
#include "core/base/message.h"
#include "core/kinds/agv/model/floor_plan.h"
#include "core/kinds/agv/model/from_workshop.h"
#include "core/kinds/layout/floor/explain/routes.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/study/form.h"

namespace shopwright::chain {
namespace {

namespace hall = layout::floor;

/// Beyond this only the ways of the routes' own legs are kept, or the file would grow too large.
constexpr std::size_t mostStationsWithAllWays = 70;

std::vector<agv::FloorPlan::Area> areasOf(const hall::Floor& floor, const hall::Layout& layout,
                                          const std::vector<int>& places, const std::vector<std::string>& ids) {
    std::vector<agv::FloorPlan::Area> areas;
    const auto add = [&areas](const std::string& name, const hall::Rect& rect, bool isAisle) {
        const hall::Extent extent = hall::extentOf(rect);
        areas.push_back({name, extent.x, extent.y, extent.w, extent.h, isAisle});
    };
    for (const hall::Rect& aisle : layout.aisles) add("", aisle, true);
    for (const hall::Zone& zone : floor.zones) {
        if (zone.type != hall::ZoneType::Bay)
            add(zone.implied ? "" : zone.id, zone.rect, zone.type == hall::ZoneType::Aisle);
    }
    for (int place = 0; place < floor.cellCount() + std::ssize(floor.doors); ++place) {
        const auto rect = hall::rectOf(floor, layout, place);
        if (!rect) continue;
        add(floor.idOf(place), *rect, false);
        if (const auto station = std::ranges::find(places, place); station != places.end())
            areas.back().station = ids[station - places.begin()];
    }
    return areas;
}

}  // namespace

Json withWays(const Json& study, const hall::Floor& floor, const hall::Layout& layout,
              const std::vector<std::string>& ids, const std::vector<int>& places, double metresASecond,
              const RunControl& control) {
    std::vector<hall::Square> drops;
    std::vector<hall::Square> pickups;
    for (const int place : places) {
        if (!hall::rectOf(floor, layout, place))
            throw InputError(say("{} is not placed yet; place it, or solve the workshop", floor.idOf(place)));
        drops.push_back(hall::squareOf(floor, layout, {place, hall::entryPort}));
        pickups.push_back(hall::squareOf(floor, layout, {place, floor.isDoor(place) ? 0 : hall::exitPort}));
    }
    const auto used = agv::legsInUse(study);
    const auto onFloor = std::ranges::find(floor.transports, false, &hall::Transport::overhead);
    hall::WayFinder finder(
        floor, layout, onFloor == floor.transports.end() ? 0 : static_cast<int>(onFloor - floor.transports.begin()));
    agv::FloorPlan plan{static_cast<double>(floor.width), static_cast<double>(floor.height),
                        areasOf(floor, layout, places, ids)};
    agv::TravelSeconds loadedSeconds(ids.size());
    agv::TravelSeconds emptySeconds(ids.size());
    for (const bool loaded : {true, false}) {
        const std::vector<hall::Square>& starts = loaded ? pickups : drops;
        const std::vector<hall::Square>& ends = loaded ? drops : pickups;
        for (std::size_t from = 0; from < ids.size(); ++from) {
            for (std::size_t to = 0; to < ids.size(); ++to) {
                if (control.interrupted()) throw InputError("stopped before all the ways were found");
                const std::vector<hall::Point> way = finder.way(starts[from], ends[to]);
                if (from != to && way.empty())
                    throw InputError(say("no aisle leads from {} to {}; a port may be blocked", ids[from], ids[to]));
                (loaded ? loadedSeconds : emptySeconds)[from].push_back(
                    std::max(loaded ? 1.0 : 0.0, std::round(hall::lengthOf(way) * floor.unit / metresASecond)));
                const bool wanted = ids.size() <= mostStationsWithAllWays || used.contains({ids[from], ids[to]});
                if (!wanted || (from == to && loaded)) continue;
                for (const hall::Point corner : way)
                    plan.ways[{ids[from], ids[to], loaded}].push_back({corner.x, corner.y});
            }
        }
    }
    return agv::withFloorPlan(agv::withStations(study, ids, loadedSeconds, emptySeconds), plan);
}

}  // namespace shopwright::chain
