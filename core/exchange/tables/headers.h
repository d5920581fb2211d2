#pragma once

#include <string>
#include <vector>

#include "core/exchange/tables/grid.h"

namespace shopwright {

/// In lower case, and without the accents of French, German and their neighbours.
[[nodiscard]] std::string folded(std::string_view text);
/// The folded words of a text, however they are parted: `lotSize`, `lot_size` and `Lot size` give the same two.
[[nodiscard]] std::vector<std::string> wordsOf(std::string_view text);
/// A header's words, joined, without what ends it in brackets: `Soak time (s)` is `soaktime`.
[[nodiscard]] std::string bareHeader(std::string_view header);

/// A column's header, taken apart.
struct Header {
    std::string text;
    std::vector<std::string> words;  // without the unit
    std::string bare;                // those words, joined
    std::string whole;               // with a unit that is not in brackets: it may be a word after all, as `min` is
    std::string noun;                // without words such as `no.` and `name`: `Part number` is `part`
    std::string tail;                // the noun after the last slash, as an ERP heads the fields of a child table
    std::string unit;                // as written; in brackets, it may be an unknown one
    bool bracketed = false;
};

/// For each column of the range, the header that stands in that row.
[[nodiscard]] std::vector<Header> headersOf(const Grid& grid, std::size_t row, CellRange range);
[[nodiscard]] Header headerOf(std::string_view text);

}  // namespace shopwright
