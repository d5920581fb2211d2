#pragma once

#include <string>

#include "ui/widgets/drawing.h"

namespace shopwright::ui {

/// The lines and words of a chart that has no real dimensions, in millimetres of paper.
[[nodiscard]] std::string paperDxfOf(const Drawing& drawing);

}  // namespace shopwright::ui
