#pragma once

#include "core/kinds/hoist/solve/source/sequence.h"

namespace shopwright::hoist {

enum class Priority { Random, ShortestSoakFirst, LongestSoakFirst };

/// One run of Mhedhbi's (2011) randomised construction, which she calls constraint satisfaction. Ours also looks
/// ahead: no move is taken after which the hoist could not reach a soaking carrier in time. Many runs fail, and give
/// no schedule.
[[nodiscard]] TimedSequence constructSequence(const Workload& work, Priority priority, Random& random,
                                              const RunControl& control);

}  // namespace shopwright::hoist
