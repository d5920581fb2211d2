#pragma once

#include "core/base/json.h"
#include "core/kinds/line/model/model.h"

namespace shopwright::line {

/// The line as a solution, with the checker's strokes, feeds and times.
[[nodiscard]] Json timedLineJson(const LineStudy& study, const Line& line);

}  // namespace shopwright::line
