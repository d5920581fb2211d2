#pragma once

#include "core/kinds/agv/model/model.h"

namespace shopwright::agv {

[[nodiscard]] std::vector<ResultTable> tablesOf(const Shop& shop, const Schedule& schedule);

/// The bounds on any schedule and, if `prefix` is positive, on the orders that start like the schedule's.
[[nodiscard]] ResultTable boundsTable(const Shop& shop, const Schedule& schedule, int prefix);

}  // namespace shopwright::agv
