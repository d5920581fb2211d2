#pragma once

#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

/// What the solvers pay for a flow. The checker works the same out for itself, from hours.
class Tariff {
public:
    explicit Tariff(const Floor& floor) : floor_(floor) {}

    /// For each square of the loaded way, and of the way back.
    [[nodiscard]] double there(const Flow& flow) const;
    [[nodiscard]] double back(const Flow& flow) const;
    /// For picking up and setting down.
    [[nodiscard]] double handling(const Flow& flow) const;
    /// For missing a soft rule of weight 1 by one square.
    [[nodiscard]] double rulePrice(const Traffic& traffic) const;

    /// The width of the flow's vehicle; 0 if it travels overhead.
    [[nodiscard]] int vehicleOf(const Flow& flow) const;
    /// The first transport that drives on the floor; nothing if none does.
    [[nodiscard]] std::optional<int> firstOnFloor() const;
    [[nodiscard]] int firstVehicle() const { return vehicleOf({.transport = firstOnFloor().value_or(0)}); }
    /// The doors, as places, that this one must reach even without a flow.
    [[nodiscard]] std::vector<int> doorsToReach() const;

private:
    const Floor& floor_;
};

/// No layout costs less: trips are picked up and set down, and a route is at least as long as the distance between
/// the doors and pinned cells on it.
[[nodiscard]] double leastPossibleCost(const Floor& floor);

}  // namespace shopwright::layout::floor
