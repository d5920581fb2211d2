#pragma once

#include "ui/document/study_ui.h"

namespace shopwright::ui::agv_ui {

[[nodiscard]] const StudyUi& studyUi();

}  // namespace shopwright::ui::agv_ui
