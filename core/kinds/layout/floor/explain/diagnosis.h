#pragma once

#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

/// Proofs: rules that the hall, its doors and the pinned cells break whatever is added to them.
[[nodiscard]] std::vector<Finding> faultsOfHallAndPins(const Floor& floor);
/// A proof: the cells alone are larger than the floor.
[[nodiscard]] std::vector<Finding> lackOfFloor(const Floor& floor);
/// Where the search found nothing: what is likeliest in the way, then the rules that its nearest miss breaks.
[[nodiscard]] std::vector<Finding> likeliestObstacles(const Floor& floor, const Json& nearestMiss);

}  // namespace shopwright::layout::floor
