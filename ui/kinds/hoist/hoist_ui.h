#pragma once

#include "ui/document/study_ui.h"

namespace shopwright::ui::hoist_ui {

[[nodiscard]] const StudyUi& studyUi();

}  // namespace shopwright::ui::hoist_ui
