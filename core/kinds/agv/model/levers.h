#pragma once

#include "core/study/form.h"

namespace shopwright::agv {

/// The rule, the job limit, the size of the fleet and the size of the buffers.
[[nodiscard]] std::vector<Lever> leversOf(const Json& study);

[[nodiscard]] std::vector<Choice> ruleChoices();

/// The same shop without its rule and its buffer sizes. Its optimum is a bound for every rule and size.
[[nodiscard]] Json asFreeSchedule(Json study);

/// The entry order without the jobs that the counts no longer allow, and with the missing ones at its end.
[[nodiscard]] Json fittingOrder(const Json& study);

}  // namespace shopwright::agv
