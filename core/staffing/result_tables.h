#pragma once

#include "core/staffing/check.h"

namespace shopwright::staffing {

[[nodiscard]] std::vector<ResultTable> tablesOf(const Line& line, const Json& solution);

}  // namespace shopwright::staffing
