#pragma once

#include "core/kinds/layout/sites/model/model.h"
#include "core/search/run_control.h"
#include "core/study/outcome.h"

namespace shopwright::layout::sites {

[[nodiscard]] Outcome solve(const Shop& shop, const RunControl& control);

}  // namespace shopwright::layout::sites
