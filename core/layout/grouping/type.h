#pragma once

#include "core/layout/grouping/model.h"
#include "core/solve/study_type.h"

namespace shopwright::layout::grouping {

[[nodiscard]] const StudyType& studyType();

[[nodiscard]] Form form(const Json& study);
[[nodiscard]] Outcome solve(const Plant& plant, const RunControl& control);
[[nodiscard]] std::vector<Finding> explain(const Plant& plant, const Groups& groups);
[[nodiscard]] std::vector<ResultTable> resultTables(const Plant& plant, const Groups& groups);

}  // namespace shopwright::layout::grouping
