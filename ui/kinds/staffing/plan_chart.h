#pragma once

#include "core/kinds/staffing/check/check.h"
#include "ui/document/study_ui.h"

namespace shopwright::ui::staffing_ui {

/// The articles on each position of each station, their supplies and deliveries, and the crew at work. Without a
/// solution it shows the delivery windows. The first bars are the operations, by article and then by station.
[[nodiscard]] DrawingPtr drawPlan(const Subject& subject);

}  // namespace shopwright::ui::staffing_ui
