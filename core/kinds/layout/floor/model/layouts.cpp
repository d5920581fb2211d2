#include "core/kinds/layout/floor/model/layouts.h"

#include <algorithm>
#include <array>

#include "core/kinds/layout/floor/model/cell_json.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/lengths.h"
#include "core/kinds/layout/floor/model/today_squares.h"
#include "core/kinds/layout/model/demand_json.h"

namespace shopwright::layout::floor {
namespace {

constexpr std::size_t mostAislesInLayout = 2000;

Json aislesJson(const Floor& floor, const std::vector<Rect>& aisles) {
    Json list = Json::array();
    for (const Rect& aisle : aisles) list.push(Lengths(floor).withExtent({}, extentOf(aisle)));
    return list;
}

/// How well a vehicle can get at the port: an aisle counts for more than any depth of free floor.
int accessTo(const Floor& floor, const Layout& layout, const Rect& own, Side side) {
    constexpr int deepest = 12;
    const Square port = middleOfSide(own, side);
    const Square step{(side == Side::Right) - (side == Side::Left), (side == Side::Bottom) - (side == Side::Top)};
    int access = 0;
    for (int depth = 0; depth < deepest; ++depth) {
        const Rect square{port.x + depth * step.x, port.y + depth * step.y, 1, 1};
        const auto covers = [&square](const Rect& rect) { return contains(rect, square); };
        bool free = covers({0, 0, floor.width, floor.height});
        bool inAisle = std::ranges::any_of(layout.aisles, covers);
        for (const Zone& zone : floor.zones) {
            free = free && !(zone.stopsVehicles() && covers(zone.rect));
            inAisle = inAisle || (zone.type == ZoneType::Aisle && covers(zone.rect));
        }
        for (int cell = 0; free && cell < floor.cellCount(); ++cell) {
            free = !layout[cell] || !covers(footprint(floor.cells[cell], *layout[cell]));
        }
        if (!free) break;
        if (inAisle) return 2 * deepest - depth;
        ++access;
    }
    return access;
}

}  // namespace

Layout presentLayout(const Floor& floor) {
    Layout layout{.aisles = floor.laidAisles};
    for (const Cell& cell : floor.cells) layout.placements.push_back(cell.at);
    return withSidesChosen(floor, std::move(layout));
}

bool hasToday(const Floor& floor) {
    return std::ranges::any_of(floor.cells, [](const Cell& cell) { return cell.today.has_value(); });
}

bool hasMoveCosts(const Floor& floor) {
    return std::ranges::any_of(floor.cells, &MoveCost::any, &Cell::moveCost);
}

bool movesMatter(const Floor& floor) {
    return floor.moveLimits.any() || hasMoveCosts(floor);
}

Layout todayLayout(const Floor& floor) {
    Layout layout{.aisles = floor.todayAisles};
    for (const Cell& cell : floor.cells) layout.placements.push_back(cell.today || !cell.fixed ? cell.today : cell.at);
    return withSidesChosen(floor, std::move(layout));
}

std::vector<std::optional<Placement>> homesOf(const Floor& floor) {
    const bool fromToday = hasToday(floor);
    std::vector<std::optional<Placement>> homes;
    for (const Cell& cell : floor.cells) homes.push_back(fromToday ? cell.today : cell.at);
    return homes;
}

bool staysAt(const Placement& home, Placement placement) {
    if (!home.side) placement.side.reset();
    return placement == home;
}

Layout withSidesChosen(const Floor& floor, Layout layout) {
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        if (!floor.cells[cell].anySide || !layout[cell] || layout[cell]->side) continue;
        const Rect own = footprint(floor.cells[cell], *layout[cell]);
        layout[cell]->side = std::ranges::max({Side::Top, Side::Bottom, Side::Left, Side::Right}, {},
                                              [&](Side side) { return accessTo(floor, layout, own, side); });
    }
    return layout;
}

Placement readPlacement(const Reader& item, const Floor& floor, const Cell& cell) {
    const Lengths lengths(floor);
    const Point corner{lengths.coordinate(item["x"]), lengths.coordinate(item["y"])};
    Placement placement{roundedDown(corner.x), roundedDown(corner.y), readRotation(item["rotation"]),
                        item["mirror"].flag(false)};
    const auto offGrid = [](double by) { return by > gridTolerance ? by : 0; };
    placement.inset = {offGrid(corner.x - placement.x), offGrid(corner.y - placement.y)};
    // What does not apply is kept in silence: it applies again when the cell's access or size is changed back.
    item.allow({"side", "w", "h"});
    if (cell.anySide && item["side"].present()) placement.side = readSide(item["side"], Side::Top);
    if (cell.area) {
        const bool shaped = item["w"].present() || item["h"].present();
        placement.shape = shaped ? Size{lengths.size(item["w"]), lengths.size(item["h"])} : cell.trueSize;
        placement.rotation = 0;
    } else if (!item["rotation"].present() && item["w"].json().isNumber() && item["h"].json().isNumber()) {
        // A figure from a CAD plan says how the cell lies, whichever side a table calls its width.
        const double longerInX = item["w"].json().number() - item["h"].json().number();
        if (longerInX * (cell.trueSize.w - cell.trueSize.h) < 0) placement.rotation = 90;
    }
    return cell.todaySquares ? fromFirstSquare(cell, placement) : placement;
}

std::vector<Rect> readAisles(const Reader& list, const Floor& floor, Drawn which) {
    std::vector<Rect> aisles;
    for (const Reader& item : list.items(mostAislesInLayout)) {
        const Extent extent = Lengths(floor).extent(item);
        const Rect inHall = commonPart(squaresNearest(extent), {0, 0, floor.width, floor.height});
        aisles.push_back(which == Drawn::Today && inHall.w > 0 && inHall.h > 0 ? inHall : squaresTouching(extent));
    }
    return aisles;
}

Plan planOf(const Floor& floor, const Json& solution) {
    IdIndex cells("cell");
    for (const Cell& cell : floor.cells) cells.add(cell.id);
    Plan plan;
    for (const Json& stage : stagesOf(floor.demand, solution)) {
        plan.push_back(withSidesChosen(floor, readOrThrow(stage, [&](const Reader& reader) {
                                           Layout layout{.aisles = readAisles(reader["aisles"], floor)};
                                           layout.placements.resize(floor.cells.size());
                                           for (const auto& [id, placement] : reader["placements"].members()) {
                                               const auto cell = cells.find(id, placement);
                                               if (cell && placement.present())
                                                   layout[*cell] = readPlacement(placement, floor, floor.cells[*cell]);
                                           }
                                           return layout;
                                       })));
    }
    return plan;
}

Json placementJson(const Floor& floor, const Placement& placement) {
    const Lengths lengths(floor);
    Json json = Json::object({{"x", lengths.written(placement.x + placement.inset.x)},
                              {"y", lengths.written(placement.y + placement.inset.y)}});
    if (placement.shape) {
        json.set("w", lengths.written(placement.shape->w)).set("h", lengths.written(placement.shape->h));
    } else {
        json.set("rotation", placement.rotation);
    }
    if (placement.side) json.set("side", sideWord(*placement.side));
    return placement.mirror ? json.set("mirror", true) : json;
}

Json planJson(const Floor& floor, const Plan& plan) {
    std::vector<Json> stages;
    for (const Layout& layout : plan) {
        Json::Object placements;
        for (int cell = 0; cell < floor.cellCount(); ++cell) {
            if (layout[cell]) placements.emplace_back(floor.cells[cell].id, placementJson(floor, *layout[cell]));
        }
        stages.push_back(Json::object({{"placements", std::move(placements)}}));
        if (floor.newAisles || !layout.aisles.empty()) stages.back().set("aisles", aislesJson(floor, layout.aisles));
    }
    return solutionOfStages(floor.demand, stages);
}

Plan steadyPlan(const Floor& floor, const Layout& layout) {
    return Plan(floor.demand.stages.size(), layout);
}

Json withLayout(Json study, const Floor& floor, const Layout& layout, Drawn which) {
    const bool today = which == Drawn::Today;
    const char* key = today ? "today" : "at";
    Json::Array cells = study["cells"].items();
    for (std::size_t index = 0; index < std::min(cells.size(), layout.placements.size()); ++index) {
        Json& cell = cells[index];
        if (!layout[index]) {
            cell.erase(key);
            if (!today) cell.erase("fixed");
            continue;
        }
        // What is written already stays as it is written, and a pinned cell keeps its side open.
        Diagnostics faults;
        const Reader written(cell[key], faults);
        const Cell kind{.anySide = layout[index]->side.has_value(),
                        .area = layout[index]->shape ? std::optional(1.0) : std::nullopt};
        const Placement before = readPlacement(written, floor, kind);
        const bool same = !today && cell["fixed"].flag() ? staysAt(before, *layout[index]) : before == *layout[index];
        if (!same || faults.hasErrors()) cell.set(key, placementJson(floor, *layout[index]));
    }
    const char* aislesKey = today ? "today_aisles" : "aisles";
    Diagnostics faults;
    if (readAisles(Reader(study[aislesKey], faults), floor, which) != layout.aisles) {
        layout.aisles.empty() ? study.erase(aislesKey) : study.set(aislesKey, aislesJson(floor, layout.aisles));
    }
    return study.set("cells", std::move(cells));
}

Item laidAisleItem(std::size_t index) {
    return {"aisle", "Aisle " + std::to_string(index + 1)};
}

bool holdsPlan(const Json& account) {
    return account.has("placements") || account.has("periods");
}

std::vector<Rect> allAislesOf(const Floor& floor, const Layout& layout) {
    std::vector<Rect> aisles = layout.aisles;
    for (const Zone& zone : floor.zones) {
        if (zone.type == ZoneType::Aisle && !zone.implied) aisles.push_back(zone.rect);
    }
    return aisles;
}

}  // namespace shopwright::layout::floor
