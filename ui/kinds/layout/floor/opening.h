#pragma once

#include "ui/document/opening.h"

namespace shopwright::ui::floor_ui {

/// Before and after, the saving, and what must move.
[[nodiscard]] Opening openingOfPlan(const Subject& subject);

}  // namespace shopwright::ui::floor_ui
