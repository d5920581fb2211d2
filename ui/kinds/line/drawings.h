#pragma once

#include "ui/document/study_ui.h"

namespace shopwright::ui::line_ui {

/// The stations and their heads against the cycle time.
[[nodiscard]] DrawingPtr drawTimes(const Subject& subject);
/// The faces of the part, with each hole coloured by the heads that work on it.
[[nodiscard]] DrawingPtr drawPart(const Subject& subject);

}  // namespace shopwright::ui::line_ui
