#pragma once

#include "core/kinds/layout/sites/model/model.h"

namespace shopwright::layout::sites {

[[nodiscard]] std::vector<Finding> explain(const Shop& shop, const Plan& plan);
[[nodiscard]] std::vector<ResultTable> resultTables(const Shop& shop, const Plan& plan);

}  // namespace shopwright::layout::sites
