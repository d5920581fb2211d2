#pragma once

#include <span>

#include "core/kinds/layout/floor/solve/search/grid.h"
#include "core/search/run_control.h"

/// The two shortest-path algorithms of Souilah (1994). Both give the fewest steps between side-adjacent free squares.
namespace shopwright::layout::floor {

struct Trip {
    Square from;
    Square to;
};

/// The length of each trip, whose ends must be free; nothing if one has no way, or the run ends first.
using TripLengths = std::optional<std::vector<int>>;

/// Dijkstra's algorithm on a graph of the trips' ends and the squares diagonal to the obstacles' corners.
[[nodiscard]] TripLengths lengthsByCornerGraph(const Grid& grid, std::span<const Trip> trips,
                                               const RunControl& control);

/// Branch and bound over the blocks that the free runs of the grid's rows form.
[[nodiscard]] TripLengths lengthsByStrips(const Grid& grid, std::span<const Trip> trips, const RunControl& control);

/// The author's rule: strips for few cells or sparse flows.
[[nodiscard]] bool prefersStrips(int cells, std::size_t flows);

}  // namespace shopwright::layout::floor
