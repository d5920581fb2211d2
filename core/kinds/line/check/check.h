#pragma once

#include "core/kinds/line/model/model.h"
#include "core/study/outcome.h"

namespace shopwright::line {

/// The cost, the figures and every broken rule. Each message starts with the name of its rule.
[[nodiscard]] Evaluation check(const LineStudy& study, const Line& line);

}  // namespace shopwright::line
