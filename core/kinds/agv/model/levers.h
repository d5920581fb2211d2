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

/// These take any data.
[[nodiscard]] bool isFreeSchedule(const Json& study);
[[nodiscard]] bool hasBufferSizes(const Json& study);
/// Whether it has an entry order that does not match the numbers of jobs.
[[nodiscard]] bool orderIsOff(const Json& study);
[[nodiscard]] Json withOrderFitted(Json study);

/// Throws `InputError` if the solution has no entry order.
[[nodiscard]] Json withOrderOf(Json study, const Json& solution);

}  // namespace shopwright::agv
