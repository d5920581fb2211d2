#pragma once

#include "core/base/reader.h"
#include "core/kinds/staffing/model/model.h"

namespace shopwright::staffing {

[[nodiscard]] Line readLine(const Reader& study);
/// Throws `InputError` if the study holds an error.
[[nodiscard]] Line lineOf(const Json& study);

/// The dates and durations of a solution, legal or not. Throws `InputError` if it does not describe this line's
/// articles and stations, or has an article wait between two stations.
[[nodiscard]] Plan planOf(const Line& line, const Json& solution);

/// The study with this as the plan that `evaluate` prices.
[[nodiscard]] Json withGivenPlan(Json study, const Plan& plan);

}  // namespace shopwright::staffing
