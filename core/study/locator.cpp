#include "core/study/locator.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/message.h"
#include "core/study/editing.h"

namespace shopwright {
namespace {

/// Where the first row of a table stands, or would stand.
Path firstPlaceOf(const Table& table, const std::vector<Row>& rows) {
    if (!rows.empty()) return rows.front().place;
    if (table.fixedRows || !table.write) return {};
    const std::vector<Row> trial = table.read(table.write(Json::object(), {table.newRow}));
    return trial.empty() ? Path() : trial.front().place;
}

/// `Head types 2` for `head_types[1]`.
std::string wordsOf(const Path& place) {
    std::string words;
    for (const Path::Step& step : place.steps()) {
        const auto* key = std::get_if<std::string>(&step);
        words += key ? (words.empty() ? "" : ", ") + *key : fmt::format(" {}", std::get<std::size_t>(step) + 1);
    }
    std::ranges::replace(words, '_', ' ');
    if (!words.empty() && words[0] >= 'a' && words[0] <= 'z') words[0] = static_cast<char>(words[0] - 'a' + 'A');
    return words;
}

}  // namespace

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
        if (place == Path() / table.name || firstPlaceOf(table, rowsOf(table)).startsWith(place))
            return {.table = &table};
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

Message Locator::describe(const Path& place) const {
    const Location found = find(place);
    if (found.setting) return term(found.setting->label);
    if (!found.table) return verbatim(wordsOf(place));
    Message text = term(found.table->title);
    if (found.row && found.table->grouped) {
        text +=
            say(" of {}", rowsOf(*found.table)[*found.row].values.at(Path::parse(found.table->columns[0].key)).text());
    } else if (found.row) {
        text += say(", row {}", *found.row + 1);
    }
    return found.column ? say("{}, {}", text, term(found.table->columns[*found.column].label)) : text;
}

bool holdsData(const Table& table, const std::vector<Row>& rows) {
    if (!table.fixedRows) return !rows.empty();
    return std::any_of(table.columns.begin() + 1, table.columns.end(), [&rows](const Field& column) {
        const Path key = Path::parse(column.key);
        return std::ranges::any_of(rows, [&key](const Row& row) { return !row.values.at(key).isNull(); });
    });
}

Message Locator::describe(const Diagnostic& fault) const {
    if (fault.place.empty()) return fault.message;
    const Location found = find(fault.place);
    const bool lacksRows = found.table && !found.row && rowsOf(*found.table).empty() &&
                           fault.message.english().starts_with("expected a list with at least one");
    return say("{} – {}", describe(fault.place),
               lacksRows ? "this table is still empty; type, paste or import its rows" : fault.message);
}

InputError inFormsWords(const InputError& error, const Form& form, const Json& study) {
    const Locator locator(form, study);
    Diagnostics reworded;
    for (const Diagnostic& fault : error.diagnostics().all()) {
        if (fault.severity == Severity::Error) reworded.error({}, locator.describe(fault));
    }
    return InputError(reworded);
}

}  // namespace shopwright
