#pragma once

#include <vector>

#include "core/kinds/hoist/model/model.h"
#include "core/study/outcome.h"

namespace shopwright::hoist {

/// Every rule that the schedule breaks, up to a few hundred. Empty when the line can be run this way.
[[nodiscard]] std::vector<Finding> brokenRules(const Line& line, const Schedule& schedule);

/// The most carriers that are in use at one time.
[[nodiscard]] double carriersInUse(const Schedule& schedule);

}  // namespace shopwright::hoist
