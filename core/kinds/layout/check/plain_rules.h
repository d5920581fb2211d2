#pragma once

#include <string>
#include <vector>

#include "core/kinds/layout/model/demand.h"
#include "core/study/outcome.h"

/// The rules that the checkers of several models share. No solver uses them.
namespace shopwright::layout {

/// By how much `distance` misses the rule; 0 if it holds.
[[nodiscard]] double missedBy(const ProximityRule& rule, double distance);
/// `A and B are 3 m apart; they must be at least 5 m apart.` Distances are multiplied by `scale` for the message.
[[nodiscard]] Finding missedRule(const ProximityRule& rule, const Item& first, const Item& second, double distance,
                                 double scale, const std::string& unit);
/// Adds the limits broken by these numbers of moves, one for each change of layout, and this cost of them all.
void checkMoveLimits(const MoveLimits& limits, const Demand& demand, const std::vector<int>& moves, double cost,
                     std::vector<Finding>& violations);
/// Puts the period's name before a message, if there are periods.
[[nodiscard]] Finding inStage(const Demand& demand, std::size_t stage, Finding finding);

}  // namespace shopwright::layout
