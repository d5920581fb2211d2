#pragma once

#include "core/kinds/layout/rows/model/model.h"

namespace shopwright::layout::rows {

/// Where each machine stands, each row packed from x = 0. One that is in no row has no size.
[[nodiscard]] std::vector<MachineBox> machineBoxes(const Cell& cell, const Rows& rows);
[[nodiscard]] double distanceBetween(const Cell& cell, const MachineBox& first, const MachineBox& second);
[[nodiscard]] Evaluation check(const Cell& cell, const Rows& rows);

}  // namespace shopwright::layout::rows
