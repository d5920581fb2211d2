#pragma once

#include "core/kinds/layout/floor/check/check.h"

namespace shopwright::layout::floor {

/// A plan against today's layout, both priced on the same data. Penalties of rules are not money, and are left out.
struct Saving {
    Cost today;
    Cost planned;
    std::vector<TransportUse> useToday;
    std::vector<TransportUse> usePlanned;
    int moves = 0;
    std::vector<Finding> brokenToday;
    bool isEstimate = false;  // today some trips have no legal way

    [[nodiscard]] double money() const { return today.running() - planned.running(); }
};

/// Nothing unless today's layout has every cell.
[[nodiscard]] std::optional<Saving> savingOf(const Floor& floor, const PlanSurvey& planned);
/// `Saves 23,400 EUR (31 %) and 520 forklift hours a year against today.`, then the moves and what today breaks.
[[nodiscard]] std::vector<Finding> findingsOf(const Floor& floor, const Saving& saving);

/// If the study's period is a length of time that is known by its name.
[[nodiscard]] std::optional<double> monthsInPeriod(const Floor& floor);

}  // namespace shopwright::layout::floor
