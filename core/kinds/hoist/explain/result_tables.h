#pragma once

#include "core/kinds/hoist/model/model.h"
#include "core/study/outcome.h"

namespace shopwright::hoist {

/// The share of each tank's places that is taken, over the cycle; an unlimited tank counts as one place.
[[nodiscard]] std::vector<double> tankUtilisation(const Line& line, const Schedule& schedule);
[[nodiscard]] std::vector<Figure> figuresOf(const Line& line, const Schedule& schedule);
[[nodiscard]] std::vector<ResultTable> tablesOf(const Line& line, const Schedule& schedule);

}  // namespace shopwright::hoist
