#include "core/exchange/tables/grid.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "core/base/wording.h"
#include "core/study/field_text.h"

namespace shopwright {
namespace {

std::optional<CellRange> parseCellName(std::string_view text) {
    std::size_t column = 0;
    std::size_t letters = 0;
    for (; letters < std::min<std::size_t>(text.size(), 3) && text[letters] >= 'a' && text[letters] <= 'z'; ++letters)
        column = 26 * column + static_cast<std::size_t>(text[letters] - 'a' + 1);
    std::uint32_t row = 0;
    const char* end = text.data() + text.size();
    if (std::from_chars(text.data() + letters, end, row).ptr != end || row == 0 || column == 0) return std::nullopt;
    return CellRange{row - 1, column - 1, row, column};
}

}  // namespace

const Json& Grid::at(std::size_t row, std::size_t column) const {
    static const Json blank;
    return row < rows.size() && column < rows[row].size() ? rows[row][column] : blank;
}

std::string columnLetters(std::size_t column) {
    return (column < 26 ? "" : columnLetters(column / 26 - 1)) + static_cast<char>('A' + column % 26);
}

std::string rangeText(CellRange range) {
    if (range.empty()) return {};
    const std::string first = fmt::format("{}{}", columnLetters(range.left), range.top + 1);
    if (range.width() == 1 && range.height() == 1) return first;
    return fmt::format("{}:{}{}", first, columnLetters(range.right - 1), range.bottom);
}

std::optional<CellRange> parseRange(std::string_view text) {
    std::string lower = lowercase(text);
    std::erase_if(lower, [](char letter) { return letter == '$' || letter == ' '; });
    const auto corners = split(lower, ':');
    const auto first = parseCellName(corners.front());
    const auto last = parseCellName(corners.back());
    if (corners.size() > 2 || !first || !last) return std::nullopt;
    return CellRange{std::min(first->top, last->top), std::min(first->left, last->left),
                     std::max(first->bottom, last->bottom), std::max(first->right, last->right)};
}

CellRange filledRange(const Grid& grid, CellRange range) {
    CellRange filled{SIZE_MAX, SIZE_MAX, 0, 0};
    for (std::size_t row = range.top; row < std::min(range.bottom, grid.rows.size()); ++row) {
        for (std::size_t column = range.left; column < std::min(range.right, grid.rows[row].size()); ++column) {
            if (filled.contains(row, column) || isBlank(grid.rows[row][column])) continue;
            filled = {std::min(filled.top, row), std::min(filled.left, column), row + 1,
                      std::max(filled.right, column + 1)};
        }
    }
    return filled.empty() ? CellRange() : filled;
}

CellRange filledRange(const Grid& grid) {
    return filledRange(grid, {0, 0, SIZE_MAX, SIZE_MAX});
}

Json faultyCell(std::string description) {
    return Json::object({{"fault", std::move(description)}});
}

std::string cellText(const Json& cell) {
    if (isFaultyCell(cell)) return cell["fault"].text();
    return cell.isText() || cell.isNull() ? std::string(trimmed(cell.text())) : fieldText({}, cell, '.');
}

bool isBlank(const Json& cell) {
    if (!cell.isText()) return cell.isNull();
    const std::string& text = cell.text();
    const bool startsVisibly = !text.empty() && text.front() > ' ' && (text.front() & 0x80) == 0;
    return !startsVisibly && trimmed(text).empty();
}

bool isBlankRow(const std::vector<Json>& row) {
    return std::ranges::all_of(row, isBlank);
}

Json TextPool::shared(std::string text) {
    constexpr std::size_t mostKept = 50'000;
    if (const auto found = texts_.find(text); found != texts_.end()) return found->second;
    Json cell(std::move(text));
    if (texts_.size() < mostKept) texts_.emplace(cell.text(), cell);
    return cell;
}

}  // namespace shopwright
