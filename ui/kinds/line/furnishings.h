#pragma once

#include "ui/page/study_page.h"

namespace shopwright::ui::line_ui {

/// Moving an operation to another head, by dragging it on the machine or by a command.
void addOperationMoving(StudyPage& page);
/// Drawing and deleting arcs in the precedence graph.
void addArcEditing(StudyPage& page);
/// Listing the equally cheap lines, and stepping through them.
void addOptimaBrowser(StudyPage& page);
/// Machine types side by side, cost against cycle time, and the shortest cycle for a budget.
void addComparisons(StudyPage& page);
/// The plan of the part, writing it out, and the process library.
void addPartPlanning(StudyPage& page);

/// Throws `InputError`, in words for a command, while the study has an error.
void requireSoundStudy(const Session& session);

}  // namespace shopwright::ui::line_ui
