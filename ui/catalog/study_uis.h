#pragma once

#include "core/solve/study_type.h"
#include "ui/shell/study_ui.h"

namespace shopwright::ui {

/// The drawings and tools of a type of study.
[[nodiscard]] const StudyUi& uiOf(const StudyType& type);

/// Adds to a new page its type's own tools, then the actions that lead from one kind of study to another.
void furnishPage(StudyPage& page);

}  // namespace shopwright::ui
