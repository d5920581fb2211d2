#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/exchange/tables/grid.h"

namespace shopwright {

/// Whether the bytes start as a workbook of any generation does.
[[nodiscard]] bool looksLikeWorkbook(std::string_view bytes);

/// The sheets of an .xlsx workbook. A cell shown as a time, a percentage, with a unit or with leading zeros is read as
/// that text; a date, an error or a formula without its value as a faulty cell. Merged cells are filled.
/// Throws `InputError` for a damaged or oversized one, and says what to do with an .xls or .ods.
[[nodiscard]] std::vector<Grid> readXlsx(std::string_view bytes);

/// Each sheet's first row is its header. Texts are written as texts, never as formulas. Sheet names are made
/// legal and unique.
[[nodiscard]] std::string xlsxBytes(const std::vector<Grid>& sheets);

/// The most bytes of text in one cell.
inline constexpr std::size_t longestCellText = 32'000;

}  // namespace shopwright
