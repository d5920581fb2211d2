#pragma once

#include "core/kinds/line/solve/prepare/problem.h"

namespace shopwright::line {

/// The defaults are the variant that Guschinskaya (2007) calls 2011, and found best.
struct FsicVariant {
    enum class From { CurrentBlock, CurrentStation, FirstStation };
    From checkBlocks = From::FirstStation;  // where the search for a block that fits begins
    bool checkTime = false;                 // draw only tasks that the current block has time for
    bool twoTrials = true;                  // mates that do not fit get a new station at once
    bool divideList = true;                 // the mates' free predecessors are placed first, and for good
};

/// One attempt of "first satisfy inclusion constraints" (Dolgui et al. 2005), for a sequential machine.
[[nodiscard]] std::optional<Line> fsicLine(const Problem& problem, const FsicVariant& variant, Random& random,
                                           const RunControl& control);

}  // namespace shopwright::line
