#pragma once

#include "core/kinds/line/solve/search/incumbent_and_bounds.h"

namespace shopwright::line {

/// Whether the problem is simple line balancing: a block for each task, and only times and precedence to keep.
[[nodiscard]] bool isPacking(const Problem& problem);

/// The line of such a problem that puts each task on the station of this number.
[[nodiscard]] Line lineOfStations(const Problem& problem, const std::vector<int>& stationOfTask);

/// Beams of growing width from both ends of the line, until one is complete.
void solvePacking(IncumbentAndBounds& incumbent, int threads, std::uint64_t stream);

}  // namespace shopwright::line
