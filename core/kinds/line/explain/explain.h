#pragma once

#include "core/kinds/line/model/model.h"
#include "core/study/outcome.h"

namespace shopwright::line {

/// What limits a legal line.
[[nodiscard]] std::vector<Finding> explain(const LineStudy& study, const Line& line);

[[nodiscard]] std::vector<ResultTable> resultTables(const LineStudy& study, const Line& line);
/// The operations and the constraints as the solvers see them, each constraint with the rule that made it.
[[nodiscard]] std::vector<ResultTable> planTables(const LineStudy& study);

}  // namespace shopwright::line
