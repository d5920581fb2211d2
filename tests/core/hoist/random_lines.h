#pragma once

#include "core/base/json.h"
#include "core/kinds/hoist/model/model.h"

namespace shopwright::hoist {

/// A valid study with a random mix of every feature and about this many moves. All its times are whole seconds.
[[nodiscard]] Json randomStudy(std::uint64_t seed, int moves);

/// The shortest cycle up to `longest`, by trying every whole-second schedule on the checker. With whole-second data
/// and a whole cycle time no other schedule is needed. Nothing if that takes more than `budget` steps.
[[nodiscard]] std::optional<double> shortestByEnumeration(const Line& line, int longest, std::int64_t budget);

}  // namespace shopwright::hoist
