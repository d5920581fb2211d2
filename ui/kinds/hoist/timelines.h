#pragma once

#include "ui/document/study_ui.h"

namespace shopwright::ui::hoist_ui {

struct TimelineParts {
    bool paths = true;   // the hoists' positions against time, with the soaks between them
    bool tanks = false;  // a row for each tank
    int cycles = 1;
};

/// Both parts share one time axis.
[[nodiscard]] DrawingPtr drawTimeline(const Subject& subject, TimelineParts parts);

}  // namespace shopwright::ui::hoist_ui
