#pragma once

#include <functional>

#include "core/kinds/layout/model/demand.h"
#include "core/study/outcome.h"

namespace shopwright::layout {

struct DistanceRange {
    double least = 0;
    double most = 0;
};

/// What a model knows of its distances before anything is placed.
struct RuleSpace {
    std::function<Item(int place)> itemOf;
    std::function<DistanceRange(const ProximityRule& rule)> possible;  // no layout puts the pair outside this
    bool isMetric = true;  // distances between centres are symmetric and obey the triangle inequality
    double metres = 1;
};

/// Hard rules that no layout can meet, alone or together. Each finding is a proof.
[[nodiscard]] std::vector<Finding> ruleConflicts(const std::vector<ProximityRule>& rules, const RuleSpace& space);

}  // namespace shopwright::layout
