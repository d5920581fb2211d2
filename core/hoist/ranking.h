#pragma once

#include "core/project/project.h"
#include "core/solve/run_control.h"

namespace shopwright::hoist {

/// The legal candidates by rising breakdown speed, each judged on the data that it was solved on.
[[nodiscard]] ResultTable rankedByRobustness(const std::vector<Candidate>& candidates, const RunControl& control);

}  // namespace shopwright::hoist
