#pragma once

#include "core/layout/floor/model.h"
#include "core/solve/study_type.h"

namespace shopwright::layout::floor {

[[nodiscard]] const StudyType& studyType();

[[nodiscard]] Json starter();
[[nodiscard]] Form form(const Json& study);
[[nodiscard]] Outcome solve(const Floor& floor, const RunControl& control);
[[nodiscard]] std::vector<Finding> explain(const Floor& floor, const Plan& plan);
[[nodiscard]] std::vector<ResultTable> resultTables(const Floor& floor, const Plan& plan);

}  // namespace shopwright::layout::floor
