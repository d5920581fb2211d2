#pragma once

#include "ui/page/study_page.h"

namespace shopwright::ui::chain_ui {

/// For a layout study: the routing aids, the commands that make one study from another, and the notice that a source
/// has changed. A vehicle study gets that notice too.
void addChainCommands(StudyPage& page);

}  // namespace shopwright::ui::chain_ui
