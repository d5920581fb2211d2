#pragma once

#include <functional>

#include "core/kinds/layout/model/demand.h"
#include "core/search/run_control.h"

namespace shopwright::layout {

/// A model's side of the annealing.
struct AnnealingSteps {
    /// Makes a random move and gives its change of cost; or makes none, if the one drawn does not fit.
    std::function<std::optional<double>()> propose;
    std::function<void(double temperature)> keep;
    std::function<void()> takeBack;
};

/// The annealing of Souilah (1994): a level of temperature ends after so many moves taken or so many refused.
/// `emptiness` scales the automatic start; it is the free area over the cells' area on a floor, and otherwise 1.
void annealBySchedule(const Schedule& schedule, double emptiness, const AnnealingSteps& steps, Random& random,
                      const RunControl& control);

}  // namespace shopwright::layout
