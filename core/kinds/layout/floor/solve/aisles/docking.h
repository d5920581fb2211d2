#pragma once

#include <bit>

#include "core/kinds/layout/floor/solve/aisles/site.h"

namespace shopwright::layout::floor::aisle_search {

struct Stance {
    Square corner;  // its top left square
    int shape = 0;
    friend bool operator==(const Stance&, const Stance&) = default;
};

inline constexpr int noAisle = -1;

/// What the search decides: the aisles and their links, where each cell stands, and the aisle that each stop uses.
struct Docking {
    /// With the given aisles, and everything that has a home at home.
    explicit Docking(const Site& site);

    std::vector<Aisle> aisles;  // the given ones, then a slot for each that may be laid
    std::vector<Stance> stances;
    std::vector<int> aisleOf;  // by stop

    void link(int first, int second) {
        aisles[first].links |= 1ULL << second;
        aisles[second].links |= 1ULL << first;
    }
    void unlink(int first, int second) {
        aisles[first].links &= ~(1ULL << second);
        aisles[second].links &= ~(1ULL << first);
    }
};

template <class Visit>
void forEachBit(std::uint64_t bits, Visit visit) {
    for (; bits != 0; bits &= bits - 1) visit(std::countr_zero(bits));
}

[[nodiscard]] inline Box boxOf(const Site& site, int place, const Stance& stance) {
    const Shape& shape = site.places[place].shapes[stance.shape];
    return {stance.corner.x, stance.corner.y, stance.corner.x + shape.w, stance.corner.y + shape.h};
}

[[nodiscard]] inline Square squareOf(const Site& site, const Stop& stop, const Stance& stance) {
    const Square port = site.places[stop.place].shapes[stance.shape].ports[stop.port];
    return {stance.corner.x + port.x, stance.corner.y + port.y};
}

[[nodiscard]] inline Side sideOf(const Site& site, const Stop& stop, const Stance& stance) {
    return site.places[stop.place].shapes[stance.shape].sides[stop.port];
}

/// The squares by which an aisle misses a stop. A laid aisle grows to meet it, so only its band counts.
[[nodiscard]] inline int gapTo(const Aisle& aisle, bool isGiven, Square square) {
    const auto beyond = [](Span span, int at) { return std::max({0, span.from - at, at - span.to + 1}); };
    return beyond(aisle.band, across(aisle.level, square)) +
           (isGiven ? beyond(aisle.extent, along(aisle.level, square)) : 0);
}

/// Of those that are wide enough, the one that misses the stop by least, `preferred` among equals.
[[nodiscard]] int nearestAisle(const Site& site, const std::vector<Aisle>& aisles, const Stop& stop, Square square,
                               int preferred);

/// Takes away each laid aisle that has no stop and at most one link.
void pruneIdleAisles(const Site& site, Docking& docking);

/// As near to the layout as the search can express it. A cell that it does not place is put in the hall's middle.
[[nodiscard]] Docking dockingOf(const Site& site, const Layout& layout);

}  // namespace shopwright::layout::floor::aisle_search
