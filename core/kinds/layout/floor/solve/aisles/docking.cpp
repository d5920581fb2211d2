#include "core/kinds/layout/floor/solve/aisles/docking.h"

#include <limits>

#include "core/kinds/layout/floor/model/geometry.h"

namespace shopwright::layout::floor::aisle_search {
namespace {

Stance stanceLike(const Site& site, int cell, const Placement& placement) {
    const Place& place = site.places[cell];
    const Cell& own = site.floor.cells[cell];
    const Rect rect = footprint(own, placement);
    const Square port = portSquare(own, placement, 0);
    Stance best{{rect.x, rect.y}};
    int least = std::numeric_limits<int>::max();
    for (int index = 0; index < std::ssize(place.shapes); ++index) {
        const Shape& shape = place.shapes[index];
        if (shape.onlyAtHome && place.movable && place.home != best.corner) continue;
        const int unlike = std::abs(shape.w - rect.w) + std::abs(shape.h - rect.h) +
                           manhattan(shape.ports[0], {port.x - rect.x, port.y - rect.y});
        const int score = 2 * unlike + (shape.fitsHome ? 0 : 1);
        if (score >= least) continue;
        least = score;
        best.shape = index;
    }
    if (!place.movable) best.corner = *place.home;
    // A stray coordinate must not overflow the vectors of 16 bits.
    const Box near = site.hall.grown(100);
    best.corner = {std::clamp(best.corner.x, near.left, near.right), std::clamp(best.corner.y, near.top, near.bottom)};
    return best;
}

}  // namespace

Docking::Docking(const Site& site) : aisles(site.given), aisleOf(site.stops.size(), noAisle) {
    aisles.resize(site.given.size() + site.aislesToLay);
    for (const Place& place : site.places) {
        stances.push_back({place.movable ? Square{site.hall.right / 2, site.hall.bottom / 2} : *place.home});
    }
}

int nearestAisle(const Site& site, const std::vector<Aisle>& aisles, const Stop& stop, Square square, int preferred) {
    if (stop.vehicle == 0) return noAisle;
    int nearest = noAisle;
    int least = std::numeric_limits<int>::max();
    for (int index = 0; index < std::ssize(aisles); ++index) {
        if (!aisles[index].used || aisles[index].band.length() < stop.vehicle) continue;
        const int score =
            2 * gapTo(aisles[index], index < std::ssize(site.given), square) + (index == preferred ? 0 : 1);
        if (score >= least) continue;
        least = score;
        nearest = index;
    }
    return nearest;
}

void pruneIdleAisles(const Site& site, Docking& docking) {
    std::uint64_t withStops = 0;
    for (const int aisle : docking.aisleOf) withStops |= aisle == noAisle ? 0 : 1ULL << aisle;
    for (bool pruned = true; std::exchange(pruned, false);) {
        for (int index = static_cast<int>(site.given.size()); index < std::ssize(docking.aisles); ++index) {
            Aisle& aisle = docking.aisles[index];
            if (!aisle.used || (withStops >> index & 1U) || std::popcount(aisle.links) > 1) continue;
            forEachBit(aisle.links, [&](int other) { docking.unlink(index, other); });
            aisle.used = false;
            pruned = true;
        }
    }
}

Docking dockingOf(const Site& site, const Layout& layout) {
    Docking docking(site);
    for (int cell = 0; cell < site.floor.cellCount(); ++cell) {
        if (layout[cell]) docking.stances[cell] = stanceLike(site, cell, *layout[cell]);
    }
    std::size_t slot = site.given.size();
    for (const Rect& rect : layout.aisles) {
        const Box box = Box::of(rect).within(site.hall);
        if (slot == docking.aisles.size() || box.empty()) continue;
        const bool level = box.width() >= box.height();
        const int start = (across(level, box).from + across(level, box).to - site.aisleWidth) / 2;
        const Aisle laid{true, level, {start, start + site.aisleWidth}, along(level, box)};
        docking.aisles[slot] = laid;
        for (std::size_t other = 0; other < slot; ++other) {
            const Aisle& earlier = docking.aisles[other];
            if (earlier.level != level && laid.extent.gapTo(earlier.band) + earlier.extent.gapTo(laid.band) == 0) {
                docking.link(static_cast<int>(slot), static_cast<int>(other));
            }
        }
        ++slot;
    }
    for (std::size_t index = 0; index < site.stops.size(); ++index) {
        const Stop& stop = site.stops[index];
        const Square square = squareOf(site, stop, docking.stances[stop.place]);
        const auto covers = [square](const Aisle& aisle) { return aisle.used && gapTo(aisle, true, square) == 0; };
        const auto covering = static_cast<int>(std::ranges::find_if(docking.aisles, covers) - docking.aisles.begin());
        docking.aisleOf[index] = nearestAisle(site, docking.aisles, stop, square, covering);
    }
    return docking;
}

}  // namespace shopwright::layout::floor::aisle_search
