#pragma once

#include "core/base/json.h"
#include "core/base/message.h"
#include "core/search/run_control.h"

namespace shopwright::layout::floor {

/// A jog is a pair of neighbouring edges that are nearly in line, but not quite.
struct Tidied {
    Json solution;
    double costBefore = 0;
    double costAfter = 0;
    int jogsBefore = 0;
    int jogsAfter = 0;
    int aisleEnds = 0;  // that were run on to the edge of their last cell
    Message summary;    // what was gained, what it cost, and which cells were shifted
};

/// Shifts cells by a few squares so that edges line up into straight aisles. The result is legal, and costs at most
/// `allowance` (0.02 is 2 %) more. It takes about a second for 60 cells, less if `control` says so.
/// Throws `InputError` if the study has an error or the solution is not legal.
[[nodiscard]] Tidied tidy(const Json& study, const Json& solution, double allowance, const RunControl& control);

}  // namespace shopwright::layout::floor
