#pragma once

#include "core/kinds/line/model/model.h"

namespace shopwright::line {

/// The solvers' own figures of a line in the study's operations, which the checker works out apart.
[[nodiscard]] double cycleOf(const LineStudy& study, const Line& line);
[[nodiscard]] double costOf(const LineStudy& study, const Line& line);

}  // namespace shopwright::line
