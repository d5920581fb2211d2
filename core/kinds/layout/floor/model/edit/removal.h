#pragma once

#include <set>
#include <string>

#include "core/base/json.h"

namespace shopwright::layout::floor {

/// The study without these cells and doors, their flows and their rules. Routes skip them and their machines.
[[nodiscard]] Json withoutPlaces(Json study, std::set<std::string> places);

}  // namespace shopwright::layout::floor
