#pragma once

#include "ui/document/study_ui.h"

/// Drawings of how much room a cycle leaves.
namespace shopwright::ui::hoist_ui {

/// Each soak against its window.
[[nodiscard]] DrawingPtr drawSoaks(const Subject& subject);
/// The cycle time that the same order of moves needs as the hoist slows.
[[nodiscard]] DrawingPtr drawRobustness(const Subject& subject);

}  // namespace shopwright::ui::hoist_ui
