#pragma once

#include "core/kinds/layout/floor/solve/search/display.h"
#include "core/kinds/layout/floor/solve/search/elite.h"

namespace shopwright::layout::floor {

/// One run of the annealing of Souilah (1994) from a legal layout: swaps, relocations, slides and rotations among
/// the free zones, with every flow re-routed after each. It offers the best layout that it sees.
void annealAsSouilah(const Problem& problem, const Poses& start, Elite& elite, const Display& display,
                     const RunControl& control);

}  // namespace shopwright::layout::floor
