#pragma once

#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

struct BrokenRule {
    Finding finding;
    std::optional<Rect> where;  // the squares at fault; none for a cell that is not placed, or a move limit
};

struct Cost {
    double handling = 0;
    double penalty = 0;
    double moving = 0;
    [[nodiscard]] double total() const { return handling + penalty + moving; }
};

/// What the checker finds in one layout, which may be illegal or incomplete. Flows and rules of cells that are not
/// placed are left out of the cost, and a flow with no way counts at its Manhattan distance.
struct Survey {
    Cost cost;  // for one unit of the stage's weight
    int moves = 0;
    int unplaced = 0;
    std::vector<std::optional<double>> lengths;  // in squares, for each flow of the stage whose ends are placed
    std::vector<BrokenRule> broken;              // the first few hundred
};

/// Without moves and their limits. Quick enough to give the live cost of a dragged cell.
[[nodiscard]] Survey surveyLayout(const Floor& floor, const Layout& layout, std::size_t stage = 0);

struct PlanSurvey {
    Cost cost;  // its total is the objective
    std::vector<Survey> stages;
    std::vector<Finding> brokenLimits;
};

/// With the moves from the cells' `at` to the first layout, and from each layout to the next.
[[nodiscard]] PlanSurvey surveyPlan(const Floor& floor, const Plan& plan);
/// What moving the cell costs; nothing if it stays, or has no place before or after.
[[nodiscard]] std::optional<double> costOfMove(const Cell& cell, const std::optional<Placement>& before,
                                               const std::optional<Placement>& after);

[[nodiscard]] Evaluation check(const Floor& floor, const Plan& plan);
/// The plan as a solution, with the three parts of its cost.
[[nodiscard]] Json solutionJson(const Floor& floor, const Plan& plan);

}  // namespace shopwright::layout::floor
