#pragma once

#include "core/kinds/layout/grouping/model/model.h"

namespace shopwright::layout::grouping {

/// The groups with each product in the one that it visits most, as grouping by traffic has them.
[[nodiscard]] Groups withProductsByVisits(const Plant& plant, Groups groups);

}  // namespace shopwright::layout::grouping
