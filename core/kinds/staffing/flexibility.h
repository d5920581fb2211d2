#pragma once

#include "core/search/run_control.h"
#include "core/study/project.h"

namespace shopwright::staffing {

/// Solves the study as it is, then with each kind of flexibility that it has taken away, and with no crew limit.
/// The candidates are checked, named, and share the control's budget. Throws `InputError` for a faulty study.
[[nodiscard]] std::vector<Candidate> priceFlexibility(const Json& study, const RunControl& control);

}  // namespace shopwright::staffing
