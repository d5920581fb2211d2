#pragma once

#include "core/base/reader.h"
#include "core/kinds/staffing/model/costs.h"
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

/// The same for the plan of a solution, whatever the study's own plan is. Throws `InputError`.
[[nodiscard]] Json withPlanOf(const Json& study, const Json& solution);

/// What a solution states, which only the checker confirms. These take any data.
[[nodiscard]] Costs statedCosts(const Json& solution);
/// After each round of the genetic method; none for the others.
[[nodiscard]] std::vector<Costs> statedRounds(const Json& solution);
[[nodiscard]] std::optional<double> statedPeakCrew(const Json& solution);

/// The study's own settings, which articles without theirs take.
struct DeliveryTerms {
    int tolerance = 0;
    int maxLate = 0;
};
[[nodiscard]] DeliveryTerms deliveryTermsOf(const Json& study);

}  // namespace shopwright::staffing
