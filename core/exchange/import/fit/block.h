#pragma once

#include <map>

#include "core/exchange/import/fit/names.h"
#include "core/exchange/tables/headers.h"

namespace shopwright::importing {

/// What the first rows of a column hold.
struct Sample {
    std::vector<std::string> texts;  // without the empty cells, and without dashes
    std::size_t rows = 0;
    std::size_t numbers = 0;
    std::size_t distinct = 0;
    bool countsRows = false;  // 1, 2, 3...

    [[nodiscard]] bool isNumeric() const { return numbers > 0 && 2 * numbers >= texts.size(); }
    /// The share of the cells that name things, or list them.
    [[nodiscard]] double shareAmong(const Names& names, Names::Listing listing) const;
};

/// A range of a sheet, while it is tried against one table after another.
class Block {
public:
    Block(const Grid& sheet, CellRange cells) : grid(sheet), range(cells) {}

    const Grid& grid;
    const CellRange range;

    /// An empty header takes the one above it, as in a header of two lines.
    [[nodiscard]] const std::vector<Header>& headers(std::optional<std::size_t> row);
    [[nodiscard]] const std::vector<Sample>& samples(std::size_t firstRow);
    /// The first row that is about as full as the table: what stands above it is a title.
    [[nodiscard]] std::size_t firstFullRow() const;
    [[nodiscard]] std::size_t endOfHeaderRows() const;
    [[nodiscard]] bool isUnitRow(std::size_t row) const;
    /// The texts above a row, the nearest first, and then the sheet's name.
    [[nodiscard]] std::vector<std::string> captions(std::size_t row) const;
    /// The unit of that dimension that a heading above the cell gives: `Times in seconds`.
    [[nodiscard]] std::string unitAbove(std::size_t row, std::size_t column, Dimension dimension) const;

private:
    std::map<std::optional<std::size_t>, std::vector<Header>> headers_;
    std::map<std::size_t, std::vector<Sample>> samples_;
};

/// Whether a word of the text, or a run of its words, belongs to a group of the vocabulary.
[[nodiscard]] bool mentions(const std::string& text, const std::string& group);

}  // namespace shopwright::importing
