#pragma once

#include "core/solve/run_control.h"
#include "core/staffing/model.h"

namespace shopwright::staffing {

/// The two-stage genetic algorithm of Edi, N'Takpe and Duquenne: delivery dates that smooth the crew, then the
/// cheapest durations for those dates, in rounds until one brings no gain.
[[nodiscard]] Outcome solveGenetically(const Line& line, const RunControl& control);

}  // namespace shopwright::staffing
