#pragma once

#include "core/kinds/hoist/solve/source/sequence.h"

namespace shopwright::hoist {

/// Uniform position crossover: `first`, with the moves at two places put in the order that they have in `second`.
[[nodiscard]] Sequence crossed(Sequence first, const Sequence& second, std::size_t onePlace, std::size_t otherPlace);

/// Mhedhbi's (2011) genetic algorithm. The result has no schedule if no first generation could be made.
[[nodiscard]] TimedSequence evolveSequence(const Workload& work, const RunControl& control);

}  // namespace shopwright::hoist
