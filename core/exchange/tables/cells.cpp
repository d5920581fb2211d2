#include "core/exchange/tables/cells.h"

#include "core/base/wording.h"
#include "core/study/field_text.h"

namespace shopwright {

Json cellOf(const Field& field, const Json& value) {
    const bool asItIs = value.isNull() || value.isFlag() || (value.isNumber() && field.type != FieldType::Choice);
    return asItIs && field.choices.empty() ? value : value.isNull() ? Json() : Json(fieldText(field, value, '.'));
}

std::optional<Json> valueOfCell(const Field& field, const Json& cell, char decimalMark) {
    if (isFaultyCell(cell)) return std::nullopt;
    if (const std::string_view text = trimmed(cell.text()); field.unit == "%" && text.ends_with('%'))
        return parseField(field, text.substr(0, text.size() - 1), decimalMark);
    return cell.isText() ? parseField(field, cell.text(), decimalMark)
                         : parseField(field, fieldText({}, cell, '.'), '.');
}

Grid gridOf(const Table& table, const Json& study) {
    Grid grid{table.title, {{}}};
    std::vector<Path> keys;
    for (const Field& column : table.columns) {
        grid.rows[0].emplace_back(table.fixedRows ? column.label : headerText(column));
        keys.push_back(Path::parse(column.key));
    }
    for (const Row& row : table.read(study)) {
        std::vector<Json>& cells = grid.rows.emplace_back();
        for (std::size_t column = 0; column < keys.size(); ++column)
            cells.push_back(cellOf(table.columns[column], row.values.at(keys[column])));
    }
    return grid;
}

Grid gridOf(const ResultTable& table) {
    Grid grid{table.title, {{table.headers.begin(), table.headers.end()}}};
    for (const ResultTable::Row& row : table.rows) {
        std::vector<Json>& cells = grid.rows.emplace_back();
        for (const Json& value : row.cells) cells.push_back(cellOf({}, value));
    }
    return grid;
}

}  // namespace shopwright
