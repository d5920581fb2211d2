#pragma once

#include <string>
#include <string_view>

#include "core/base/json.h"

namespace shopwright {

/// Throws `InputError`, naming the line and column, unless `text` is JSON in UTF-8.
[[nodiscard]] Json parseJson(std::string_view text);
/// On one line. Numbers have the fewest digits that read back exactly.
[[nodiscard]] std::string compactText(const Json& value);
/// Stable and friendly to diffs: one line for each row of a table.
[[nodiscard]] std::string prettyText(const Json& value);

}  // namespace shopwright
