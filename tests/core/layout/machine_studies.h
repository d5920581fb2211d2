#pragma once

#include "core/search/random.h"
#include "tests/support/studies.h"

namespace shopwright::test {

/// Small studies with every feature drawn at random. They need not be feasible.
[[nodiscard]] Json randomSites(Random& random, int machines, int sites, int periods);
[[nodiscard]] Json randomRows(Random& random, int machines);
[[nodiscard]] Json randomGrouping(Random& random, int machines, int products, bool byEfficacy);

/// The least objective among the legal solutions.
[[nodiscard]] std::optional<double> leastOf(const std::vector<Evaluation>& evaluations);

/// `exact` and `auto` must prove that optimum, or that there is none. The other methods' answers must pass the
/// checker, and all but `souilah` must reach the optimum.
void expectEveryMethodToAgree(const Json& study, std::optional<double> optimum, std::int64_t work);

/// The reasons why `auto` finds the study infeasible, a line each.
[[nodiscard]] std::string whyInfeasible(const Json& study);

}  // namespace shopwright::test
