#pragma once

#include "ui/document/study_ui.h"

namespace shopwright::ui::rows_ui {

[[nodiscard]] const StudyUi& studyUi();

}  // namespace shopwright::ui::rows_ui
