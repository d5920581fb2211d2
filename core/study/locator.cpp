#include "core/study/locator.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/study/editing.h"

namespace shopwright {

Locator::Locator(const Form& form, const Json& study) : form_(form) {
    for (const Table& table : form.tables) rows_.push_back(table.read(study));
}

const std::vector<Row>& Locator::rowsOf(const Table& table) const {
    return rows_.at(static_cast<std::size_t>(&table - form_.tables.data()));
}

Location Locator::find(const Path& place) const {
    Location best;
    std::size_t bestDepth = 0;
    for (const Table& table : form_.tables) {
        const std::vector<Row>& rows = rowsOf(table);
        for (std::size_t row = 0; row < rows.size(); ++row) {
            if (rows[row].place.empty() || !place.startsWith(rows[row].place)) continue;
            // The innermost row wins: a step, and not its recipe. Among equals, one that shows the very field.
            const auto column = columnAt(table, rows[row], place);
            const std::size_t depth = 2 * rows[row].place.steps().size() + (column ? 1 : 0);
            if (depth <= bestDepth) continue;
            best = {.table = &table, .row = row, .column = column};
            bestDepth = depth;
        }
    }
    if (best.table || place.empty()) return best;
    for (const Field& setting : form_.settings) {
        if (place.startsWith(Path::parse(setting.key))) return {.setting = &setting};
    }
    for (const Table& table : form_.tables) {
        const bool holdsRows = !rowsOf(table).empty() && rowsOf(table).front().place.startsWith(place);
        if (holdsRows || place == Path() / table.name) return {.table = &table};
    }
    for (const Field& setting : form_.settings) {
        if (Path::parse(setting.key).startsWith(place)) return {.setting = &setting};
    }
    return {};
}

Location Locator::find(const Item& item) const {
    for (const Table& table : form_.tables) {
        const auto column = idColumn(table);
        if (!column || table.columns[*column].ids != item.sort) continue;
        const Path key = Path::parse(table.columns[*column].key);
        const std::vector<Row>& rows = rowsOf(table);
        for (std::size_t row = 0; row < rows.size(); ++row) {
            if (rows[row].values.at(key).text() == item.id) return {.table = &table, .row = row};
        }
    }
    return {};
}

std::string Locator::describe(const Path& place) const {
    const Location found = find(place);
    if (found.setting) return found.setting->label;
    if (!found.table) return place.text();
    std::string text = found.table->title;
    if (found.row && found.table->grouped) {
        text += " of " + rowsOf(*found.table)[*found.row].values.at(Path::parse(found.table->columns[0].key)).text();
    } else if (found.row) {
        text += fmt::format(", row {}", *found.row + 1);
    }
    return found.column ? text + ", " + found.table->columns[*found.column].label : text;
}

bool holdsData(const Table& table, const std::vector<Row>& rows) {
    if (!table.fixedRows) return !rows.empty();
    return std::any_of(table.columns.begin() + 1, table.columns.end(), [&rows](const Field& column) {
        const Path key = Path::parse(column.key);
        return std::ranges::any_of(rows, [&key](const Row& row) { return !row.values.at(key).isNull(); });
    });
}

}  // namespace shopwright
