#pragma once

#include "core/base/json.h"
#include "core/kinds/agv/check/plain_simulation.h"

namespace shopwright::agv {

/// Throws `InputError` if the solution is malformed.
[[nodiscard]] Evaluation evaluate(const Shop& shop, const Json& solution);

/// What happens in the shop: under dispatch the simulation of the order of a solution, or of the account of a
/// deadlock; otherwise the solution's own dates.
[[nodiscard]] History historyOf(const Shop& shop, const Json& solution);

}  // namespace shopwright::agv
