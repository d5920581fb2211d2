#pragma once

#include "ui/document/study_ui.h"

namespace shopwright::ui::sites_ui {

[[nodiscard]] const StudyUi& studyUi();

}  // namespace shopwright::ui::sites_ui
