#pragma once

#include <functional>

#include "core/kinds/layout/floor/solve/aisles/site.h"
#include "core/search/run_control.h"

namespace shopwright::layout::floor::aisle_search {

/// Finds aisles and places together, by population annealing (Hukushima and Iba 2003).
///
/// An aisle is a direction and one coordinate, and a cell is docked to it, so its port is on an aisle by
/// construction. Overlaps are allowed at a price that rises as the run cools. The pattern of aisles freezes long
/// before the cells do, so many plans cool side by side, and after each step the worst give way to copies of the best.
struct Search {
    /// Layouts to go on from, which need not be legal.
    std::vector<Layout> starts;
    /// Is given legal layouts, on any thread, and says whether it took one: the aisles are only a model of the floor.
    std::function<bool(const Layout&)> offer;
    /// Is given the leading plan and its cost whenever the control wants a snapshot.
    std::function<void(const Layout&, double cost, double temperature)> show;
    int rounds = 1;  // independent ones on each thread, for layouts that differ
};

/// If no layout was taken, the one that came nearest to being legal.
std::optional<Layout> searchAislesAndPlaces(const Site& site, const Search& search, const RunControl& control);

}  // namespace shopwright::layout::floor::aisle_search
