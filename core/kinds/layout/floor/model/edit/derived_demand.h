#pragma once

#include "core/base/json.h"

namespace shopwright::layout::floor {

/// Takes over a grouping's products, flows and scenarios, and drops what refers to places that are gone. `origin`
/// becomes the floor's, with a note of the products taken, so that those added by hand can be told from them.
[[nodiscard]] Json withDemandOfGrouping(Json floor, const Json& grouping, Json origin);

/// A hall that the cells fill about half, with a door at each end.
[[nodiscard]] Json withHallAroundCells(Json floor);

}  // namespace shopwright::layout::floor
