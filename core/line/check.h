#pragma once

#include "core/line/model.h"
#include "core/solve/outcome.h"

namespace shopwright::line {

/// The cost, the figures and every broken rule. Each message starts with the name of its rule.
[[nodiscard]] Evaluation check(const LineStudy& study, const Line& line);

/// What limits a legal line.
[[nodiscard]] std::vector<Finding> explain(const LineStudy& study, const Line& line);

[[nodiscard]] std::vector<ResultTable> resultTables(const LineStudy& study, const Line& line);
/// The operations and the constraints as the solvers see them, each constraint with the rule that made it.
[[nodiscard]] std::vector<ResultTable> planTables(const LineStudy& study);

}  // namespace shopwright::line
