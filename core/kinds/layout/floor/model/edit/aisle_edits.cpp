#include <algorithm>
#include <limits>

#include "core/kinds/layout/floor/model/edit/sketch.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/lengths.h"

namespace shopwright::layout::floor {
namespace {

/// A dragged cell jumps to an aisle from this far.
constexpr double snappingMetres = 2.5;

/// From `from` up to `to`, and no shorter than it is wide.
Rect withEnds(Rect aisle, int from, int to) {
    aisle.x = from;
    aisle.w = std::max(to - from, aisle.h);
    return aisle;
}

}  // namespace

void Sketch::shiftAisle(const Item& item, Square by) {
    const Rect before = *rectOf(item);
    const bool level = before.w >= before.h;
    by = std::abs(by.x) > std::abs(by.y) ? Square{by.x, 0} : Square{0, by.y};
    by = {std::clamp(by.x, std::min(0, -before.x), std::max(0, floor_->width - before.x - before.w)),
          std::clamp(by.y, std::min(0, -before.y), std::max(0, floor_->height - before.y - before.h))};
    for (int cell = 0; cell < floor_->cellCount(); ++cell) {
        if (!layout_[cell] || isHeld(cell)) continue;
        const Square port = squareOf(*floor_, layout_, {cell});
        if (!contains(before, {port.x, port.y, 1, 1})) continue;
        layout_[cell]->x += by.x;
        layout_[cell]->y += by.y;
    }
    const Rect was = seenAlong(!level, before);
    const int aside = level ? by.y : by.x;
    for (Rect& other : layout_.aisles) {
        const bool crosses = (other.w >= other.h) != level && gapBetween(other, before) <= 0;
        if (!crosses || aside == 0) continue;
        const Rect branch = seenAlong(!level, other);
        const int end = branch.x + branch.w;
        const bool startsHere = branch.x >= was.x;
        const bool endsHere = end <= was.x + was.w;
        const int from = startsHere ? std::min(was.x + aside, endsHere ? was.x + aside : end - branch.h)
                                    : std::min(branch.x, was.x + aside);
        const int to =
            endsHere ? std::max(was.x + was.w + aside, from + branch.h) : std::max(end, was.x + was.w + aside);
        other = seenAlong(!level, withEnds(branch, from, to));
    }
    shift({item}, by);
}

void Sketch::snapToAisle(int index) {
    const Cell& cell = floor_->cells[index];
    if (!layout_[index] || isHeld(index) || !(floor_->keepToAisles || cell.anySide)) return;
    std::vector<Rect> aisles = layout_.aisles;
    for (const Zone& zone : floor_->zones) {
        if (zone.type == ZoneType::Aisle) aisles.push_back(zone.rect);
    }
    const int reach = roundedUp(snappingMetres / floor_->unit);
    const Placement free = *layout_[index];
    int least = std::numeric_limits<int>::max();
    std::optional<std::pair<std::size_t, Rect>> grown;
    for (std::size_t number = 0; number < aisles.size(); ++number) {
        const bool level = aisles[number].w >= aisles[number].h;
        const Rect aisle = seenAlong(level, aisles[number]);
        Placement docked = free;
        (level ? docked.inset.y : docked.inset.x) = 0;
        const Rect own = seenAlong(level, footprint(cell, docked));
        const bool beyond = 2 * own.y + own.h > 2 * aisle.y + aisle.h;
        const int step = beyond ? aisle.y + aisle.h - own.y : aisle.y - own.y - own.h;
        (level ? docked.y : docked.x) += step;
        if (cell.anySide)
            docked.side = level ? (beyond ? Side::Top : Side::Bottom) : (beyond ? Side::Left : Side::Right);
        const Square square = portSquare(cell, docked, entryPort);
        const Rect port = seenAlong(level, {square.x, square.y, 1, 1});
        const int pastEnd = std::max({0, aisle.x - port.x, port.x + 1 - aisle.x - aisle.w});
        const bool mayGrow = number < layout_.aisles.size() && which_ == Drawn::Present;
        const bool isNear = (beyond ? -step : step) <= reach && pastEnd <= (mayGrow ? own.w + reach : 0);
        const bool facesIt = port.y >= aisle.y && port.y < aisle.y + aisle.h;
        const Rect hall{0, 0, floor_->width, floor_->height};
        if (!isNear || !facesIt || std::abs(step) + pastEnd >= least || !contains(hall, footprint(cell, docked)))
            continue;
        least = std::abs(step) + pastEnd;
        layout_[index] = docked;
        grown.reset();
        if (pastEnd == 0) continue;
        const Rect longer = withEnds(aisle, std::min(aisle.x, port.x - aisle.h / 2),
                                     std::max(aisle.x + aisle.w, port.x + 1 + aisle.h / 2));
        grown.emplace(number, commonPart(seenAlong(level, longer), hall));
    }
    if (grown) layout_.aisles[grown->first] = grown->second;
    if (least < std::numeric_limits<int>::max() || !cell.anySide) return;
    layout_[index]->side.reset();
    layout_ = withSidesChosen(*floor_, std::move(layout_));
}

void Sketch::faceAisles() {
    for (int cell = 0; cell < floor_->cellCount(); ++cell) {
        if (!layout_[cell] || isHeld(cell)) continue;
        const Square port = squareOf(*floor_, layout_, {cell});
        const auto holdsPort = [port](const Rect& aisle) { return contains(aisle, {port.x, port.y, 1, 1}); };
        if (std::ranges::none_of(layout_.aisles, holdsPort)) layout_[cell]->side.reset();
    }
    layout_ = withSidesChosen(*floor_, std::move(layout_));
}

Item Sketch::togglePinOfAisle(const Item& item) {
    const Rect rect = *rectOf(item);
    remove({item});
    if (item.sort == "aisle") {
        // The study's other layout may have the same aisle, which would then be there twice.
        const Drawn other = which_ == Drawn::Today ? Drawn::Present : Drawn::Today;
        Layout twin{.aisles = other == Drawn::Today ? floor_->todayAisles : floor_->laidAisles};
        if (std::erase(twin.aisles, rect) > 0) study_ = withLayout(study_, *floor_, twin, other);
        return append("zones", Lengths(*floor_).withExtent(Json::object({{"id", "Fixed aisle"}, {"type", "aisle"}}),
                                                           extentOf(rect)));
    }
    layout_.aisles.push_back(rect);
    return laidAisleItem(layout_.aisles.size() - 1);
}

Item Sketch::turnAisleDirection(const Item& item) {
    const Rect rect = *rectOf(item);
    const Direction now = zoneOf(item) ? zoneOf(item)->direction : Direction::Both;
    Item zone = zoneOf(item) ? item : togglePinOfAisle(item);
    const Path direction =
        (zoneOf(item) ? *placeOf(item) : Path() / "zones" / (study_["zones"].size() - 1)) / "direction";
    if (now == Direction::Both) {
        study_.setAt(direction, rect.w >= rect.h ? "east" : "south");
    } else if (now == Direction::East || now == Direction::South) {
        study_.setAt(direction, now == Direction::East ? "west" : "north");
    } else {
        study_.eraseAt(direction);
    }
    return zone;
}

}  // namespace shopwright::layout::floor
