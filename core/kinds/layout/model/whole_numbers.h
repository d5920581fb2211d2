#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace shopwright::layout {

/// The numbers of a text that holds only whole numbers, with white space or commas between them.
[[nodiscard]] std::optional<std::vector<std::int64_t>> wholeNumbersOf(std::string_view text);

}  // namespace shopwright::layout
