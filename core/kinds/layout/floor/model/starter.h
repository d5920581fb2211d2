#pragma once

#include "core/base/json.h"

namespace shopwright::layout::floor {

/// An empty hall in metres, with a forklift and aisles that the search lays.
[[nodiscard]] Json blankStudy();
/// The same with a few cells and products, and today's layout.
[[nodiscard]] Json sampleStudy();

}  // namespace shopwright::layout::floor
