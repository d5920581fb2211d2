#pragma once

#include "core/kinds/hoist/model/model.h"
#include "core/study/outcome.h"

/// The rules of the public multi-hoist benchmark (Wallace and Yorke-Smith 2020). They take the place of the plant's
/// rules on hoists, tanks and carriers, and are kept only so that results can be compared.
namespace shopwright::hoist {

/// For a schedule of one job.
[[nodiscard]] std::vector<Finding> brokenBenchmarkRules(const Line& line, const Schedule& schedule);

}  // namespace shopwright::hoist
