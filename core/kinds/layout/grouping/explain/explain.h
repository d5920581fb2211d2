#pragma once

#include "core/kinds/layout/grouping/model/model.h"

namespace shopwright::layout::grouping {

[[nodiscard]] std::vector<Finding> explain(const Plant& plant, const Groups& groups);
[[nodiscard]] std::vector<ResultTable> resultTables(const Plant& plant, const Groups& groups);

}  // namespace shopwright::layout::grouping
