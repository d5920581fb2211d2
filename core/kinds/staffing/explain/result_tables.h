#pragma once

#include "core/kinds/staffing/check/check.h"

namespace shopwright::staffing {

[[nodiscard]] std::vector<ResultTable> tablesOf(const Line& line, const Json& solution);

}  // namespace shopwright::staffing
