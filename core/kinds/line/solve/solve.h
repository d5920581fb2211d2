#pragma once

#include "core/kinds/line/solve/optimise.h"
#include "core/kinds/line/solve/prepare/normal_form.h"
#include "core/study/outcome.h"
#include "core/study/study_type.h"

namespace shopwright::line {

[[nodiscard]] std::vector<Method> methods();

/// Runs the method of the control's options. Alternatives are equal optima, in order of their cycle time.
[[nodiscard]] Outcome solve(const LineStudy& study, const RunControl& control);

/// The first line found within the ceiling, in the study's own operations, or a proof that there is none.
[[nodiscard]] Answer findLine(const LineStudy& study, const RunControl& control, double ceiling = unbounded);

/// Why the study has no line: the operations and rules at fault, then the relaxations that would do.
[[nodiscard]] std::vector<Finding> diagnose(const LineStudy& study, const NormalForm& form, const RunControl& control);

}  // namespace shopwright::line
