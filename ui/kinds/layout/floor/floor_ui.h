#pragma once

#include "ui/document/study_ui.h"

namespace shopwright::ui::floor_ui {

[[nodiscard]] const StudyUi& studyUi();

}  // namespace shopwright::ui::floor_ui
