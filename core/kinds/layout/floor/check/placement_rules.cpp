
#include <algorithm>

#include "core/base/wording.h"
#include "core/kinds/layout/floor/check/survey.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/layouts.h"
#include "core/kinds/layout/floor/model/lengths.h"

namespace shopwright::layout::floor {
namespace {

class CellRules {
public:
    CellRules(const Floor& floor, const Layout& layout, const Aisles& freeFloor, Survey& survey)
        : floor_(floor), layout_(layout), freeFloor_(freeFloor), survey_(survey) {
        for (int cell = 0; cell < floor.cellCount(); ++cell) rects_.push_back(rectOf(floor, layout, cell));
    }

    void check(int cell) {
        checkStance(cell);
        checkShape(cell);
        checkBounds(cell);
        checkNeighbours(cell);
        if (floor_.measure == Measure::Ports) checkPorts(cell);
    }

private:
    /// Gaps that are pinned, or that the real plant has, need not be widened.
    [[nodiscard]] bool isSettled(int index) const {
        const Cell& cell = floor_.cells[index];
        return cell.fixed || standsAsToday(cell, *layout_[index]);
    }

    void reportCell(int cell, const Message& what) {
        survey_.report(say("{} {}.", floor_.idOf(cell), what), {floor_.itemOf(cell)}, rects_[cell]);
    }

    void checkStance(int index) {
        const Cell& cell = floor_.cells[index];
        const Placement& placement = *layout_[index];
        if (cell.fixed) {
            if (!staysAt(*cell.at, placement)) reportCell(index, "is pinned, but has been moved");
            return;
        }
        if (std::ranges::count(cell.rotations, placement.rotation) == 0) {
            reportCell(index, say("may not stand at a rotation of {}°", placement.rotation));
        }
        if (placement.mirror && !cell.canMirror) reportCell(index, "may not be mirrored");
    }

    void checkShape(int index) {
        const Cell& cell = floor_.cells[index];
        if (!cell.area || isSettled(index)) return;
        const Extent shape = trueExtent(cell, *layout_[index]);
        if (shape.w * shape.h < *cell.area * (1 - gridTolerance)) {
            reportCell(index,
                       say("has {}; it needs {}", areaText(floor_, shape.w * shape.h), areaText(floor_, *cell.area)));
        }
        if (std::max(shape.w, shape.h) > cell.mostAspect * std::min(shape.w, shape.h) * (1 + gridTolerance)) {
            reportCell(index, say("is more than {} times as long as it is wide", readable(cell.mostAspect)));
        }
    }

    void checkBounds(int index) {
        const Cell& cell = floor_.cells[index];
        const Rect& rect = *rects_[index];
        const int margin = isSettled(index) ? 0 : floor_.wallClearance;
        if (!contains({0, 0, floor_.width, floor_.height}, rect)) {
            reportCell(index, "reaches outside the hall");
        } else if (!contains({margin, margin, floor_.width - 2 * margin, floor_.height - 2 * margin}, rect)) {
            reportCell(index, say("is less than {} from the wall", metresText(floor_, margin)));
        }
        if (cell.region && !contains(*cell.region, rect)) {
            const auto bay = std::ranges::find_if(floor_.zones, [&cell](const Zone& zone) {
                return zone.type == ZoneType::Bay && squaresInside(zone.trueExtent) == *cell.region;
            });
            reportCell(index, say("is outside its region{}", bay == floor_.zones.end() ? "" : say(", {}", bay->id)));
        }
        for (const int bay : cell.outside) checkGap(index, floor_.zones[bay], 0);
    }

    /// Says whether the gap is kept. Rules hold between the squares that things touch; `trueOther` is for the message.
    bool checkGap(int cell, const Rect& other, const Extent& trueOther, const Item& item, int needed) {
        const int gap = gapBetween(*rects_[cell], other);
        if (gap >= needed || survey_.isFull()) return true;
        const std::string& name = floor_.idOf(cell);
        const double trueGap = gapBetween(trueExtent(floor_.cells[cell], *layout_[cell]), trueOther);
        Message message = say("{} is {} from {}; it needs {}.", name, metresText(floor_, trueGap), item.id,
                              metresText(floor_, needed));
        if (trueGap < -gridTolerance) {
            message = say("{} overlaps {}.", name, item.id);
        } else if (trueGap >= needed - gridTolerance) {
            message = say("{} is {} from {}, which is too near once both are rounded out to the grid of {}.", name,
                          metresText(floor_, trueGap), item.id, metresText(floor_, 1));
        }
        survey_.report(message, {floor_.itemOf(cell), item}, meeting(*rects_[cell], other));
        return false;
    }
    bool checkGap(int cell, const Zone& zone, int needed) {
        return gapBetween(*rects_[cell], zone.rect) >= needed ||
               checkGap(cell, zone.rect, zone.trueExtent, {"zone", zone.id}, needed);
    }

    void checkNeighbours(int cell) {
        const bool fixed = floor_.cells[cell].fixed;
        const bool avoidsColumns = !fixed && !floor_.cells[cell].aroundColumns;
        bool withinOutline = true;  // the outside is many rectangles, and one message is enough
        for (const Zone& zone : floor_.zones) {
            const bool isOutside = zone.implied && zone.type == ZoneType::Blocked;
            if (zone.rect.w == 0 || zone.rect.h == 0 || (isOutside && !withinOutline)) continue;
            if (zone.type == ZoneType::Column && avoidsColumns) checkGap(cell, zone, 0);
            const bool kept = !zone.keepsCellsOut() || checkGap(cell, zone, isSettled(cell) ? 0 : zone.clearance);
            if (isOutside) withinOutline = kept;
        }
        for (const Door& door : floor_.doors) {
            const Rect square{door.square.x, door.square.y, 1, 1};
            checkGap(cell, square, extentOf(square), {"place", door.id}, 0);
        }
        for (int other = cell + 1; other < floor_.cellCount(); ++other) {
            if (!rects_[other]) continue;
            const int needed = isSettled(cell) && isSettled(other) ? 0 : floor_.clearance;
            if (gapBetween(*rects_[cell], *rects_[other]) < needed)
                checkGap(cell, *rects_[other], trueExtent(floor_.cells[other], *layout_[other]), floor_.itemOf(other),
                         needed);
        }
        for (std::size_t aisle = 0; aisle < layout_.aisles.size(); ++aisle) {
            checkGap(cell, layout_.aisles[aisle], extentOf(layout_.aisles[aisle]), laidAisleItem(aisle), 0);
        }
    }

    void checkPorts(int index) {
        const Cell& cell = floor_.cells[index];
        const Rect& rect = *rects_[index];
        for (int port = 0; port < (cell.anySide ? 1 : std::ssize(cell.ports)); ++port) {
            const Square square = portSquare(cell, *layout_[index], port);
            const auto reportPort = [&](const Message& fault, Square where) {
                const Message name = cell.anySide      ? "port"
                                     : port > exitPort ? say("port {}", cell.ports[port].id)
                                                       : term(cell.ports[port].id);
                survey_.report(say("The {} of {} {}.", name, cell.id, fault), {floor_.itemOf(index)},
                               Rect{where.x, where.y, 1, 1});
            };
            if (!freeFloor_.isFree(square)) reportPort("is blocked", square);
            if (floor_.transports.empty() || cell.fixed) continue;
            const Square behind{std::clamp(square.x, rect.x, rect.x + rect.w - 1),
                                std::clamp(square.y, rect.y, rect.y + rect.h - 1)};
            const auto standsThere = [behind](const Zone& zone) {
                return zone.type == ZoneType::Column && contains(zone.rect, {behind.x, behind.y, 1, 1});
            };
            if (std::ranges::any_of(floor_.zones, standsThere)) reportPort("has a column behind it", behind);
        }
    }

    const Floor& floor_;
    const Layout& layout_;
    const Aisles& freeFloor_;
    Survey& survey_;
    std::vector<std::optional<Rect>> rects_;
};

double squaresOnlyLaidAislesCover(const Floor& floor, const Layout& layout) {
    std::vector<bool> counted(static_cast<std::size_t>(floor.width) * floor.height);
    const auto cover = [&](const Rect& rect) {
        const Rect inHall = commonPart(rect, {0, 0, floor.width, floor.height});
        double fresh = 0;
        for (int y = inHall.y; y < inHall.y + inHall.h; ++y) {
            for (int x = inHall.x; x < inHall.x + inHall.w; ++x) {
                fresh += counted[y * floor.width + x] ? 0 : 1;
                counted[y * floor.width + x] = true;
            }
        }
        return fresh;
    };
    for (const Zone& zone : floor.zones) {
        if (zone.type == ZoneType::Aisle) cover(zone.rect);
    }
    double squares = 0;
    for (const Rect& aisle : layout.aisles) squares += cover(aisle);
    return squares;
}

}  // namespace

Rect meeting(const Rect& first, const Rect& second) {
    const auto [left, right] =
        std::minmax({std::max(first.x, second.x), std::min(first.x + first.w, second.x + second.w)});
    const auto [top, bottom] =
        std::minmax({std::max(first.y, second.y), std::min(first.y + first.h, second.y + second.h)});
    Rect shared{left, top, right - left, bottom - top};
    if (shared.w == 0) shared = {shared.x - 1, shared.y, 2, shared.h};
    if (shared.h == 0) shared = {shared.x, shared.y - 1, shared.w, 2};
    return shared;
}

void surveyCells(const Floor& floor, const Layout& layout, const Aisles& freeFloor, Survey& survey) {
    CellRules rules(floor, layout, freeFloor, survey);
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        if (layout[cell]) rules.check(cell);
    }
}

void surveyAisles(const Floor& floor, const Layout& layout, Survey& survey) {
    if (layout.aisles.empty()) return;
    const NewAisles allowed = floor.newAisles.value_or(NewAisles());
    if (std::cmp_greater(layout.aisles.size(), allowed.most) && layout.aisles != floor.todayAisles) {
        survey.report(
            say("The layout has {}; the limit is {}.", counted(layout.aisles.size(), "new aisle"), allowed.most), {},
            {});
    }
    for (std::size_t index = 0; index < layout.aisles.size(); ++index) {
        const Rect& aisle = layout.aisles[index];
        const Item item = laidAisleItem(index);
        const bool existsToday = std::ranges::count(floor.todayAisles, aisle) > 0;
        if (const int width = std::min(aisle.w, aisle.h); floor.newAisles && width != allowed.width && !existsToday) {
            survey.report(
                say("{} is {} wide, not {}.", item.id, metresText(floor, width), metresText(floor, allowed.width)),
                {item}, aisle);
        }
        if (!contains({0, 0, floor.width, floor.height}, aisle))
            survey.report(say("{} reaches outside the hall.", item.id), {item}, aisle);
        for (const Zone& zone : floor.zones) {
            const Rect shared = commonPart(aisle, zone.rect);
            if (!zone.stopsVehicles() || (existsToday && zone.implied) || shared.w == 0 || shared.h == 0) continue;
            survey.report(say("{} runs into {}.", item.id, zone.id), {item, {"zone", zone.id}}, shared);
        }
    }
    survey.cost.aisles =
        allowed.costPerSquareMetre * floor.unit * floor.unit * squaresOnlyLaidAislesCover(floor, layout);
}

}  // namespace shopwright::layout::floor
