#pragma once

#include "core/base/message.h"
#include "core/kinds/agv/check/plain_simulation.h"

namespace shopwright::agv {

/// What limits a legal schedule, most important first.
[[nodiscard]] std::vector<Finding> limitsOf(const Shop& shop, const Schedule& schedule);

/// When the study's order deadlocks, then `verdict` on the other orders, who waits for whom, and what would help.
[[nodiscard]] std::vector<Finding> explainDeadlock(const Shop& shop, const Deadlock& deadlock, const Message& verdict);

}  // namespace shopwright::agv
