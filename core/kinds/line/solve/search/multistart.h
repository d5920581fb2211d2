#pragma once

#include "core/kinds/line/solve/search/greedy.h"
#include "core/kinds/line/solve/search/incumbent_and_bounds.h"

namespace shopwright::line {

// The heuristics of Guschinskaya (2007), chapter 5. Each repeats until the run ends, or until many attempts in a
// row have brought nothing.

void repeatFsic(IncumbentAndBounds& incumbent, Random& random);
void repeatGreedy(IncumbentAndBounds& incumbent, const GreedyLoading& greedy, Random& random);
/// The best of each burst of FSIC attempts is improved by decomposition.
void repeatDecomposition(IncumbentAndBounds& incumbent, Random& random);
/// Greedy loading and decomposition, drawing more often the randomness that has paid (Prais and Ribeiro 2000).
void reactiveGrasp(IncumbentAndBounds& incumbent, const GreedyLoading& greedy, Random& random);

}  // namespace shopwright::line
