#pragma once

#include "core/search/random.h"
#include "tests/support/studies.h"

namespace shopwright::test {

/// A saw and a mill in a hall of 10 by 6, placed so that they cost 54. The optimum is 28.
[[nodiscard]] Json twoCells();

/// A hall with every feature drawn at random: zones of each type, doors, regions, mirroring, further ports, rules,
/// any clearance from 0 and any metric. It need not be feasible.
[[nodiscard]] Json randomHall(Random& random, int cells, int width, int height);

}  // namespace shopwright::test
