#pragma once

#include "ui/kinds/agv/shop_run.h"

namespace shopwright::ui::agv_ui {

/// The shop from above at one moment. Until the replay is started, a deadlock is shown with who waits for whom.
[[nodiscard]] DrawingPtr drawReplay(const Subject& subject);

}  // namespace shopwright::ui::agv_ui
