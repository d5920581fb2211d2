#pragma once

#include "ui/document/study_ui.h"

namespace shopwright::ui {

[[nodiscard]] const Kinds& allKinds();

}  // namespace shopwright::ui
