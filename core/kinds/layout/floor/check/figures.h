#pragma once

#include "core/kinds/layout/floor/check/check.h"

namespace shopwright::layout::floor {

/// The objective first. Every cell must be placed.
[[nodiscard]] std::vector<Figure> figuresOf(const Floor& floor, const Plan& plan, const PlanSurvey& survey);

/// The unit of what is spent in each period: `EUR a year`. Without transports, costs are metres of trips.
[[nodiscard]] std::string runningCostUnit(const Floor& floor);
/// The unit of a cost that is paid once.
[[nodiscard]] std::string costUnit(const Floor& floor);

struct Walk {
    int cell = 0;
    int squares = 0;
};
/// From a cell's port over the free floor to the nearest door; nothing without doors.
[[nodiscard]] std::optional<Walk> longestWalkToDoor(const Floor& floor, const Layout& layout);

}  // namespace shopwright::layout::floor
