#include "core/kinds/layout/floor/solve/aisles/priced_plan.h"

#include <cassert>
#include <ranges>

namespace shopwright::layout::floor::aisle_search {
namespace {

/// A wall never gives way, and a neighbour may, so a square of the one counts for more.
constexpr int wallWeight = 2;
/// Where floor costs nothing, a square of an aisle's length still counts this share of a cell's pull, or aisles
/// would be laid for no gain.
constexpr double leastAislePull = 0.02;

/// Whether an earlier aisle already crosses `crossed` where `crossing` does. Taking that floor off twice would pay
/// the search for laying one aisle on another.
bool isCrossedTwice(const std::vector<Aisle>& aisles, int crossing, int crossed) {
    bool twice = false;
    forEachBit(aisles[crossed].links & ((1ULL << crossing) - 1),
               [&](int earlier) { twice = twice || aisles[earlier].band.meets(aisles[crossing].band); });
    return twice;
}

}  // namespace

PricedPlan::PricedPlan(const Site& site, const Docking& docking)
    : site_(&site),
      docking_(docking),
      boxes_(site.places.size()),
      placeFaults_(site.places.size()),
      accesses_(site.stops.size()),
      lengths_(site.trips.size()),
      missed_(site.floor.proximity.size()),
      lanes_(docking.aisles.size()),
      cellBoxes_(site.floor.cells.size()),
      laneBoxes_(docking.aisles.size()) {
    reprice();
}

double PricedPlan::costOf(const Tally& tally, double aislePrice) const {
    return site_->fixedCost + tally.running + tally.moving / site_->floor.paybackPeriods +
           aislePrice * tally.aisleSquares;
}

int PricedPlan::faultOf(const Tally& tally) const {
    const int fault = tally.misplaced + std::max(0, tally.overlap - tally.excused);
    const MoveLimits& limits = site_->floor.moveLimits;
    if (!limits.any()) return fault;
    double movesTooMany = std::max(0, tally.moves - limits.mostMoves.value_or(tally.moves));
    if (limits.budget && tally.moves > 0 && tally.moving > *limits.budget + ruleTolerance) {
        movesTooMany += tally.moves * (1 - *limits.budget / tally.moving);
    }
    return fault + static_cast<int>(std::ceil(movesTooMany * site_->cellSize));
}

double PricedPlan::scoreOf(const Tally& tally, double faultPrice) const {
    const double aislePrice =
        site_->aislePrice > 0 ? site_->aislePrice : leastAislePull * site_->pull / site_->aisleWidth;
    return costOf(tally, aislePrice) + faultPrice * faultOf(tally);
}

float PricedPlan::lengthOf(const Trip& trip) const {
    const Access& from = accesses_[trip.from];
    const Access& to = accesses_[trip.to];
    if (trip.fleet != overhead) {
        return std::min(network_.far(),
                        network_.distance(from, to, docking_.aisles, trip.fleet, site_->vehicles[trip.fleet]));
    }
    const float inX = std::abs(from.x - to.x);
    const float inY = std::abs(from.y - to.y);
    return site_->floor.metric == Metric::Euclidean ? std::sqrt(inX * inX + inY * inY) : inX + inY;
}

double PricedPlan::missedBy(const ProximityRule& rule) const {
    const double distance = boxes_[rule.first].distanceTo(boxes_[rule.second], rule.betweenEdges, rule.straightLine);
    return std::max(0.0, rule.least.value_or(0) - distance) + std::max(0.0, distance - rule.most.value_or(distance));
}

void PricedPlan::countTrip(int trip, float length, int sign, Tally& tally) const {
    tally.running += sign * static_cast<double>(site_->trips[trip].rate) * length;
    if (length >= network_.far()) tally.misplaced += sign * static_cast<int>(2 * site_->cellSize + 1);
}

void PricedPlan::countRule(int index, double missed, int sign, Tally& tally) const {
    const ProximityRule& rule = site_->floor.proximity[index];
    if (!rule.hard) {
        tally.running += sign * rule.weight * site_->rulePrice * missed;
    } else if (missed > ruleTolerance) {
        tally.misplaced += sign * static_cast<int>(std::min(missed, 1e4) + 1);
    }
}

int PricedPlan::excusedOverlap() const {
    const auto staysClearOf = [this](int cell, int neighbour) {
        const Stance& stance = docking_.stances[cell];
        const Shape& shape = site_->places[cell].shapes[stance.shape];
        const Box beside = boxOf(*site_, neighbour, docking_.stances[neighbour]);
        return shape.onlyAtHome && std::ranges::none_of(shape.ports, [&](Square port) {
                   return beside.holds(Square{stance.corner.x + port.x, stance.corner.y + port.y});
               });
    };
    int excused = 0;
    for (const auto& [first, second, penetration] : site_->closeNeighbours)
        excused += staysClearOf(first, second) && staysClearOf(second, first) ? penetration : 0;
    return excused;
}

void PricedPlan::countMove(int index, int sign, Tally& tally) const {
    const Place& place = site_->places[index];
    const Stance& stance = docking_.stances[index];
    if (!place.homeCentre || (place.home == stance.corner && place.shapes[stance.shape].fitsHome)) return;
    const Box& box = boxes_[index];
    const MoveCost& cost = site_->floor.cells[index].moveCost;
    tally.moves += sign;
    tally.moving += sign * (cost.fixed + cost.perUnit * (std::abs(0.5 * (box.left + box.right) - place.homeCentre->x) +
                                                         std::abs(0.5 * (box.top + box.bottom) - place.homeCentre->y)));
}

Span PricedPlan::extentOf(int aisle) const {
    Span extent{std::numeric_limits<int>::max(), std::numeric_limits<int>::min()};
    for (std::size_t stop = 0; stop < accesses_.size(); ++stop) {
        if (docking_.aisleOf[stop] == aisle) extent = extent.joined(accesses_[stop].window);
    }
    forEachBit(docking_.aisles[aisle].links, [&](int other) { extent = extent.joined(docking_.aisles[other].band); });
    return extent;
}

PricedPlan::Lane PricedPlan::laneOf(int index, Span extent) const {
    if (extent.from > extent.to) return {};
    const Aisle& aisle = docking_.aisles[index];
    if (extent.length() < site_->aisleWidth) {
        extent.from = std::max(0, std::min(extent.from, along(aisle.level, site_->hall).to - site_->aisleWidth));
        extent.to = extent.from + site_->aisleWidth;
    }
    const Box box = boxAt(aisle.level, extent, aisle.band);
    return {box, firmness_ * wallWeight * site_->faultOfAisle(box, aisle.level),
            static_cast<int>(box.area()) - site_->squaresInGivenAisles(box)};
}

bool PricedPlan::reprice(double ceiling, double faultPrice) {
    const Site& site = *site_;
    const auto firstLaid = static_cast<int>(site.given.size());
    tally_ = {.excused = excusedOverlap()};
    network_.rebuild(site, docking_.aisles);
    for (int stop = 0; stop < std::ssize(site.stops); ++stop) {
        accesses_[stop] = network_.accessOf(site, docking_.aisles, stop, docking_.stances[site.stops[stop].place],
                                            docking_.aisleOf[stop]);
        tally_.misplaced += firmness_ * accesses_[stop].gap;
    }
    for (int trip = 0; trip < std::ssize(site.trips); ++trip)
        countTrip(trip, lengths_[trip] = lengthOf(site.trips[trip]), 1, tally_);
    if (score(faultPrice) > ceiling) return false;

    for (int index = firstLaid; index < std::ssize(docking_.aisles); ++index) {
        const Aisle& aisle = docking_.aisles[index];
        const Lane& lane = lanes_[index] = aisle.used ? laneOf(index, extentOf(index)) : Lane();
        laneBoxes_.set(index, lane.box);
        tally_.misplaced += lane.fault;
        tally_.aisleSquares += lane.squares;
        forEachBit(aisle.links & ((1ULL << index) - 1), [&](int other) {
            const Box crossing = boxAt(aisle.level, docking_.aisles[other].band, aisle.band);
            if (other < firstLaid) tally_.misplaced += firmness_ * docking_.aisles[other].extent.gapTo(aisle.band);
            if (other < firstLaid || isCrossedTwice(docking_.aisles, index, other) ||
                isCrossedTwice(docking_.aisles, other, index))
                return;
            tally_.aisleSquares -= static_cast<int>(crossing.area()) - site.squaresInGivenAisles(crossing);
        });
    }
    for (int index = 0; index < firstLaid; ++index)
        lanes_[index].box = boxAt(site.given[index].level, site.given[index].extent, site.given[index].band);
    if (score(faultPrice) > ceiling) return false;

    for (const int cell : site.movable) cellBoxes_.remove(cell);
    for (int place = 0; place < std::ssize(site.places); ++place) {
        const Stance& stance = docking_.stances[place];
        const Box& box = boxes_[place] = boxOf(site, place, stance);
        if (site.floor.isDoor(place)) continue;
        tally_.misplaced += placeFaults_[place] =
            wallWeight * site.faultOf(place, site.places[place].shapes[stance.shape], box);
        countMove(place, 1, tally_);
        if (!site.places[place].movable) continue;
        tally_.overlap += cellBoxes_.penetration(box.grown(site.clearance)) + laneBoxes_.penetration(box);
        cellBoxes_.set(place, box);
        if (place % 8 == 7 && score(faultPrice) > ceiling) return false;
    }
    for (int rule = 0; rule < std::ssize(missed_); ++rule)
        countRule(rule, missed_[rule] = missedBy(site.floor.proximity[rule]), 1, tally_);
    return score(faultPrice) <= ceiling;
}

void PricedPlan::moveStops(const CellMove& move, Tally& tally) {
    const Site& site = *site_;
    for (const Step& step : move) {
        assert(site.places[step.place].home == step.stance.corner ||
               !site.places[step.place].shapes[step.stance.shape].onlyAtHome);
        oldStances_.emplace_back(step.place, docking_.stances[step.place]);
        countMove(step.place, -1, tally);
        docking_.stances[step.place] = step.stance;
        boxes_[step.place] = boxOf(site, step.place, step.stance);
        countMove(step.place, 1, tally);
        const std::vector<int>& stops = site.places[step.place].stops;
        for (const int stop : stops) {
            int& aisle = docking_.aisleOf[stop];
            aisle = stop == stops.front() ? step.aisle
                                          : nearestAisle(site, docking_.aisles, site.stops[stop],
                                                         squareOf(site, site.stops[stop], step.stance), aisle);
            oldAccesses_.emplace_back(stop, accesses_[stop]);
            accesses_[stop] = network_.accessOf(site, docking_.aisles, stop, step.stance, aisle);
            tally.misplaced += firmness_ * (accesses_[stop].gap - oldAccesses_.back().second.gap);
        }
    }
    tally.excused = excusedOverlap();
}

void PricedPlan::priceTrips(const CellMove& move, Tally& tally) {
    // A trip or a rule between two moved cells comes twice, and is unchanged the second time.
    for (const auto& [stop, before] : oldAccesses_) {
        for (const int trip : site_->stops[stop].trips) {
            const float length = lengthOf(site_->trips[trip]);
            if (length == lengths_[trip]) continue;
            oldLengths_.emplace_back(trip, lengths_[trip]);
            countTrip(trip, lengths_[trip], -1, tally);
            countTrip(trip, lengths_[trip] = length, 1, tally);
        }
    }
    for (const Step& step : move) {
        for (const int rule : site_->places[step.place].rules) {
            const double missed = missedBy(site_->floor.proximity[rule]);
            if (missed == missed_[rule]) continue;
            oldMissed_.emplace_back(rule, missed_[rule]);
            countRule(rule, missed_[rule], -1, tally);
            countRule(rule, missed_[rule] = missed, 1, tally);
        }
    }
}

void PricedPlan::fitLanes(Tally& tally) {
    std::uint64_t changed = 0;
    const auto noteIfAtEnd = [&](const Access& access) {
        if (access.aisle < std::ssize(site_->given)) return;
        const Span extent = along(docking_.aisles[access.aisle].level, lanes_[access.aisle].box);
        const bool isInner =
            access.window.from > extent.from && access.window.to < extent.to && extent.length() > site_->aisleWidth;
        if (!isInner) changed |= 1ULL << access.aisle;
    };
    for (const auto& [stop, before] : oldAccesses_) {
        noteIfAtEnd(before);
        noteIfAtEnd(accesses_[stop]);
    }
    forEachBit(changed, [&](int aisle) {
        const Lane lane = laneOf(aisle, extentOf(aisle));
        if (lane.box == lanes_[aisle].box) return;
        oldLanes_.emplace_back(aisle, lanes_[aisle]);
        tally.misplaced += lane.fault - lanes_[aisle].fault;
        tally.aisleSquares += lane.squares - lanes_[aisle].squares;
        lanes_[aisle] = lane;
    });
}

bool PricedPlan::placeBoxes(const CellMove& move, Tally& tally, double ceiling, double faultPrice) {
    const Site& site = *site_;
    for (const auto& [place, stance] : oldStances_) {
        if (!site.places[place].movable) continue;
        cellBoxes_.remove(place);
        const Box box = boxOf(site, place, stance);
        if (tally.overlap > 0)
            tally.overlap -= cellBoxes_.penetration(box.grown(site.clearance)) + laneBoxes_.penetration(box);
    }
    for (const auto& [aisle, before] : oldLanes_) {
        if (tally.overlap > 0) tally.overlap -= cellBoxes_.penetration(before.box);
    }
    for (const auto& [aisle, before] : oldLanes_) {
        tally.overlap += cellBoxes_.penetration(lanes_[aisle].box);
        laneBoxes_.set(aisle, lanes_[aisle].box);
    }
    for (const Step& step : move) {
        if (!site.places[step.place].movable) continue;
        if (scoreOf(tally, faultPrice) > ceiling) return false;
        const Box& box = boxes_[step.place];
        tally.overlap += cellBoxes_.penetration(box.grown(site.clearance)) + laneBoxes_.penetration(box);
        cellBoxes_.set(step.place, box);
    }
    return scoreOf(tally, faultPrice) <= ceiling;
}

void PricedPlan::undo(bool boxesMoved) {
    const auto restore = [](const auto& log, auto& values) {
        for (const auto& [index, value] : log | std::views::reverse) values[index] = value;
    };
    restore(oldAccesses_, accesses_);
    restore(oldLengths_, lengths_);
    restore(oldMissed_, missed_);
    restore(oldLanes_, lanes_);
    restore(oldFaults_, placeFaults_);
    for (const auto& [stop, access] : oldAccesses_) docking_.aisleOf[stop] = access.aisle;
    for (const auto& [aisle, lane] : oldLanes_) laneBoxes_.set(aisle, lane.box);
    for (const auto& [place, stance] : oldStances_) {
        docking_.stances[place] = stance;
        boxes_[place] = boxOf(*site_, place, stance);
        if (boxesMoved && site_->places[place].movable) cellBoxes_.set(place, boxes_[place]);
    }
}

bool PricedPlan::attempt(const CellMove& move, double limit, double faultPrice) {
    oldStances_.clear();
    oldAccesses_.clear();
    oldLengths_.clear();
    oldMissed_.clear();
    oldLanes_.clear();
    oldFaults_.clear();
    const double ceiling = score(faultPrice) + limit;
    Tally tally = tally_;
    moveStops(move, tally);
    priceTrips(move, tally);
    fitLanes(tally);
    // At best the move ends every overlap.
    const auto mayPass = [&] { return scoreOf(tally, faultPrice) - faultPrice * tally.overlap <= ceiling; };
    for (const Step& step : move) tally.misplaced -= placeFaults_[step.place];
    for (const Step& step : move) {
        if (site_->floor.isDoor(step.place) || !mayPass()) continue;
        oldFaults_.emplace_back(step.place, placeFaults_[step.place]);
        const Shape& shape = site_->places[step.place].shapes[step.stance.shape];
        tally.misplaced += placeFaults_[step.place] =
            wallWeight * site_->faultOf(step.place, shape, boxes_[step.place]);
    }
    const bool worthPlacing = mayPass();
    if (worthPlacing && placeBoxes(move, tally, ceiling, faultPrice)) {
        tally_ = tally;
        return true;
    }
    undo(worthPlacing);
    return false;
}

Layout PricedPlan::layout() const {
    Layout layout;
    for (int cell = 0; cell < site_->floor.cellCount(); ++cell) {
        const Stance& stance = docking_.stances[cell];
        Placement placement = site_->places[cell].shapes[stance.shape].placement;
        placement.x = stance.corner.x;
        placement.y = stance.corner.y;
        layout.placements.emplace_back(placement);
    }
    for (std::size_t aisle = site_->given.size(); site_->showsAisles && aisle < lanes_.size(); ++aisle) {
        const Box& box = lanes_[aisle].box;
        if (lanes_[aisle].squares > 0) layout.aisles.push_back({box.left, box.top, box.width(), box.height()});
    }
    return layout;
}

}  // namespace shopwright::layout::floor::aisle_search
