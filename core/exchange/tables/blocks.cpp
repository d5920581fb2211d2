#include "core/exchange/tables/blocks.h"

#include <algorithm>

#include "core/base/wording.h"
#include "core/exchange/tables/headers.h"
#include "core/exchange/tables/vocabulary.h"

namespace shopwright {
namespace {

constexpr std::size_t mostBlocks = 40;
constexpr std::size_t mostTitleRows = 8;

/// The first row that has more than a title.
std::size_t firstFullRow(const Grid& grid, CellRange range) {
    std::size_t row = range.top;
    while (row < std::min(range.bottom, range.top + mostTitleRows) && filledCells(grid, row, range) < 2) ++row;
    return row;
}

bool sameTexts(const Grid& grid, std::size_t row, std::size_t other, CellRange range) {
    for (std::size_t column = range.left + 1; column < range.right; ++column) {
        if (grid.at(row, column) != grid.at(other, column)) return false;
    }
    return true;
}

/// Whether the rows after a gap are something else than more rows of the table above it.
bool startsAnew(const Grid& grid, CellRange above, CellRange below) {
    const std::size_t header = firstFullRow(grid, above);
    const std::size_t first = firstFullRow(grid, below);
    if (header == above.bottom) return false;
    const CellRange written = filledRange(grid, {below.top, below.left, below.top + 1, below.right});
    if (first == below.bottom) return looksLikeNote(grid.at(written.top, written.left));
    const bool titled = first > below.top;
    if (sameTexts(grid, first, header, above) && above.height() > 1) {
        // A header that is repeated on every page is followed by other rows.
        return titled || grid.at(first, above.left) != grid.at(header, above.left) ||
               grid.at(first + 1, above.left) == grid.at(header + 1, above.left);
    }
    std::size_t known = 0;
    std::size_t wordsUnderNumbers = 0;
    std::size_t numbers = 0;
    std::size_t lastRow = above.bottom - 1;
    while (lastRow > header && filledCells(grid, lastRow, above) < 2) --lastRow;
    for (std::size_t column = below.left; column < std::min(below.right, below.left + 60); ++column) {
        const Json& cell = grid.at(first, column);
        if (isBlank(cell) || standsForNothing(cell)) continue;
        if (looksNumeric(cell)) {
            ++numbers;
            continue;
        }
        known += isHeaderWord(headerOf(cellText(cell)).bare);
        wordsUnderNumbers += looksNumeric(grid.at(lastRow, column));
    }
    const auto isAllNumbers = [&](std::size_t row) {
        const CellRange cells = filledRange(grid, {row, above.left, row + 1, above.right});
        return cells.width() > 2 && looksNumeric(grid.at(row, cells.left)) &&
               looksNumeric(grid.at(row, cells.right - 1));
    };
    if (numbers > 0) {
        const std::string label = cellText(grid.at(first, written.left));
        const bool secondMatrix = isAllNumbers(first) &&
                                  (isAllNumbers(header) || !looksNumeric(grid.at(lastRow, above.left + 1))) &&
                                  below.bottom - first == above.bottom - header;
        const bool setting =
            !titled && filledCells(grid, first, below) == 2 && above.width() > 2 && label.ends_with(':');
        return secondMatrix || setting;
    }
    const bool tableFollows = below.bottom - first > 1;
    return tableFollows && (wordsUnderNumbers > 0 || (known >= 2 && 2 * known >= filledCells(grid, first, below)));
}

std::vector<CellRange> cutAtRows(const Grid& grid, CellRange range) {
    std::vector<CellRange> runs;
    for (std::size_t row = range.top; row < range.bottom; ++row) {
        if (filledCells(grid, row, range) == 0) continue;
        if (runs.empty() || runs.back().bottom < row) runs.push_back({row, range.left, row, range.right});
        runs.back().bottom = row + 1;
    }
    std::vector<CellRange> bands;
    for (std::size_t index = 0; index < runs.size(); ++index) {
        CellRange run = runs[index];
        // A title may stand a line above its table.
        if (run.height() == 1 && filledCells(grid, run.top, run) == 1 && index + 1 < runs.size() && !bands.empty()) {
            const CellRange titled{run.top, run.left, runs[index + 1].bottom, run.right};
            if (bands.size() < mostBlocks && firstFullRow(grid, titled) < titled.bottom &&
                startsAnew(grid, bands.back(), titled)) {
                bands.push_back(titled);
                ++index;
                continue;
            }
        }
        if (bands.empty() || (bands.size() < mostBlocks && startsAnew(grid, bands.back(), run))) bands.push_back(run);
        bands.back().bottom = run.bottom;
    }
    return bands;
}

std::vector<CellRange> cutAtColumns(const Grid& grid, CellRange range) {
    std::vector<bool> written(range.width());
    for (std::size_t row = range.top; row < range.bottom; ++row) {
        for (std::size_t column = range.left; column < std::min(range.right, grid.rows[row].size()); ++column) {
            if (!written[column - range.left] && !isBlank(grid.rows[row][column])) written[column - range.left] = true;
        }
    }
    std::vector<CellRange> strips;
    for (std::size_t column = range.left; column < range.right; ++column) {
        if (!written[column - range.left]) continue;
        if (strips.empty() || (strips.back().right < column && strips.size() < mostBlocks))
            strips.push_back({range.top, column, range.bottom, column});
        strips.back().right = column + 1;
    }
    return strips;
}

}  // namespace

bool looksNumeric(const Json& cell) {
    if (!cell.isText()) return cell.isNumber();
    std::string_view text = trimmed(cell.text());
    for (const std::string_view sign : {"±", "+/-", "-", "+", "\u2212", "$", "€", "£", " ", ".", ","}) {
        if (text.starts_with(sign)) text.remove_prefix(sign.size());
    }
    return !text.empty() && text[0] >= '0' && text[0] <= '9';
}

bool standsForNothing(const Json& cell) {
    const std::string_view text = trimmed(cell.text());
    if (text.empty() || text.size() > 9 || text[0] == '#' || (text[0] >= '0' && text[0] <= '9')) return false;
    return text.find_first_not_of("-_/") == std::string_view::npos || text == "\u2013" || text == "\u2014" ||
           text == "[]" || means(bareHeader(text), "none");
}

bool looksLikeNote(const Json& cell) {
    const std::string_view text = trimmed(cell.text());
    const std::vector<std::string> words = wordsOf(text);
    if (words.empty()) return !text.empty();
    return words.size() > 5 || text.starts_with('*') || text.starts_with("# ") || text.starts_with("//") ||
           text.starts_with('(') || text.ends_with(':') || text.find(": ") != std::string_view::npos ||
           (words.size() > 2 && text.ends_with('.')) || means(words[0], "remark");
}

std::size_t filledCells(const Grid& grid, std::size_t row, CellRange range) {
    std::size_t count = 0;
    const std::size_t end = row < grid.rows.size() ? std::min(range.right, grid.rows[row].size()) : 0;
    for (std::size_t column = range.left; column < end; ++column) count += !isBlank(grid.rows[row][column]);
    return count;
}

std::vector<CellRange> findBlocks(const Grid& grid) {
    std::vector<CellRange> blocks;
    for (const CellRange band : cutAtRows(grid, filledRange(grid))) {
        const std::vector<CellRange> strips = blocks.size() < mostBlocks ? cutAtColumns(grid, band) : std::vector{band};
        for (const CellRange strip : strips) {
            const bool cutAgain = strips.size() > 1 && blocks.size() < mostBlocks;
            for (const CellRange piece : cutAgain ? cutAtRows(grid, strip) : std::vector{strip})
                blocks.push_back(filledRange(grid, piece));
        }
    }
    return blocks;
}

}  // namespace shopwright
