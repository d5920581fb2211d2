#pragma once

#include "core/base/json.h"
#include "core/exchange/dxf/cad_plan.h"

class QWidget;

namespace shopwright::ui::floor_ui {

/// Shows what a CAD plan makes of the study, while the user corrects its unit, its turn and its layers' roles.
/// Returns the new study; nothing if it is cancelled.
[[nodiscard]] std::optional<Json> askToTrace(QWidget* parent, const Json& study, const CadPlan& plan);

}  // namespace shopwright::ui::floor_ui
