#include "core/kinds/layout/floor/model/edit/sketch.h"

#include <algorithm>
#include <cmath>

#include "core/base/units.h"
#include "core/kinds/layout/floor/model/cell_json.h"
#include "core/kinds/layout/floor/model/edit/removal.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/lengths.h"
#include "core/kinds/layout/floor/model/metres.h"
#include "core/study/form.h"
#include "core/study/project.h"

namespace shopwright::layout::floor {
namespace {

Path cellPath(int cell) {
    return Path() / "cells" / static_cast<std::size_t>(cell);
}

Path portPath(int cell, int port) {
    if (port == entryPort || port == exitPort) return cellPath(cell) / (port == entryPort ? "entry" : "exit");
    return cellPath(cell) / "ports" / static_cast<std::size_t>(port - 2);
}

/// The placement on the grid, with its centre where `target` has its own.
Placement centredOn(const Cell& cell, Placement placement, const Rect& target) {
    placement.inset = {};
    const Rect own = footprint(cell, placement);
    placement.x = target.x + (target.w - own.w) / 2;
    placement.y = target.y + (target.h - own.h) / 2;
    return placement;
}

}  // namespace

Sketch::Sketch(std::shared_ptr<const Floor> floor, Json study, Layout layout, Drawn which)
    : floor_(std::move(floor)), study_(std::move(study)), layout_(std::move(layout)), which_(which) {}

double Sketch::written(double squares) const {
    return Lengths(*floor_).written(squares);
}

std::optional<int> Sketch::cellOf(const Item& item) const {
    const auto found = std::ranges::find(floor_->cells, item.id, &Cell::id);
    if (item.sort != "place" || found == floor_->cells.end()) return std::nullopt;
    return static_cast<int>(found - floor_->cells.begin());
}

std::vector<int> Sketch::cellsOf(const std::set<Item>& items) const {
    std::vector<int> cells;
    for (int cell = 0; cell < floor_->cellCount(); ++cell) {
        if (items.contains(floor_->itemOf(cell))) cells.push_back(cell);
    }
    return cells;
}

const Zone* Sketch::zoneOf(const Item& item) const {
    const auto found = std::ranges::find(floor_->zones, item.id, &Zone::id);
    return item.sort != "zone" || found == floor_->zones.end() || found->implied ? nullptr : &*found;
}

std::optional<std::size_t> Sketch::laidAisleOf(const Item& item) const {
    for (std::size_t aisle = 0; item.sort == "aisle" && aisle < layout_.aisles.size(); ++aisle) {
        if (laidAisleItem(aisle) == item) return aisle;
    }
    return std::nullopt;
}

std::optional<Path> Sketch::placeOf(const Item& item) const {
    if (const Zone* zone = zoneOf(item))
        return Path() / "zones" / static_cast<std::size_t>(zone - floor_->zones.data());
    if (const auto cell = cellOf(item)) return cellPath(*cell);
    const auto door = std::ranges::find(floor_->doors, item.id, &Door::id);
    if (item.sort != "place" || door == floor_->doors.end()) return std::nullopt;
    return Path() / "doors" / static_cast<std::size_t>(door - floor_->doors.begin());
}

std::optional<Rect> Sketch::rectOf(const Item& item) const {
    if (const Zone* zone = zoneOf(item)) return zone->rect;
    if (const auto aisle = laidAisleOf(item)) return layout_.aisles[*aisle];
    for (int place = 0; item.sort == "place" && place < floor_->cellCount() + std::ssize(floor_->doors); ++place) {
        if (floor_->idOf(place) == item.id) return floor::rectOf(*floor_, layout_, place);
    }
    return std::nullopt;
}

bool Sketch::isResizable(const Item& item) const {
    return rectOf(item) && (item.sort != "place" || cellOf(item));
}

bool Sketch::isAisle(const Item& item) const {
    return laidAisleOf(item) || (zoneOf(item) && zoneOf(item)->type == ZoneType::Aisle);
}

std::vector<Item> Sketch::itemsWithin(const Extent& box) const {
    const auto holds = [&box](double x, double y) {
        return x >= box.x && y >= box.y && x <= box.x + box.w && y <= box.y + box.h;
    };
    const auto holdsAll = [&](const Rect& rect) {
        return holds(rect.x, rect.y) && holds(rect.x + rect.w, rect.y + rect.h);
    };
    std::vector<Item> items;
    for (int place = 0; place < floor_->cellCount() + std::ssize(floor_->doors); ++place) {
        const auto rect = floor::rectOf(*floor_, layout_, place);
        if (rect && holds(centreOf(*rect).x, centreOf(*rect).y)) items.push_back(floor_->itemOf(place));
    }
    for (std::size_t aisle = 0; aisle < layout_.aisles.size(); ++aisle) {
        if (holdsAll(layout_.aisles[aisle])) items.push_back(laidAisleItem(aisle));
    }
    // Columns lie among the cells, and are seldom meant with them.
    if (!items.empty()) return items;
    for (const Zone& zone : floor_->zones) {
        if (!zone.implied && holdsAll(zone.rect)) items.push_back({"zone", zone.id});
    }
    return items;
}

Placement Sketch::firstPlacement(int index) const {
    const Cell& cell = floor_->cells[index];
    return {.rotation = cell.rotations.front(),
            .side = cell.anySide ? std::optional(Side::Top) : std::nullopt,
            .shape = cell.area ? std::optional(cell.trueSize) : std::nullopt};
}

void Sketch::shiftObject(const Path& place, Square by) {
    for (const auto& [key, squares] : {std::pair{"x", by.x}, {"y", by.y}}) {
        study_.setAt(place / key,
                     std::max(0.0, withoutRoundingNoise(study_.at(place / key).number() + written(squares))));
    }
}

void Sketch::shift(const std::set<Item>& items, Square by) {
    std::vector<Item> moving;
    for (const Item& item : items) {
        auto rect = rectOf(item);
        const auto cell = cellOf(item);
        if (!rect || (cell && isHeld(*cell))) continue;
        moving.push_back(item);
        by.x = std::max(std::min(0, -rect->x), std::min(by.x, std::max(0, floor_->width - rect->x - rect->w)));
        by.y = std::max(std::min(0, -rect->y), std::min(by.y, std::max(0, floor_->height - rect->y - rect->h)));
    }
    for (const Item& item : moving) {
        if (const auto cell = cellOf(item)) {
            layout_[*cell]->x += by.x;
            layout_[*cell]->y += by.y;
        } else if (const auto aisle = laidAisleOf(item)) {
            layout_.aisles[*aisle].x += by.x;
            layout_.aisles[*aisle].y += by.y;
        } else {
            shiftObject(*placeOf(item), by);
        }
    }
}

void Sketch::resize(const Item& item, Rect rect) {
    if (const auto aisle = laidAisleOf(item)) {
        // It keeps its width, and only its ends move.
        Rect& laid = layout_.aisles[*aisle];
        laid = laid.w >= laid.h ? Rect{rect.x, laid.y, std::max(rect.w, laid.h), laid.h}
                                : Rect{laid.x, rect.y, laid.w, std::max(rect.h, laid.w)};
        return;
    }
    const Path place = *placeOf(item);
    const auto index = cellOf(item);
    if (!index) {
        study_.setAt(place, Lengths(*floor_).withExtent(study_.at(place), extentOf(rect)));
        return;
    }
    const Cell& cell = floor_->cells[*index];
    Placement& placement = *layout_[*index];
    placement.x = rect.x;
    placement.y = rect.y;
    placement.inset = {};
    if (cell.area) {
        placement.shape = Size{1.0 * rect.w, 1.0 * rect.h};
        return;
    }
    if (placement.rotation % 180 != 0) std::swap(rect.w, rect.h);
    // A side that stays the same on the grid keeps its true length.
    if (rect.w != cell.w) study_.setAt(place / "w", written(rect.w));
    if (rect.h != cell.h) study_.setAt(place / "h", written(rect.h));
    for (int port = 0; port < std::ssize(cell.ports); ++port) {
        const Side side = cell.ports[port].side;
        const double last = written((side == Side::Top || side == Side::Bottom ? rect.w : rect.h) - 1);
        const Path offset = portPath(*index, port) / "offset";
        if (study_.at(offset).number() > last) study_.setAt(offset, last);
    }
}

void Sketch::resizeHall(int width, int height) {
    // What stands against the far walls goes with them; anything else must stay inside.
    const auto againstRight = [this](const Rect& rect) { return rect.x + rect.w == floor_->width; };
    const auto againstBottom = [this](const Rect& rect) { return rect.y + rect.h == floor_->height; };
    std::vector<std::pair<Item, Rect>> fittings;
    for (const Zone& zone : floor_->zones) {
        if (!zone.implied) fittings.emplace_back(Item{"zone", zone.id}, zone.rect);
    }
    for (const Door& door : floor_->doors)
        fittings.emplace_back(Item{"place", door.id}, Rect{door.square.x, door.square.y, 1, 1});
    for (const auto& [item, rect] : fittings) {
        width = std::max(width, againstRight(rect) ? rect.w : rect.x + rect.w);
        height = std::max(height, againstBottom(rect) ? rect.h : rect.y + rect.h);
    }
    const Square by{std::max(1, width) - floor_->width, std::max(1, height) - floor_->height};
    study_.set("width", written(floor_->trueSize.w + by.x)).set("height", written(floor_->trueSize.h + by.y));
    for (const auto& [item, rect] : fittings)
        shiftObject(*placeOf(item), {againstRight(rect) ? by.x : 0, againstBottom(rect) ? by.y : 0});
    for (std::size_t index = 0; index < floor_->outline.size(); ++index) {
        const Point corner = floor_->outline[index];
        study_.setAt(Path() / "outline" / index,
                     Json::array({written(corner.x + (corner.x >= floor_->width ? by.x : 0)),
                                  written(corner.y + (corner.y >= floor_->height ? by.y : 0))}));
    }
}

void Sketch::movePort(int index, int port, Square near) {
    const Cell& cell = floor_->cells[index];
    if (cell.anySide) {
        const auto distance = [&](Side side) {
            const Square middle = middleOfSide(footprint(cell, *layout_[index]), side);
            return std::hypot(middle.x - near.x, middle.y - near.y);
        };
        layout_[index]->side = std::ranges::min({Side::Top, Side::Right, Side::Bottom, Side::Left}, {}, distance);
        return;
    }
    const Port nearest = nearestPort(cell, *layout_[index], near);
    study_.setAt(portPath(index, port) / "side", sideWord(nearest.side))
        .setAt(portPath(index, port) / "offset", written(nearest.offset));
}

void Sketch::rotate(const std::vector<int>& cells) {
    for (const int index : cells) {
        const Cell& cell = floor_->cells[index];
        if (!layout_[index] || isHeld(index)) continue;
        Placement turned = *layout_[index];
        if (turned.shape) {
            std::swap(turned.shape->w, turned.shape->h);
        } else {
            const auto next = std::ranges::upper_bound(cell.rotations, turned.rotation);
            turned.rotation = next == cell.rotations.end() ? cell.rotations.front() : *next;
        }
        layout_[index] = centredOn(cell, turned, footprint(cell, *layout_[index]));
        snapToAisle(index);
    }
}

void Sketch::mirror(const std::vector<int>& cells) {
    for (const int index : cells) {
        if (!layout_[index] || isHeld(index)) continue;
        layout_[index]->mirror = !layout_[index]->mirror;
        if (layout_[index]->mirror && !floor_->cells[index].canMirror)
            study_.setAt(cellPath(index) / "can_mirror", true);
    }
}

void Sketch::swap(int first, int second) {
    const std::vector<Cell>& cells = floor_->cells;
    const Rect firstRect = footprint(cells[first], *layout_[first]);
    layout_[first] = centredOn(cells[first], *layout_[first], footprint(cells[second], *layout_[second]));
    layout_[second] = centredOn(cells[second], *layout_[second], firstRect);
    snapToAisle(first);
    snapToAisle(second);
}

void Sketch::togglePins(const std::vector<int>& cells) {
    const bool pin =
        std::ranges::any_of(cells, [this](int cell) { return layout_[cell] && !floor_->cells[cell].fixed; });
    for (const int cell : cells) {
        if (!pin) study_.eraseAt(cellPath(cell) / "fixed");
        if (pin && layout_[cell])
            study_.setAt(cellPath(cell) / "at", placementJson(*floor_, *layout_[cell]))
                .setAt(cellPath(cell) / "fixed", true);
    }
}

void Sketch::bindToBay(const Item& bay, const std::set<std::string>& cells) {
    for (int cell = 0; cell < floor_->cellCount(); ++cell) {
        const Path region = cellPath(cell) / "region";
        if (cells.contains(floor_->idOf(cell))) {
            study_.setAt(region, bay.id);
        } else if (study_.at(region) == bay.id) {
            study_.eraseAt(region);
        }
    }
}

Item Sketch::append(const std::string& list, Json object) {
    std::vector<std::string> taken = idsOf(study_[list == "zones" ? "zones" : "cells"]);
    if (list != "zones") std::ranges::copy(idsOf(study_["doors"]), std::back_inserter(taken));
    const std::string id = unusedName(object["id"].text(), taken);
    study_.set(list, Json(study_[list]).push(object.set("id", id)));
    return {list == "zones" ? "zone" : "place", id};
}

Item Sketch::add(Thing thing, Rect rect, const std::string& name) {
    Json object = Json::object({{"id", name}});
    const auto addZone = [&](const char* type) {
        return append("zones", Lengths(*floor_).withExtent(type ? object.set("type", type) : object, extentOf(rect)));
    };
    switch (thing) {
    case Thing::Cell:
        object.set("w", written(rect.w)).set("h", written(rect.h));
        if (floor_->inMetres) object.set("access", "any_side");
        layout_.placements.emplace_back(Placement{rect.x, rect.y});
        return append("cells", object);
    case Thing::Door: {
        // In metres a door by a wall is in that wall, and has room for the widest vehicle.
        const auto coordinate = [this](int square, int count, double whole) {
            return written(!floor_->inMetres || square == 0 ? square : square == count - 1 ? whole : square + 0.5);
        };
        object.set("x", coordinate(rect.x, floor_->width, floor_->trueSize.w))
            .set("y", coordinate(rect.y, floor_->height, floor_->trueSize.h));
        return append("doors", floor_->newAisles ? object.set("width", written(floor_->newAisles->width)) : object);
    }
    case Thing::Aisle:
        if (which_ == Drawn::Present) return addZone("aisle");
        layout_.aisles.push_back(rect);
        return laidAisleItem(layout_.aisles.size() - 1);
    case Thing::Column: return addZone("column");
    case Thing::Bay: return addZone("bay");
    case Thing::Blocked: break;
    }
    return addZone(nullptr);
}

void Sketch::remove(const std::set<Item>& items) {
    for (const Item& item : items) {
        if (!zoneOf(item) || zoneOf(item)->type != ZoneType::Bay) continue;
        bindToBay(item, {});
        for (int cell = 0; cell < floor_->cellCount(); ++cell) {
            Json::Array bays = study_.at(cellPath(cell) / "outside").items();
            if (std::erase(bays, Json(item.id)) > 0) study_.setAt(cellPath(cell) / "outside", bays);
        }
    }
    const std::vector<int> cells = cellsOf(items);
    for (auto cell = cells.rbegin(); cell != cells.rend(); ++cell)
        layout_.placements.erase(layout_.placements.begin() + *cell);
    for (std::size_t aisle = layout_.aisles.size(); aisle-- > 0;) {
        if (items.contains(laidAisleItem(aisle)))
            layout_.aisles.erase(layout_.aisles.begin() + static_cast<std::ptrdiff_t>(aisle));
    }
    Json::Array zones;
    for (std::size_t zone = 0; zone < study_["zones"].size(); ++zone) {
        if (!items.contains({"zone", floor_->zones[zone].id})) zones.push_back(study_["zones"][zone]);
    }
    if (study_.has("zones")) study_.set("zones", zones);
    std::set<std::string> places;
    for (const Item& item : items) {
        if (item.sort == "place") places.insert(item.id);
    }
    study_ = withoutPlaces(study_, places);
}

Json Sketch::copyOf(const std::set<Item>& items) const {
    const Json placed = inMetres(withLayout(study_, *floor_, layout_));
    Json copied;
    for (const Item& item : items) {
        const auto place = placeOf(item);
        if (!place) continue;
        const auto& list = std::get<std::string>(place->steps().front());
        copied.set(list, Json(copied[list]).push(Json(placed.at(*place)).set("id", item.id)));
    }
    return copied;
}

std::vector<Item> Sketch::paste(const Json& copied) {
    const Json things = floor_->inMetres ? copied : withLengthsScaled(copied, 1 / floor_->unit);
    const double aside = written(std::max(2, floor_->clearance));
    const char* key = which_ == Drawn::Today ? "today" : "at";
    std::vector<Item> added;
    for (const std::string list : {"cells", "zones", "doors"}) {
        for (Json object : things[list].items()) {
            // A machine stands in one cell only, a copy is free to move, and its bays may not be in this hall.
            const Json at = object["at"];
            object.erase("machines")
                .erase("inside")
                .erase("source")
                .erase("fixed")
                .erase("at")
                .erase("today")
                .erase("outside");
            if (object["region"].isText() && !zoneOf({"zone", object["region"].text()})) object.erase("region");
            if (!at.isNull()) object.set(key, at);
            const Path owner = list == "cells" ? Path() / key : Path();
            const auto nudge = [&](const char* axis, double room) {
                const Json& value = object.at(owner / axis);
                if (value.isNumber())
                    object.setAt(owner / axis,
                                 std::max(0.0, withoutRoundingNoise(std::min(value.number() + aside, room))));
            };
            nudge("x", written(floor_->width) - object["w"].number(written(1)));
            nudge("y", written(floor_->height) - object["h"].number(written(1)));
            added.push_back(append(list, object));
        }
    }
    return added;
}

}  // namespace shopwright::layout::floor
