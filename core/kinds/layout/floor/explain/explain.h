#pragma once

#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

[[nodiscard]] std::vector<Finding> explain(const Floor& floor, const Plan& plan);
[[nodiscard]] std::vector<ResultTable> resultTables(const Floor& floor, const Plan& plan);

}  // namespace shopwright::layout::floor
