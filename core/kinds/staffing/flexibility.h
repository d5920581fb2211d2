#pragma once

#include "core/search/run_control.h"
#include "core/study/project.h"

namespace shopwright::staffing {

/// Solves the study as it is, then with each kind of flexibility that it has taken away, and with no crew limit.
/// Each variant keeps a `known` plan, or another variant's, where that is legal and cheaper.
/// The candidates are checked, named, and share the control's budget. Throws `InputError` for a faulty study.
[[nodiscard]] std::vector<Candidate> priceFlexibility(const Json& study, const RunControl& control,
                                                      const std::vector<Candidate>& known = {});

}  // namespace shopwright::staffing
