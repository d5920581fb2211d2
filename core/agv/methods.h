#pragma once

#include "core/agv/model.h"
#include "core/solve/run_control.h"

namespace shopwright::agv {

/// Throws `InputError` if the method does not fit the shop's control.
[[nodiscard]] Outcome solve(const Shop& shop, const RunControl& control);

}  // namespace shopwright::agv
