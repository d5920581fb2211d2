#include "core/exchange/tables/csv.h"

#include <algorithm>
#include <map>

#include "core/base/diagnostics.h"
#include "core/base/numbers.h"
#include "core/base/wording.h"

namespace shopwright {
namespace {

bool looksLikeFormula(std::string_view text) {
    const std::size_t first = text.find_first_not_of("' \t\r\n");
    return first != std::string_view::npos && std::string_view("=+-@").find(text[first]) != std::string_view::npos;
}

std::optional<char> declaredSeparator(std::string_view text) {
    if (text.starts_with('"')) text.remove_prefix(1);
    if (text.size() < 6 || lowercase(text.substr(0, 4)) != "sep=") return std::nullopt;
    return text[4];
}

/// Walks through a text, a cell at a time.
class CellScanner {
public:
    CellScanner(std::string_view text, char separator) : rest_(text), separator_(separator) {}

    [[nodiscard]] bool done() const { return rest_.empty(); }
    [[nodiscard]] bool sawUnclosedQuote() const { return unclosed_; }

    std::vector<Json> nextRow(std::size_t mostCells) {
        std::vector<Json> row;
        row.reserve(lastWidth_);
        for (bool more = true; more && row.size() <= mostCells;) {
            std::string cell = nextCell();
            if (cell.starts_with('\'') && looksLikeFormula(cell)) cell.erase(0, 1);
            row.push_back(cell.empty() ? Json() : texts_.shared(std::move(cell)));
            more = rest_.starts_with(separator_);
            if (!rest_.empty()) rest_.remove_prefix(1);
            if (more && separator_ == ' ') more = skipBlanks();
        }
        lastWidth_ = std::min<std::size_t>(row.size(), 64);
        return row;
    }

private:
    /// Whether the line goes on after them.
    bool skipBlanks() {
        while (rest_.starts_with(' ')) rest_.remove_prefix(1);
        if (!rest_.starts_with('\n')) return !rest_.empty();
        rest_.remove_prefix(1);
        return false;
    }

    std::string nextCell() {
        while (rest_.starts_with(' ')) rest_.remove_prefix(1);
        // Some programs write ="007" to keep a spreadsheet from dropping the zeros.
        if (rest_.starts_with("=\"")) rest_.remove_prefix(1);
        std::string cell = rest_.starts_with('"') ? quotedPart() : std::string();
        std::size_t length = 0;
        while (length < rest_.size() && rest_[length] != separator_ && rest_[length] != '\n') ++length;
        cell += trimmed(rest_.substr(0, length));
        rest_.remove_prefix(length);
        return cell;
    }

    std::string quotedPart() {
        std::string part;
        do {
            const std::size_t closing = rest_.find('"', 1);
            unclosed_ = closing == std::string_view::npos;
            part += rest_.substr(1, closing - 1);
            rest_.remove_prefix(unclosed_ ? rest_.size() : closing + 1);
            if (rest_.starts_with('"')) part += '"';
        } while (rest_.starts_with('"'));
        return part;
    }

    std::string_view rest_;
    char separator_;
    bool unclosed_ = false;
    std::size_t lastWidth_ = 0;
    TextPool texts_;
};

/// How many of the first rows agree on one width of two or more, and that width.
std::pair<int, std::size_t> regularity(std::string_view text, char separator) {
    constexpr int rowsSampled = 200;
    std::map<std::size_t, int> rowsOfWidth;
    CellScanner scanner(text, separator);
    for (int row = 0; row < rowsSampled && !scanner.done(); ++row) ++rowsOfWidth[scanner.nextRow(20'000).size()];
    std::pair<int, std::size_t> best{0, 0};
    for (const auto& [width, count] : rowsOfWidth) {
        if (width > 1) best = std::max(best, {count, width});
    }
    return best;
}

std::string csvCell(const Json& cell, char separator, char decimalMark) {
    std::string text = cell.isNumber() ? exactText(cell.number(), decimalMark) : cell.text();
    if (cell.isFlag()) text = cell.flag() ? "yes" : "no";
    if (cell.isText() && looksLikeFormula(text)) text.insert(0, "'");
    // Quoting the other usual separator too keeps the cell whole in a spreadsheet that expects that one.
    const std::string special = separator == '\t' ? "\t\"\n\r" : std::string(";\t\"\n\r|") + separator;
    if (text.find_first_of(special) == std::string::npos && trimmed(text) == text) return text;
    std::string quoted = "\"";
    for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
    return quoted + '"';
}

}  // namespace

char detectSeparator(std::string_view text) {
    if (const auto declared = declaredSeparator(text)) return *declared;
    char best = ',';
    int mostRows = 0;
    // Commas come last and must do strictly better: they also stand in numbers and in lists.
    for (const char separator : {'\t', ';', '|', ','}) {
        if (const int rows = regularity(text, separator).first; rows > mostRows) {
            best = separator;
            mostRows = rows;
        }
    }
    // Blanks part only a block of numbers: in any other text they may stand within names.
    const bool onlyNumbers = text.find_first_not_of("0123456789.- \n") == std::string_view::npos;
    return mostRows == 0 && onlyNumbers && regularity(text, ' ').first > 1 ? ' ' : best;
}

Grid readCsv(std::string_view text, char separator) {
    if (text.find('\0') != std::string_view::npos) {
        throw InputError("this is not a text table; save it as CSV or as an .xlsx workbook");
    }
    if (text.ends_with('\x1A')) text.remove_suffix(1);
    if (declaredSeparator(text)) text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
    Grid grid;
    std::size_t cells = 0;
    for (CellScanner scanner(text, separator); !scanner.done();) {
        cells += grid.rows.emplace_back(scanner.nextRow(mostGridCells)).size();
        if (scanner.sawUnclosedQuote()) {
            throw InputError(say("row {}: a quotation mark is opened and never closed", grid.rows.size()));
        }
        if (cells > mostGridCells) {
            throw InputError(say("the table is larger than the limit of {}", counted(mostGridCells, "cell")));
        }
    }
    return grid;
}

std::string csvText(const Grid& grid, char separator, char decimalMark) {
    std::string text;
    for (const std::vector<Json>& row : grid.rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            if (column > 0) text += separator;
            text += csvCell(row[column], separator, decimalMark);
        }
        text += '\n';
    }
    return text;
}

}  // namespace shopwright
