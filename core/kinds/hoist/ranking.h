#pragma once

#include "core/search/run_control.h"
#include "core/study/project.h"

namespace shopwright::hoist {

/// The legal candidates by rising breakdown speed, each judged on the data that it was solved on.
[[nodiscard]] ResultTable rankedByRobustness(const std::vector<Candidate>& candidates, const RunControl& control);

/// Whether the candidate is for the study as it is. Spare time may differ: it is what buys robustness.
[[nodiscard]] bool isRankedWith(const Candidate& candidate, const Json& study);

}  // namespace shopwright::hoist
