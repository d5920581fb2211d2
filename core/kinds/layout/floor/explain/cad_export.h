#pragma once

#include "core/kinds/layout/floor/model/building/cad_frame.h"

namespace shopwright::layout::floor {

/// The layout at its true sizes, in that frame, on the layers HALL, BLOCKED, AISLES, COLUMNS, BAYS, DOORS, CELLS,
/// PORTS, FLOWS and NAMES.
[[nodiscard]] CadPlan cadPlanOf(const Floor& floor, const Layout& layout, const CadFrame& frame);

}  // namespace shopwright::layout::floor
