#pragma once

#include <optional>

#include "core/base/json.h"

namespace shopwright::hoist {

/// The tanks as a designer moves them about. All of these take any data.

struct TankPlace {
    std::string id;
    std::optional<double> position;  // metres
};
[[nodiscard]] std::vector<TankPlace> tankPlacesOf(const Json& study);
[[nodiscard]] std::optional<std::size_t> tankNamed(const Json& study, const std::string& id);
/// Where the tank's fields stand in the study.
[[nodiscard]] Path placeOfTank(std::size_t tank);
/// If so, it takes the place of positions and speeds.
[[nodiscard]] bool hasTravelTable(const Json& study);

[[nodiscard]] Json withTankMoved(Json study, std::size_t tank, double position);
[[nodiscard]] Json withoutTank(Json study, std::size_t tank);
/// A new tank, in its place along the track, and its id.
[[nodiscard]] std::pair<Json, std::string> withTankAdded(const Json& study, std::optional<double> position);

}  // namespace shopwright::hoist
