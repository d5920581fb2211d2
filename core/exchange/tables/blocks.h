#pragma once

#include "core/exchange/tables/grid.h"

namespace shopwright {

/// Cuts a sheet into its tables and notes, at empty rows and columns. Every written cell lies in one of the ranges.
/// A table keeps its title, and goes on across empty rows unless new headers follow.
[[nodiscard]] std::vector<CellRange> findBlocks(const Grid& grid);

/// Whether the cell starts as a number does: `12`, `4 m`, `1:30`, `$5`.
[[nodiscard]] bool looksNumeric(const Json& cell);
/// A dash, `n/a` or `none`, which people write in place of nothing.
[[nodiscard]] bool standsForNothing(const Json& cell);
/// A remark, as against a name: a sentence, or a text that starts as footnotes do.
[[nodiscard]] bool looksLikeNote(const Json& cell);

[[nodiscard]] std::size_t filledCells(const Grid& grid, std::size_t row, CellRange range);

}  // namespace shopwright
