#pragma once

#include "ui/shell/study_ui.h"

namespace shopwright::ui::staffing_ui {

[[nodiscard]] const StudyUi& studyUi();

}  // namespace shopwright::ui::staffing_ui
