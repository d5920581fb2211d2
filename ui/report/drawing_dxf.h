#pragma once

#include <string>

#include "ui/report/label_check.h"

namespace shopwright::ui {

/// The lines and words of a chart that has no real dimensions, in millimetres of paper.
[[nodiscard]] std::string paperDxfOf(const Drawing& drawing, const PaperPart& part);

}  // namespace shopwright::ui
