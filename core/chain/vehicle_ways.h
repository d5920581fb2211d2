#pragma once

#include "core/kinds/layout/floor/model/model.h"
#include "core/search/run_control.h"

namespace shopwright::chain {

/// Sets a vehicle study's stations, travel times and floor plan. `places` holds the cell or door of each station.
/// A load goes from a cell's exit to the next one's entry; an empty vehicle from an entry to an exit.
[[nodiscard]] Json withWays(const Json& study, const layout::floor::Floor& floor, const layout::floor::Layout& layout,
                            const std::vector<std::string>& ids, const std::vector<int>& places, double metresASecond,
                            const RunControl& control);

}  // namespace shopwright::chain
