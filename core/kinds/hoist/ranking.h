#pragma once

#include "core/search/run_control.h"
#include "core/study/project.h"

namespace shopwright::hoist {

/// The legal candidates by rising breakdown speed, each judged on the data that it was solved on.
[[nodiscard]] ResultTable rankedByRobustness(const std::vector<Candidate>& candidates, const RunControl& control);

}  // namespace shopwright::hoist
