#pragma once

#include <optional>
#include <string_view>

#include "core/base/json.h"

namespace shopwright::hoist {

/// The study in a MiniZinc data file of the benchmark of Wallace and Yorke-Smith (2020), or nothing if the text is
/// not one. Throws `InputError` if it is damaged.
[[nodiscard]] std::optional<Json> readDzn(std::string_view text);

}  // namespace shopwright::hoist
