#pragma once

#include "core/base/json.h"

namespace shopwright::agv {

/// A small study with all that makes a shop awkward: ties, short cuts, zero times, tight buffers and few pallets.
[[nodiscard]] Json randomShop(std::uint64_t seed, bool isFree, int mostTasks);

}  // namespace shopwright::agv
