#pragma once

#include "core/layout/rows/model.h"
#include "core/solve/study_type.h"

namespace shopwright::layout::rows {

[[nodiscard]] const StudyType& studyType();

[[nodiscard]] Form form(const Json& study);
[[nodiscard]] Outcome solve(const Cell& cell, const RunControl& control);

}  // namespace shopwright::layout::rows
