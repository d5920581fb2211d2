#pragma once

#include "core/kinds/staffing/model/model.h"
#include "core/search/run_control.h"
#include "core/study/outcome.h"

namespace shopwright::staffing {

/// The two-stage genetic algorithm of Edi, N'Takpe and Duquenne: delivery dates that smooth the crew, then the
/// cheapest durations for those dates, in rounds until one brings no gain.
[[nodiscard]] Outcome solveGenetically(const Line& line, const RunControl& control);

}  // namespace shopwright::staffing
