#pragma once

#include "ui/compare/compare_page.h"
#include "ui/shell/project_tree.h"

namespace shopwright::ui {

/// What F6 compares: the entries selected in the project, or else the latest candidates of the open study. Within one
/// study its baseline comes first, and is never left out for lack of room.
[[nodiscard]] ComparePage::Request comparedCandidates(Workbench& workbench, StudyId open,
                                                      const std::vector<ProjectTree::Entry>& selected);

}  // namespace shopwright::ui
