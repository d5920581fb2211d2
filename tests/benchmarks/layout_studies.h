#pragma once

#include "core/base/json.h"

namespace shopwright::bench {

/// A hall with a grid of columns, a fire wall with gates and a main aisle. Its cells form product lines of ten that
/// share a few service cells. `fill` is the share of the hall that cells and their aisles take.
[[nodiscard]] Json generatedHall(int cells, int width, int height, int clearance, double fill);

/// Machines in families of eight, with products that mostly stay in their family; `model` is not "floor".
[[nodiscard]] Json generatedMachines(const std::string& model, int machines);

}  // namespace shopwright::bench
