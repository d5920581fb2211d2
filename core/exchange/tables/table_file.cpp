#include "core/exchange/tables/table_file.h"

#include "core/base/numbers.h"
#include "core/base/wording.h"
#include "core/exchange/tables/csv.h"
#include "core/exchange/tables/headers.h"
#include "core/exchange/xlsx/xlsx.h"

namespace shopwright {

std::vector<Grid> readTableFile(std::string_view bytes, TableFormat& format) {
    if (looksLikeWorkbook(bytes)) return readXlsx(bytes);
    if (!format.encoding) format.encoding = detectEncoding(bytes);
    const std::string text = decodeText(bytes, *format.encoding);
    if (trimmed(text).empty()) throw InputError("the file is empty");
    if (!format.separator) format.separator = detectSeparator(text);
    return {readCsv(text, *format.separator)};
}

std::size_t likeliestSheet(const std::vector<Grid>& sheets, const Table& table) {
    std::size_t best = 0;
    std::size_t most = 0;
    for (std::size_t index = 0; index < sheets.size(); ++index) {
        const std::string name = bareHeader(sheets[index].name);
        if (name == bareHeader(table.title) || name == bareHeader(table.name)) return index;
        const auto header = findHeaderRow(sheets[index], table);
        if (const std::size_t count = header ? matchColumns(sheets[index].rows[*header], table).count : 0;
            count > most) {
            best = index;
            most = count;
        }
    }
    return best;
}

std::optional<char> likelyDecimalMark(const Grid& grid, const TableFormat& format) {
    if (format.separator != ',') return std::nullopt;
    for (const std::vector<Json>& row : grid.rows) {
        for (const Json& cell : row) {
            if (cell.text().find(',') != std::string::npos && isAmbiguousNumber(cell.text())) return std::nullopt;
        }
    }
    return '.';
}

}  // namespace shopwright
