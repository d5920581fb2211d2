#pragma once

#include "core/base/json.h"

namespace shopwright::test {

/// A hall in metres with a grid of columns, two docks and a forklift. Its cells, a third of them known by their area,
/// form product lines of eight that share a few service cells, and cover the share `fill` of it.
[[nodiscard]] Json generatedPlant(int cells, double fill, std::uint64_t seed = 1);

}  // namespace shopwright::test
