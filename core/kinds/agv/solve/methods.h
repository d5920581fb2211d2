#pragma once

#include "core/kinds/agv/model/model.h"
#include "core/search/run_control.h"
#include "core/study/outcome.h"

namespace shopwright::agv {

/// Throws `InputError` if the method does not fit the shop's control.
/// Where the study's own order deadlocks and no other is found, the one reason is a verdict on the other orders.
[[nodiscard]] Outcome solve(const Shop& shop, const RunControl& control);

}  // namespace shopwright::agv
