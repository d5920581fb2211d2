#pragma once

#include "core/kinds/layout/sites/model/model.h"

namespace shopwright::layout::sites {

/// Of one assignment, for one unit of its stage's weight. Machines without a site are left out.
struct StageCost {
    double handling = 0;
    double penalty = 0;
    double moving = 0;
    int moves = 0;
};

[[nodiscard]] StageCost costOfStage(const Shop& shop, std::size_t stage, const Assignment& before,
                                    const Assignment& now);
/// What moving the machine costs; nothing if it stays, or has no site before or after.
[[nodiscard]] std::optional<double> costOfMove(const Shop& shop, int machine, int before, int after);
[[nodiscard]] Evaluation check(const Shop& shop, const Plan& plan);

}  // namespace shopwright::layout::sites
