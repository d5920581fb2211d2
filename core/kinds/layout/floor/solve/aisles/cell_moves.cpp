#include "core/kinds/layout/floor/solve/aisles/cell_moves.h"

#include <limits>

namespace shopwright::layout::floor::aisle_search {

std::optional<Stance> stanceAt(const Site& site, int cell, Square port, Side side, Random& random, const Box* like) {
    const Place& place = site.places[cell];
    const int portIndex = place.stops.empty() ? 0 : site.stops[place.stops.front()].port;
    const std::vector<int>& shapes = place.facing[portIndex][static_cast<std::size_t>(side)];
    if (shapes.empty()) return std::nullopt;
    int chosen = random.pick(shapes);
    if (like) {
        const auto unlike = [&](int index) {
            return std::abs(place.shapes[index].w - like->width()) + std::abs(place.shapes[index].h - like->height());
        };
        for (const int index : shapes) chosen = unlike(index) < unlike(chosen) ? index : chosen;
    }
    const Square offset = place.shapes[chosen].ports[portIndex];
    return Stance{{port.x - offset.x, port.y - offset.y}, chosen};
}

std::optional<Stance> stanceBeside(const Site& site, int cell, const Aisle& aisle, int position, bool far,
                                   Random& random) {
    const Span hall = along(aisle.level, site.hall);
    const Square port =
        squareAt(aisle.level, std::clamp(position, hall.from, hall.to - 1), far ? aisle.band.to - 1 : aisle.band.from);
    return stanceAt(site, cell, port, sideFacing(aisle.level, far), random);
}

Stance shiftedStance(const Site& site, int cell, const Stance& stance, Square by, Random& random) {
    const Place& place = site.places[cell];
    const Shape& shape = place.shapes[stance.shape];
    const Square corner{stance.corner.x + by.x, stance.corner.y + by.y};
    if (!shape.onlyAtHome || by == Square()) return {corner, stance.shape};
    const int port = place.stops.empty() ? 0 : site.stops[place.stops.front()].port;
    const Box box = boxOf(site, cell, stance);
    return stanceAt(site, cell, {corner.x + shape.ports[port].x, corner.y + shape.ports[port].y}, shape.sides[port],
                    random, &box)
        .value_or(Stance{corner, 0});
}

CellMoves::CellMoves(const Site& site, Random& random) : site_(site), random_(random), stepOf_(site.places.size(), -1) {
    const std::pair<void (CellMoves::*)(int), int> weights[]{{&CellMoves::slide, 14},
                                                             {&CellMoves::slideWithRow, 5},
                                                             {&CellMoves::reshape, 8},
                                                             {&CellMoves::crossAisle, 4},
                                                             {&CellMoves::dockBesidePartner, 18},
                                                             {&CellMoves::dockAnywhere, 8},
                                                             {&CellMoves::dockAtEnd, 2},
                                                             {&CellMoves::swapWithAny, 8},
                                                             {&CellMoves::swapWithNear, 16},
                                                             {&CellMoves::swapInRow, 5},
                                                             {&CellMoves::changeAisle, 4},
                                                             {&CellMoves::sendHome, site.countsMoves ? 15 : 0}};
    for (const auto& [move, weight] : weights) lottery_.insert(lottery_.end(), weight, move);
}

const CellMove& CellMoves::draw(const PricedPlan& plan) {
    constexpr int drawsForOneOfFixedStop = 60;
    plan_ = &plan;
    for (const Step& step : move_) stepOf_[step.place] = -1;
    move_.clear();
    if (!site_.fixedStops.empty() && (site_.movable.empty() || random_.below(drawsForOneOfFixedStop) == 0)) {
        redockFixed();
    } else if (!site_.movable.empty()) {
        const int cell = random_.pick(site_.movable);
        const auto move = random_.pick(lottery_);
        if (move == &CellMoves::sendHome || aisleOf(cell) != noAisle) {
            (this->*move)(cell);
        } else {
            site_.places[cell].docked ? dockAnywhere(cell) : moveLoose(cell);
        }
    }
    return move_;
}

const Stance& CellMoves::stanceOf(int cell) const {
    return stepOf_[cell] < 0 ? plan_->docking().stances[cell] : move_[stepOf_[cell]].stance;
}

int CellMoves::aisleOf(int cell) const {
    if (stepOf_[cell] >= 0) return move_[stepOf_[cell]].aisle;
    return site_.places[cell].docked ? plan_->docking().aisleOf[site_.places[cell].stops.front()] : noAisle;
}

void CellMoves::put(int cell, const Stance& stance, int aisle) {
    const Step step{cell, stance, aisle};
    if (stepOf_[cell] < 0) {
        stepOf_[cell] = static_cast<int>(move_.size());
        move_.push_back(step);
    } else {
        move_[stepOf_[cell]] = step;
    }
}

int CellMoves::shortStep() {
    const int length =
        random_.below(3) == 0 ? 1 + random_.below(static_cast<int>(site_.cellSize) + 1) : 1 + random_.below(2);
    return random_.below(2) == 0 ? length : -length;
}

int CellMoves::anyAisleFor(int cell) {
    const std::vector<Aisle>& aisles = plan_->docking().aisles;
    for (std::size_t tries = 0; tries < 2 * aisles.size(); ++tries) {
        const auto index = static_cast<int>(random_.below(aisles.size()));
        if (aisles[index].used && aisles[index].band.length() >= firstStop(cell).vehicle &&
            !plan_->boxOfAisle(index).empty())
            return index;
    }
    return noAisle;
}

/// The heavier of two of its trips decides.
int CellMoves::partnerStop(int cell) {
    if (site_.places[cell].stops.empty()) return -1;
    const int own = random_.pick(site_.places[cell].stops);
    const std::vector<int>& trips = site_.stops[own].trips;
    if (trips.empty()) return -1;
    const Trip& first = site_.trips[random_.pick(trips)];
    const Trip& second = site_.trips[random_.pick(trips)];
    const Trip& trip = first.rate > second.rate ? first : second;
    return trip.from + trip.to - own;
}

void CellMoves::shiftAlong(int cell, bool level, int by) {
    put(cell, shiftedStance(site_, cell, stanceOf(cell), squareAt(level, by, 0), random_), aisleOf(cell));
}

Span CellMoves::findRow(int cell) {
    const int aisle = aisleOf(cell);
    const bool level = aisleAt(aisle).level;
    const Box box = boxNow(cell);
    const Span own = along(level, box);
    const Span depth = across(level, box);
    Span room = along(level, site_.places[cell].range);
    forEachBit(aisleAt(aisle).links, [&](int other) {
        const Box& crossing = plan_->boxOfAisle(other);
        if (!across(level, crossing).meets(depth)) return;
        const Span band = along(level, crossing);
        band.from + band.to < own.from + own.to ? room.from = std::max(room.from, band.to)
                                                : room.to = std::min(room.to, band.from);
    });
    row_.clear();
    for (const int other : site_.movable) {
        if (other == cell || aisleOf(other) != aisle) continue;
        const Box neighbour = stepOf_[other] < 0 ? plan_->boxOfPlace(other) : boxNow(other);
        const Span span = along(level, neighbour);
        if (!across(level, neighbour).meets(depth) || span.from + span.to < 2 * room.from ||
            span.from + span.to > 2 * room.to)
            continue;
        auto place = row_.insert(row_.end(), {other, span});
        for (; place != row_.begin() && (place - 1)->span.from > span.from; --place) std::iter_swap(place, place - 1);
    }
    return room;
}

/// Pushes the neighbours aside; where they would be pushed into a crossing or a wall, the cell gives way instead.
void CellMoves::makeRoom(int cell) {
    const bool level = aisleAt(aisleOf(cell)).level;
    const Span room = findRow(cell);
    const Span own = along(level, boxNow(cell));
    const auto split = std::ranges::find_if(
        row_, [own](const RowMember& member) { return member.span.from + member.span.to > own.from + own.to; });
    int earliest = room.from;
    int latest = room.to - own.length();
    for (auto member = row_.begin(); member != row_.end(); ++member) {
        const int frontage = member->span.length() + site_.clearance;
        member < split ? earliest += frontage : latest -= frontage;
    }
    const int start = earliest <= latest ? std::clamp(own.from, earliest, latest) : own.from;
    if (start != own.from) shiftAlong(cell, level, start - own.from);
    if (earliest > latest) return;
    int edge = start + own.length() + site_.clearance;
    for (auto member = split; member != row_.end() && member->span.from < edge; ++member) {
        shiftAlong(member->cell, level, edge - member->span.from);
        edge += member->span.length() + site_.clearance;
    }
    edge = start - site_.clearance;
    for (auto member = split; member != row_.begin() && (member - 1)->span.to > edge; --member) {
        shiftAlong((member - 1)->cell, level, edge - (member - 1)->span.to);
        edge -= (member - 1)->span.length() + site_.clearance;
    }
}

/// The cells that stand close together on one side of this one move up into its place.
void CellMoves::closeGap(int cell) {
    const bool level = aisleAt(aisleOf(cell)).level;
    findRow(cell);
    Span last = along(level, boxNow(cell));
    const int by = last.length() + site_.clearance;
    const bool fromAfter = random_.below(2) == 0;
    if (!fromAfter) std::ranges::reverse(row_);
    for (const RowMember& member : row_) {
        if ((member.span.from > last.from) != fromAfter) continue;
        if (member.span.gapTo(last) > site_.clearance + 1) break;
        shiftAlong(member.cell, level, fromAfter ? -by : by);
        last = member.span;
    }
}

void CellMoves::dock(int cell, int aisle, int position, bool far) {
    const auto stance = stanceBeside(site_, cell, aisleAt(aisle), position, far, random_);
    if (!stance) return;
    if (aisleOf(cell) != noAisle && random_.below(3) == 0) closeGap(cell);
    put(cell, *stance, aisle);
    makeRoom(cell);
}

void CellMoves::slide(int cell) {
    shiftAlong(cell, aisleAt(aisleOf(cell)).level, shortStep());
    if (random_.below(4) != 0) makeRoom(cell);
}

void CellMoves::slideWithRow(int cell) {
    const bool level = aisleAt(aisleOf(cell)).level;
    const int by = shortStep();
    findRow(cell);
    const int start = along(level, boxNow(cell)).from;
    for (const RowMember& member : row_) {
        if ((member.span.from > start) != (by > 0)) shiftAlong(member.cell, level, by);
    }
    shiftAlong(cell, level, by);
    makeRoom(cell);
}

void CellMoves::reshape(int cell) {
    const Stance& now = stanceOf(cell);
    const auto stance =
        stanceAt(site_, cell, squareOf(site_, firstStop(cell), now), sideOf(site_, firstStop(cell), now), random_);
    if (!stance || *stance == now) return;
    put(cell, *stance, aisleOf(cell));
    makeRoom(cell);
}

void CellMoves::crossAisle(int cell) {
    const Aisle& aisle = aisleAt(aisleOf(cell));
    const bool far = sideOf(site_, firstStop(cell), stanceOf(cell)) == sideFacing(aisle.level, true);
    dock(cell, aisleOf(cell), along(aisle.level, squareOf(site_, firstStop(cell), stanceOf(cell))) + shortStep(), !far);
}

void CellMoves::dockBesidePartner(int cell) {
    const int partner = partnerStop(cell);
    int aisle = partner < 0 ? noAisle : plan_->docking().aisleOf[partner];
    if (aisle == noAisle || random_.below(5) == 0) aisle = anyAisleFor(cell);
    if (partner < 0 || aisle == noAisle || aisleAt(aisle).band.length() < firstStop(cell).vehicle) return;
    const Stop& stop = site_.stops[partner];
    const int reach = static_cast<int>(site_.cellSize * (random_.below(2) == 0 ? 0.5 : 2));
    dock(cell, aisle,
         along(aisleAt(aisle).level, squareOf(site_, stop, stanceOf(stop.place))) + random_.between(-reach, reach),
         random_.below(2) == 0);
}

void CellMoves::dockAnywhere(int cell) {
    const int aisle = anyAisleFor(cell);
    if (aisle == noAisle) return;
    const Span extent = along(aisleAt(aisle).level, plan_->boxOfAisle(aisle));
    const int beyond = aisle < std::ssize(site_.given) ? 0 : static_cast<int>(site_.cellSize);
    dock(cell, aisle, random_.between(extent.from - beyond, extent.to - 1 + beyond), random_.below(2) == 0);
}

/// Facing down the aisle from its end.
void CellMoves::dockAtEnd(int cell) {
    const int index = random_.below(2) == 0 ? aisleOf(cell) : anyAisleFor(cell);
    if (index == noAisle) return;
    const Aisle& aisle = aisleAt(index);
    const Span extent = along(aisle.level, plan_->boxOfAisle(index));
    const bool far = random_.below(2) == 0;
    const int beyond = random_.below(2) * random_.below(static_cast<int>(site_.cellSize) + 1);
    const Square port = squareAt(aisle.level, far ? extent.to - 1 + beyond : extent.from - beyond,
                                 random_.between(aisle.band.from, aisle.band.to - 1));
    if (const auto stance = stanceAt(site_, cell, port, sideFacing(!aisle.level, far), random_))
        put(cell, *stance, index);
}

void CellMoves::swap(int cell, int other) {
    const int aisle = aisleOf(cell);
    const int otherAisle = aisleOf(other);
    if (other == cell || !site_.places[other].movable || otherAisle == noAisle) return;
    if (aisleAt(aisle).band.length() < firstStop(other).vehicle ||
        aisleAt(otherAisle).band.length() < firstStop(cell).vehicle)
        return;
    const auto inPlaceOf = [&](int moved, int replaced) {
        const Stance& stance = stanceOf(replaced);
        return stanceAt(site_, moved, squareOf(site_, firstStop(replaced), stance),
                        sideOf(site_, firstStop(replaced), stance), random_,
                        random_.below(3) != 0 ? &plan_->boxOfPlace(replaced) : nullptr);
    };
    const auto first = inPlaceOf(cell, other);
    const auto second = inPlaceOf(other, cell);
    if (!first || !second) return;
    put(cell, *first, otherAisle);
    put(other, *second, aisle);
    makeRoom(cell);
    makeRoom(other);
}

void CellMoves::swapWithAny(int cell) {
    swap(cell, random_.pick(site_.movable));
}

/// With the cell nearest to itself, or to a partner, among a few drawn at random.
void CellMoves::swapWithNear(int cell) {
    const int partner = random_.below(2) == 0 ? partnerStop(cell) : -1;
    const int around = partner < 0 ? cell : site_.stops[partner].place;
    int nearest = cell;
    double least = HUGE_VAL;
    for (std::size_t draw = 0; draw < 2 + site_.movable.size() / 6; ++draw) {
        const int other = random_.pick(site_.movable);
        const double distance = plan_->boxOfPlace(other).centreDistance(plan_->boxOfPlace(around));
        if (other == cell || other == around || distance >= least) continue;
        least = distance;
        nearest = other;
    }
    swap(cell, nearest);
}

/// With the next in its row, so that the two together take the room that they had.
void CellMoves::swapInRow(int cell) {
    const bool level = aisleAt(aisleOf(cell)).level;
    findRow(cell);
    const Span own = along(level, boxNow(cell));
    const auto next =
        std::ranges::find_if(row_, [own](const RowMember& member) { return member.span.from > own.from; });
    if (next == row_.end()) return;
    shiftAlong(cell, level, next->span.to - own.to);
    shiftAlong(next->cell, level, own.from - next->span.from);
}

void CellMoves::sendHome(int cell) {
    const Place& place = site_.places[cell];
    if (!place.home) return;
    Stance stance{*place.home, static_cast<int>(place.shapes.size()) - 1};
    // Its home shapes come last, one for each side if that is open.
    if (const int earlier = stance.shape - random_.below(4); earlier >= 0 && place.shapes[earlier].onlyAtHome)
        stance.shape = earlier;
    if (!place.docked) return put(cell, stance, noAisle);
    put(cell, stance,
        nearestAisle(site_, plan_->docking().aisles, firstStop(cell), squareOf(site_, firstStop(cell), stance),
                     anyAisleFor(cell)));
}

/// Turns its port to another aisle, as a cell at a corner can, and keeps its size.
void CellMoves::changeAisle(int cell) {
    const int index = anyAisleFor(cell);
    if (index == noAisle) return;
    const Aisle& aisle = aisleAt(index);
    const Box box = boxNow(cell);
    const bool far = across(aisle.level, box).from + across(aisle.level, box).to > aisle.band.from + aisle.band.to;
    const Span span = along(aisle.level, box);
    const Square port =
        squareAt(aisle.level, span.from + (span.length() - 1) / 2, far ? aisle.band.to - 1 : aisle.band.from);
    if (const auto stance = stanceAt(site_, cell, port, sideFacing(aisle.level, far), random_, &box))
        put(cell, *stance, index);
}

/// For a cell that needs no aisle: a nudge, a place next to another cell, or any place, perhaps in another shape.
void CellMoves::moveLoose(int cell) {
    const Place& place = site_.places[cell];
    const int choice = random_.below(10);
    if (choice < 4) return shiftAlong(cell, random_.below(2) == 0, shortStep());
    Stance stance{stanceOf(cell).corner, static_cast<int>(random_.below(place.shapes.size()))};
    if (place.shapes[stance.shape].onlyAtHome) return;
    const Shape& shape = place.shapes[stance.shape];
    if (choice >= 6) {
        const int partner = choice == 9 ? -1 : partnerStop(cell);
        const Box beside = plan_->boxOfPlace(partner < 0 ? random_.pick(site_.movable) : site_.stops[partner].place)
                               .grown(site_.clearance);
        stance.corner = {random_.between(beside.left - shape.w, beside.right),
                         random_.between(beside.top - shape.h, beside.bottom)};
        const bool before = random_.below(2) == 0;
        if (random_.below(2) == 0) {
            stance.corner.x = before ? beside.left - shape.w : beside.right;
        } else {
            stance.corner.y = before ? beside.top - shape.h : beside.bottom;
        }
    } else if (choice == 5) {
        stance.corner = {random_.below(site_.hall.right), random_.below(site_.hall.bottom)};
    }
    stance.corner = {std::max(place.range.left, std::min(stance.corner.x, place.range.right - shape.w)),
                     std::max(place.range.top, std::min(stance.corner.y, place.range.bottom - shape.h))};
    put(cell, stance, noAisle);
}

/// A door or a pinned cell takes another aisle, and the cell perhaps another side.
void CellMoves::redockFixed() {
    const int place = site_.stops[random_.pick(site_.fixedStops)].place;
    const Stance stance{*site_.places[place].home, static_cast<int>(random_.below(site_.places[place].shapes.size()))};
    put(place, stance,
        nearestAisle(site_, plan_->docking().aisles, firstStop(place), squareOf(site_, firstStop(place), stance),
                     anyAisleFor(place)));
}

}  // namespace shopwright::layout::floor::aisle_search
