#pragma once

#include "core/kinds/line/solve/search/greedy.h"
#include "core/kinds/line/solve/search/standings.h"

namespace shopwright::line {

// The heuristics of Guschinskaya (2007), chapter 5. Each repeats until the run ends, or until many attempts in a
// row have brought nothing.

void repeatFsic(Standings& standings, Random& random);
void repeatGreedy(Standings& standings, const GreedyLoading& greedy, Random& random);
/// The best of each burst of FSIC attempts is improved by decomposition.
void repeatDecomposition(Standings& standings, Random& random);
/// Greedy loading and decomposition, drawing more often the randomness that has paid (Prais and Ribeiro 2000).
void reactiveGrasp(Standings& standings, const GreedyLoading& greedy, Random& random);

}  // namespace shopwright::line
