#pragma once

#include "ui/document/study_ui.h"

namespace shopwright::ui::staffing_ui {

[[nodiscard]] const StudyUi& studyUi();

}  // namespace shopwright::ui::staffing_ui
