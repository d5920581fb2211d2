#include "ui/kinds/layout/floor/sketch.h"

#include "core/kinds/layout/floor/model/json.h"
#include "core/kinds/layout/floor/model/removal.h"
#include "core/study/form.h"
#include "core/study/project.h"

namespace shopwright::ui::floor_ui {
namespace {

const char* sideWord(Side side) {
    return std::array{"top", "right", "bottom", "left"}.at(static_cast<std::size_t>(side));
}

Path portPath(int cell, int port) {
    const Path owner = Path() / "cells" / static_cast<std::size_t>(cell);
    return port == entryPort  ? owner / "entry"
           : port == exitPort ? owner / "exit"
                              : owner / "ports" / static_cast<std::size_t>(port - 2);
}

/// The placement with its centre where `target` has its own.
Placement centredOn(const Cell& cell, Placement placement, const Rect& target) {
    const Rect own = footprint(cell, placement);
    placement.x = target.x + (target.w - own.w) / 2;
    placement.y = target.y + (target.h - own.h) / 2;
    return placement;
}

Json withRect(Json object, const Rect& rect) {
    return object.set("x", rect.x).set("y", rect.y).set("w", rect.w).set("h", rect.h);
}

}  // namespace

Sketch::Sketch(std::shared_ptr<const Hall> hall, Layout layout)
    : hall_(std::move(hall)), study_(hall_->study), layout_(std::move(layout)) {}

std::optional<int> Sketch::cellOf(const Item& item) const {
    const std::vector<Cell>& cells = hall_->floor.cells;
    const auto found = std::ranges::find(cells, item.id, &Cell::id);
    if (item.sort != "place" || found == cells.end()) return std::nullopt;
    return static_cast<int>(found - cells.begin());
}

std::vector<int> Sketch::cellsOf(const std::set<Item>& items) const {
    std::vector<int> cells;
    for (int cell = 0; cell < hall_->floor.cellCount(); ++cell) {
        if (items.contains(hall_->floor.itemOf(cell))) cells.push_back(cell);
    }
    return cells;
}

std::optional<Path> Sketch::placeOf(const Item& item) const {
    const auto among = [&item](const auto& things, const char* list) -> std::optional<Path> {
        const auto found = std::ranges::find_if(things, [&item](const auto& thing) { return thing.id == item.id; });
        if (found == things.end()) return std::nullopt;
        return Path() / list / static_cast<std::size_t>(found - things.begin());
    };
    if (item.sort == "zone") return among(hall_->floor.zones, "zones");
    if (item.sort != "place") return std::nullopt;
    return cellOf(item) ? among(hall_->floor.cells, "cells") : among(hall_->floor.doors, "doors");
}

std::optional<Rect> Sketch::rectOf(const Item& item) const {
    if (const auto cell = cellOf(item)) return layout::floor::rectOf(hall_->floor, layout_, *cell);
    const auto place = placeOf(item);
    if (!place) return std::nullopt;
    const Json& object = study_.at(*place);
    return Rect{object["x"].integer(), object["y"].integer(), object["w"].integer(1), object["h"].integer(1)};
}

bool Sketch::isResizable(const Item& item) const {
    return rectOf(item) && (item.sort == "zone" || cellOf(item));
}

std::vector<Item> Sketch::itemsWithin(const QRectF& box) const {
    const Floor& floor = hall_->floor;
    std::vector<Item> items;
    for (int place = 0; place < floor.cellCount() + std::ssize(floor.doors); ++place) {
        const auto rect = layout::floor::rectOf(floor, layout_, place);
        if (rect && box.contains(boxOf(*rect).center())) items.push_back(floor.itemOf(place));
    }
    // Columns lie among the cells, and are seldom meant with them.
    if (!items.empty()) return items;
    for (const Zone& zone : floor.zones) {
        if (box.contains(boxOf(zone.rect))) items.push_back({"zone", zone.id});
    }
    return items;
}

void Sketch::shift(const std::set<Item>& items, QPoint by) {
    const Floor& floor = hall_->floor;
    std::vector<std::pair<Item, Rect>> moving;
    for (const Item& item : items) {
        const auto rect = rectOf(item);
        const auto cell = cellOf(item);
        if (!rect || (cell && floor.cells[*cell].fixed)) continue;
        moving.emplace_back(item, *rect);
        by.setX(std::max(std::min(0, -rect->x), std::min(by.x(), std::max(0, floor.width - rect->x - rect->w))));
        by.setY(std::max(std::min(0, -rect->y), std::min(by.y(), std::max(0, floor.height - rect->y - rect->h))));
    }
    for (const auto& [item, rect] : moving) {
        if (const auto cell = cellOf(item)) {
            layout_[*cell]->x += by.x();
            layout_[*cell]->y += by.y();
        } else {
            study_.setAt(*placeOf(item) / "x", rect.x + by.x()).setAt(*placeOf(item) / "y", rect.y + by.y());
        }
    }
}

void Sketch::resize(const Item& item, Rect rect) {
    const Path place = *placeOf(item);
    const auto index = cellOf(item);
    if (!index) {
        study_.setAt(place, withRect(study_.at(place), rect));
        return;
    }
    Placement& placement = *layout_[*index];
    placement.x = rect.x;
    placement.y = rect.y;
    if (placement.rotation % 180 != 0) std::swap(rect.w, rect.h);
    study_.setAt(place / "w", rect.w).setAt(place / "h", rect.h);
    const std::vector<Port>& ports = hall_->floor.cells[*index].ports;
    for (int port = 0; port < std::ssize(ports); ++port) {
        const int last = (ports[port].side == Side::Top || ports[port].side == Side::Bottom ? rect.w : rect.h) - 1;
        const Path offset = portPath(*index, port) / "offset";
        if (study_.at(offset).integer() > last) study_.setAt(offset, last);
    }
}

void Sketch::resizeHall(int width, int height) {
    const Floor& floor = hall_->floor;
    // What stands against the far walls goes with them; anything else must stay inside.
    const auto againstRight = [&floor](const Rect& rect) { return rect.x + rect.w == floor.width; };
    const auto againstBottom = [&floor](const Rect& rect) { return rect.y + rect.h == floor.height; };
    std::vector<std::pair<Item, Rect>> fittings;
    for (const Zone& zone : floor.zones) fittings.emplace_back(Item{"zone", zone.id}, zone.rect);
    for (const Door& door : floor.doors)
        fittings.emplace_back(Item{"place", door.id}, Rect{door.square.x, door.square.y, 1, 1});
    for (const auto& [item, rect] : fittings) {
        width = std::max(width, againstRight(rect) ? rect.w : rect.x + rect.w);
        height = std::max(height, againstBottom(rect) ? rect.h : rect.y + rect.h);
    }
    study_.set("width", std::max(1, width)).set("height", std::max(1, height));
    for (const auto& [item, rect] : fittings) {
        if (againstRight(rect)) study_.setAt(*placeOf(item) / "x", width - rect.w);
        if (againstBottom(rect)) study_.setAt(*placeOf(item) / "y", height - rect.h);
    }
}

void Sketch::movePort(int cell, int port, Square near) {
    const Port nearest = nearestPort(hall_->floor.cells[cell], *layout_[cell], near);
    study_.setAt(portPath(cell, port) / "side", sideWord(nearest.side))
        .setAt(portPath(cell, port) / "offset", nearest.offset);
}

void Sketch::rotate(const std::vector<int>& cells) {
    for (const int index : cells) {
        const Cell& cell = hall_->floor.cells[index];
        if (!layout_[index] || cell.fixed) continue;
        Placement turned = *layout_[index];
        const auto next = std::ranges::upper_bound(cell.rotations, turned.rotation);
        turned.rotation = next == cell.rotations.end() ? cell.rotations.front() : *next;
        layout_[index] = centredOn(cell, turned, footprint(cell, *layout_[index]));
    }
}

void Sketch::mirror(const std::vector<int>& cells) {
    for (const int index : cells) {
        const Cell& cell = hall_->floor.cells[index];
        if (!layout_[index] || cell.fixed) continue;
        layout_[index]->mirror = !layout_[index]->mirror;
        if (layout_[index]->mirror && !cell.canMirror) study_.setAt(*placeOf({"place", cell.id}) / "can_mirror", true);
    }
}

void Sketch::swap(int first, int second) {
    const std::vector<Cell>& cells = hall_->floor.cells;
    const Rect firstRect = footprint(cells[first], *layout_[first]);
    layout_[first] = centredOn(cells[first], *layout_[first], footprint(cells[second], *layout_[second]));
    layout_[second] = centredOn(cells[second], *layout_[second], firstRect);
}

void Sketch::togglePins(const std::vector<int>& cells) {
    const bool pin =
        std::ranges::any_of(cells, [this](int cell) { return layout_[cell] && !hall_->floor.cells[cell].fixed; });
    for (const int cell : cells) {
        const Path place = Path() / "cells" / static_cast<std::size_t>(cell);
        if (!pin) study_.eraseAt(place / "fixed");
        if (pin && layout_[cell])
            study_.setAt(place / "at", placementJson(*layout_[cell])).setAt(place / "fixed", true);
    }
}

Item Sketch::append(const std::string& list, Json object) {
    std::vector<std::string> taken = idsOf(study_[list == "zones" ? "zones" : "cells"]);
    if (list != "zones") std::ranges::copy(idsOf(study_["doors"]), std::back_inserter(taken));
    const std::string id = unusedName(object["id"].text(), taken);
    if (list == "cells") {
        const Json& at = object["at"];
        layout_.push_back(at.isNull() ? std::nullopt
                                      : std::optional(Placement{at["x"].integer(), at["y"].integer(),
                                                                at["rotation"].integer(), at["mirror"].flag()}));
    }
    study_.set(list, Json(study_[list]).push(object.set("id", id)));
    return {list == "zones" ? "zone" : "place", id};
}

Item Sketch::add(Thing thing, Rect rect) {
    const auto named = [](const QString& name) { return Json::object({{"id", name.toStdString()}}); };
    switch (thing) {
    case Thing::Cell:
        return append(
            "cells",
            named(Words::tr("Cell")).set("w", rect.w).set("h", rect.h).set("at", placementJson({rect.x, rect.y})));
    case Thing::Door: return append("doors", named(Words::tr("Door")).set("x", rect.x).set("y", rect.y));
    case Thing::Aisle: return append("zones", withRect(named(Words::tr("Aisle")).set("type", "aisle"), rect));
    case Thing::Column: return append("zones", withRect(named(Words::tr("Column")).set("type", "column"), rect));
    case Thing::Blocked: break;
    }
    return append("zones", withRect(named(Words::tr("Zone")), rect));
}

void Sketch::remove(const std::set<Item>& items) {
    const std::vector<int> cells = cellsOf(items);
    for (auto cell = cells.rbegin(); cell != cells.rend(); ++cell) layout_.erase(layout_.begin() + *cell);
    Json::Array zones;
    for (std::size_t zone = 0; zone < hall_->floor.zones.size(); ++zone) {
        if (!items.contains({"zone", hall_->floor.zones[zone].id})) zones.push_back(study_["zones"][zone]);
    }
    if (study_.has("zones")) study_.set("zones", zones);
    std::set<std::string> places;
    for (const Item& item : items) {
        if (item.sort == "place") places.insert(item.id);
    }
    study_ = withoutPlaces(study_, places);
}

Json Sketch::copyOf(const std::set<Item>& items) const {
    const Json placed = withLayout(study_, layout_);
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
    const Floor& floor = hall_->floor;
    const int aside = std::max(2, floor.clearance);
    std::vector<Item> added;
    for (const std::string list : {"cells", "zones", "doors"}) {
        for (Json object : copied[list].items()) {
            // A machine stands in one cell only, and a copy is free to move.
            object.erase("machines").erase("inside").erase("source").erase("fixed");
            const Path owner = list == "cells" ? Path() / "at" : Path();
            const auto nudge = [&](const char* axis, int room) {
                const Json& value = object.at(owner / axis);
                if (value.isNumber())
                    object.setAt(owner / axis, std::max(0, std::min(std::min(value.integer(), room) + aside, room)));
            };
            nudge("x", floor.width - object["w"].integer(1));
            nudge("y", floor.height - object["h"].integer(1));
            added.push_back(append(list, object));
        }
    }
    return added;
}

}  // namespace shopwright::ui::floor_ui
