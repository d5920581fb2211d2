#pragma once

#include "core/kinds/layout/floor/model/model.h"
#include "core/search/run_control.h"
#include "core/study/outcome.h"

namespace shopwright::layout::floor {

[[nodiscard]] Outcome solve(const Floor& floor, const RunControl& control);

}  // namespace shopwright::layout::floor
