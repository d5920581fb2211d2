#pragma once

#include "core/kinds/line/solve/packing/balance.h"

namespace shopwright::line {

/// The weights, by the problem's tasks, that give the linear-programming bound of bin packing (Gilmore and Gomory
/// 1961) with the pairs that can share no station kept apart. Nothing if that would take too long to be of use.
[[nodiscard]] std::optional<Measure> patternMeasure(const TickTimes& ticks, const RunControl& control);

}  // namespace shopwright::line
