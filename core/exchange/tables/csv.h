#pragma once

#include <string>
#include <string_view>

#include "core/exchange/tables/grid.h"

namespace shopwright {

/// The comma, semicolon, tab or bar that gives the most regular table, or the one that a first line `sep=;` names.
/// A blank for a bare block of numbers.
[[nodiscard]] char detectSeparator(std::string_view text);

/// Reads RFC 4180 text in UTF-8 whose lines end in `\n`. Empty lines stay, so that row numbers match a
/// spreadsheet's. Throws `InputError` for an unclosed quote, binary data or a table past the size limit.
[[nodiscard]] Grid readCsv(std::string_view text, char separator);

/// A text that a spreadsheet would take for a formula gets a leading apostrophe, which `readCsv` takes off.
[[nodiscard]] std::string csvText(const Grid& grid, char separator = ',', char decimalMark = '.');

}  // namespace shopwright
