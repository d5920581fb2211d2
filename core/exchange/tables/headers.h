#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/exchange/tables/grid.h"
#include "core/study/form.h"

namespace shopwright {

/// A cell as text, without blanks at its ends.
[[nodiscard]] std::string cellText(const Json& cell);
[[nodiscard]] bool isBlankRow(const std::vector<Json>& row);

/// A header in lower case, without its unit, blanks or punctuation: `Soak time (s)` is `soaktime`.
[[nodiscard]] std::string bareHeader(std::string_view header);

/// For each cell of a header row, the table's column that it names by its label, its key or an alias.
struct ColumnMatch {
    std::vector<std::optional<std::size_t>> columns;
    std::size_t count = 0;
    std::optional<std::size_t> contested;  // a column that two cells name equally well
};
[[nodiscard]] ColumnMatch matchColumns(const std::vector<Json>& header, const Table& table);

/// Among the first rows, the one that names the most columns.
[[nodiscard]] std::optional<std::size_t> findHeaderRow(const Grid& grid, const Table& table);

/// What to multiply by to get from the unit in a header, such as `Soak (min)`, to the field's. 1 if either is not a
/// known unit of length or time; nothing if one is a length and the other a time.
[[nodiscard]] std::optional<double> unitFactor(std::string_view header, const Field& field, double metresPerSquare);

}  // namespace shopwright
