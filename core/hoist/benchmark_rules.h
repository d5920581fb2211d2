#pragma once

#include "core/hoist/model.h"
#include "core/project/reader.h"
#include "core/solve/outcome.h"

/// The rules of the public multi-hoist benchmark (Wallace and Yorke-Smith 2020). They take the place of the plant's
/// rules on hoists, tanks and carriers, and are kept only so that results can be compared.
namespace shopwright::hoist {

/// Reports what the benchmark's rules cannot express, and clears the settings that they replace.
void adoptBenchmarkRules(const Reader& study, Line& line);

/// For a schedule of one job.
[[nodiscard]] std::vector<Finding> brokenBenchmarkRules(const Line& line, const Schedule& schedule);

}  // namespace shopwright::hoist
