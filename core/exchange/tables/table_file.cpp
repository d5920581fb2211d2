#include "core/exchange/tables/table_file.h"

#include <set>

#include "core/base/diagnostics.h"
#include "core/base/numbers.h"
#include "core/base/wording.h"
#include "core/exchange/tables/blocks.h"
#include "core/exchange/tables/csv.h"
#include "core/exchange/tables/headers.h"
#include "core/exchange/tables/vocabulary.h"
#include "core/exchange/xlsx/xlsx.h"

namespace shopwright {

namespace {

/// A few long rows, each of which starts with a header.
bool hasHeadersDownItsSide(const Grid& grid) {
    constexpr std::size_t mostRows = 12;
    if (grid.rows.size() > 2 * mostRows) return false;
    const CellRange range = filledRange(grid);
    const auto isHeader = [&grid](std::size_t row, std::size_t column) {
        const std::string noun = headerOf(cellText(grid.at(row, column))).noun;
        return noun.size() > 2 && isHeaderWord(noun);
    };
    std::size_t rows = 0;
    std::set<std::string> labels;  // a merged "From" beside a matrix is one
    for (std::size_t row = range.top; row < range.bottom; ++row) {
        if (filledCells(grid, row, range) < 2) continue;
        ++rows;
        if (isHeader(row, range.left)) labels.insert(cellText(grid.at(row, range.left)));
        std::set<std::string> stems;  // of `Machine 1, Time 1`
        for (std::size_t column = range.left + 1; rows == 1 && column < std::min(range.right, range.left + 4);
             ++column) {
            const std::vector<std::string> words = wordsOf(cellText(grid.at(row, column)));
            if (words.size() > 1 && words[0].size() > 2 && isHeaderWord(words[0])) stems.insert(words[0]);
            if (isHeader(row, column) || stems.size() > 1) return false;
        }
    }
    return range.width() > 3 && rows <= mostRows && labels.size() >= 2 && 3 * labels.size() >= 2 * rows;
}

void turn(Grid& grid) {
    const CellRange range = filledRange(grid);
    if (range.bottom * range.right > mostGridCells)
        throw InputError("the table is too large to exchange its rows and columns");
    std::vector<std::vector<Json>> rows(range.right, std::vector<Json>(range.bottom));
    for (std::size_t row = 0; row < range.right; ++row) {
        for (std::size_t column = 0; column < range.bottom; ++column) rows[row][column] = grid.at(column, row);
    }
    grid.rows = std::move(rows);
    std::swap(grid.hiddenRows, grid.hiddenColumns);
    grid.turned = true;
}

Grid readText(std::string_view bytes, TableFormat& format) {
    if (!format.encoding) {
        format.encoding = detectEncoding(bytes);
        // UTF-8 with a stray byte is refused at that line, rather than read with all its accents garbled.
        const auto isAccent = [](char lead, char next) { return lead == '\xC3' && (next & 0xE0) == 0xA0; };
        if (format.encoding == Encoding::Windows1252 && std::ranges::adjacent_find(bytes, isAccent) != bytes.end())
            format.encoding = Encoding::Utf8;
    }
    const std::string text = decodeText(bytes, *format.encoding);
    if (trimmed(text).empty()) throw InputError("the file is empty");
    if (!format.separator) format.separator = detectSeparator(text);
    return readCsv(text, *format.separator);
}

}  // namespace

std::vector<Grid> readTableFile(std::string_view bytes, TableFormat& format) {
    std::vector<Grid> sheets = looksLikeWorkbook(bytes) ? readXlsx(bytes) : std::vector<Grid>();
    if (sheets.empty()) sheets.push_back(readText(bytes, format));
    for (Grid& sheet : sheets) {
        if (format.turned ? *format.turned : hasHeadersDownItsSide(sheet)) turn(sheet);
    }
    return sheets;
}

std::optional<char> likelyDecimalMark(const Grid& grid, const TableFormat& format) {
    if (format.separator != ',' && format.separator != ' ') return std::nullopt;
    for (const std::vector<Json>& row : grid.rows) {
        for (const Json& cell : row) {
            // Round thousands are far likelier than a decimal comma with needless zeros in such a file.
            const std::string& text = cell.text();
            if (text.find(',') != std::string::npos && isAmbiguousNumber(text) && !text.ends_with("00"))
                return std::nullopt;
        }
    }
    return '.';
}

}  // namespace shopwright
