#pragma once

#include "ui/shell/study_ui.h"

namespace shopwright::ui::rows_ui {

[[nodiscard]] const StudyUi& studyUi();

}  // namespace shopwright::ui::rows_ui
