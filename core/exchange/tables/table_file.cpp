#include "core/exchange/tables/table_file.h"

#include "core/base/diagnostics.h"
#include "core/base/numbers.h"
#include "core/base/wording.h"
#include "core/exchange/tables/csv.h"
#include "core/exchange/xlsx/xlsx.h"

namespace shopwright {

std::vector<Grid> readTableFile(std::string_view bytes, TableFormat& format) {
    if (looksLikeWorkbook(bytes)) return readXlsx(bytes);
    if (!format.encoding) format.encoding = detectEncoding(bytes);
    const std::string text = decodeText(bytes, *format.encoding);
    if (trimmed(text).empty()) throw InputError("the file is empty");
    if (!format.separator) format.separator = detectSeparator(text);
    std::vector<Grid> sheets;
    sheets.push_back(readCsv(text, *format.separator));
    return sheets;
}

std::optional<char> likelyDecimalMark(const Grid& grid, const TableFormat& format) {
    if (format.separator != ',' && format.separator != ' ') return std::nullopt;
    for (const std::vector<Json>& row : grid.rows) {
        for (const Json& cell : row) {
            if (cell.text().find(',') != std::string::npos && isAmbiguousNumber(cell.text())) return std::nullopt;
        }
    }
    return '.';
}

}  // namespace shopwright
