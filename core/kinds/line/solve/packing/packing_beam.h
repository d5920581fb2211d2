#pragma once

#include "core/kinds/line/solve/packing/balance.h"

namespace shopwright::line {

struct BeamOrders {
    int mostStations = 0;
    int width = 1;
    std::vector<double> values;  // of the tasks: the states that have done most are kept
};

struct BeamResult {
    std::vector<int> stationOfTask;  // by the problem's tasks and in its direction; empty if no line was found
    bool complete = false;           // then there is no line, or none shorter than this one
};

/// One pass of branch, bound and remember (Sewell and Jacobson 2012), breadth first and cut to a width, as in
/// Kuroiwa and Beck (2023).
[[nodiscard]] BeamResult packingBeam(const Balance& balance, const BeamOrders& orders, const RunControl& control);

/// The widest pass that fits the memory.
[[nodiscard]] int widestPackingBeam(const Balance& balance, int stations);

}  // namespace shopwright::line
