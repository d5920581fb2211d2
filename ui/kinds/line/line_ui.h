#pragma once

#include "ui/document/study_ui.h"

namespace shopwright::ui::line_ui {

[[nodiscard]] const StudyUi& studyUi();

}  // namespace shopwright::ui::line_ui
