#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/base/json.h"

namespace shopwright {

/// A sheet of a workbook, a CSV file or a pasted block: rows of texts, and of numbers where the source has them.
struct Grid {
    std::string name;
    std::vector<std::vector<Json>> rows;  // ragged; an empty cell is null
    bool hidden = false;
    std::vector<std::size_t> hiddenRows;  // rising, from 0
    std::vector<std::size_t> hiddenColumns;

    /// Null outside the grid.
    [[nodiscard]] const Json& at(std::size_t row, std::size_t column) const;
};

inline constexpr std::size_t mostGridCells = 8'000'000;

/// Counted from 0; `bottom` and `right` lie just outside.
struct CellRange {
    std::size_t top = 0;
    std::size_t left = 0;
    std::size_t bottom = 0;
    std::size_t right = 0;

    [[nodiscard]] std::size_t width() const { return right - left; }
    [[nodiscard]] std::size_t height() const { return bottom - top; }
    [[nodiscard]] bool empty() const { return bottom <= top || right <= left; }
    [[nodiscard]] bool contains(std::size_t row, std::size_t column) const {
        return row >= top && row < bottom && column >= left && column < right;
    }
    friend bool operator==(const CellRange&, const CellRange&) = default;
};

/// As a spreadsheet writes them: `AB`, and `B3:F20`.
[[nodiscard]] std::string columnLetters(std::size_t column);
[[nodiscard]] std::string rangeText(CellRange range);
[[nodiscard]] std::optional<CellRange> parseRange(std::string_view text);

/// The smallest range that holds all that is written within `range`, or in the whole grid.
[[nodiscard]] CellRange filledRange(const Grid& grid, CellRange range);
[[nodiscard]] CellRange filledRange(const Grid& grid);

/// A cell that no field can take, such as `the error #N/A`. Its text is that description.
[[nodiscard]] Json faultyCell(std::string description);
[[nodiscard]] inline bool isFaultyCell(const Json& cell) {
    return cell.isObject();
}

/// A cell as text, without blanks at its ends.
[[nodiscard]] std::string cellText(const Json& cell);
[[nodiscard]] bool isBlank(const Json& cell);
[[nodiscard]] bool isBlankRow(const std::vector<Json>& row);

/// Lets equal cells share their text: a long table repeats few names.
class TextPool {
public:
    [[nodiscard]] Json shared(std::string text);

private:
    std::unordered_map<std::string_view, Json> texts_;  // each key points into its value
};

}  // namespace shopwright
