#pragma once

#include "core/exchange/tables/grid.h"
#include "core/platform/encoding.h"

namespace shopwright {

/// How to read a file of tables. What is not given is detected, and `readTableFile` fills it in.
struct TableFormat {
    std::optional<Encoding> encoding;
    std::optional<char> separator;
};

/// The sheets of a workbook, or the one table of a text, which has no name. Throws `InputError`.
[[nodiscard]] std::vector<Grid> readTableFile(std::string_view bytes, TableFormat& format);

/// A file parted by commas has decimal points, unless it quotes numbers with commas in them.
[[nodiscard]] std::optional<char> likelyDecimalMark(const Grid& grid, const TableFormat& format);

}  // namespace shopwright
