#pragma once

#include "core/base/json.h"
#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

/// The study in metres, with a forklift and new aisles where it has none. If its vehicles did not keep to aisles
/// before, its cells are then served from any side.
[[nodiscard]] Json withTransportAndAisles(const Json& study);

/// A rule is an object as in the study's `proximity`.
[[nodiscard]] Json withDistanceRule(Json study, const Json& rule);

/// The study with this layout as today's, and with the `move_cost` and `move_cost_per_unit` of `terms` for every cell
/// unless it has its own, and its `max_moves`, `move_budget` and `payback_periods`. A study in squares has no today of
/// its own: moves count from its `at`.
[[nodiscard]] Json withMovesPriced(Json study, const Floor& floor, const Layout& today, const Json& terms);

/// What a designer has set up so far. These take any data.
[[nodiscard]] std::string firstTransportOf(const Json& study);
[[nodiscard]] bool saysWhereVehiclesDrive(const Json& study);
[[nodiscard]] bool hasRoutesButNoDoors(const Json& study);
[[nodiscard]] std::optional<double> statedPaybackPeriods(const Json& study);

}  // namespace shopwright::layout::floor
