#pragma once

#include "core/kinds/layout/floor/check/survey.h"

namespace shopwright::layout::floor {

/// Without moves and their limits. Quick enough to give the live cost of a dragged cell.
[[nodiscard]] Survey surveyLayout(const Floor& floor, const Layout& layout, std::size_t stage = 0);

struct PlanSurvey {
    Cost cost;  // its total is the objective
    std::vector<TransportUse> transports;
    std::vector<Survey> stages;
    std::vector<Finding> brokenLimits;
};

/// With the moves from the cells' homes to the first layout, and from each layout to the next.
[[nodiscard]] PlanSurvey surveyPlan(const Floor& floor, const Plan& plan);
/// What moving the cell costs; nothing if it stays, or has no place before or after.
[[nodiscard]] std::optional<double> costOfMove(const Cell& cell, const std::optional<Placement>& before,
                                               const std::optional<Placement>& after);

[[nodiscard]] Evaluation check(const Floor& floor, const Plan& plan);
/// The plan as a solution, with the parts of its cost.
[[nodiscard]] Json solutionJson(const Floor& floor, const Plan& plan);

}  // namespace shopwright::layout::floor
