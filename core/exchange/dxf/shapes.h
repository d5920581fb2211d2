#pragma once

#include <span>

#include "core/exchange/dxf/cad_plan.h"
#include "core/exchange/dxf/records.h"

namespace shopwright::dxf {

/// The outline of the first entity, in its own frame; empty if it has none. A POLYLINE's vertices follow it.
[[nodiscard]] CadOutline outlineOf(std::span<const Record> entities);

/// Whether the entity's own frame is seen from below, as mirroring in CAD leaves it.
[[nodiscard]] bool isFlipped(const Record& entity);

}  // namespace shopwright::dxf
