#include "core/study/editing.h"

#include <algorithm>
#include <set>
#include <span>

#include "core/base/diagnostics.h"
#include "core/base/wording.h"

namespace shopwright {
namespace {

using Pattern = std::span<const std::string_view>;
using IdChange = std::function<std::string(const std::string&)>;

/// `value` with `change` applied to every id that the pattern reaches.
Json withIdsChanged(const Json& value, Pattern pattern, const IdChange& change) {
    if (pattern.empty() && value.isText()) return change(value.text());
    if (value.isArray() && (pattern.empty() || pattern[0] == "*")) {
        Json::Array items = value.items();
        for (Json& item : items) item = withIdsChanged(item, pattern.subspan(pattern.empty() ? 0 : 1), change);
        return items;
    }
    if (!value.isObject() || pattern.empty()) return value;
    Json::Object members = value.members();
    for (auto& [key, member] : members) {
        if (pattern[0] == "@") {
            // Two equal keys could not be saved.
            if (std::string renamed = change(key); renamed == key || !value.has(renamed)) key = std::move(renamed);
        } else if (pattern[0] == "*" || pattern[0] == key) {
            member = withIdsChanged(member, pattern.subspan(1), change);
        }
    }
    return members;
}

const IdSpace* spaceNamed(const Form& form, const std::string& name) {
    const auto found = std::ranges::find(form.idSpaces, name, &IdSpace::name);
    return found == form.idSpaces.end() ? nullptr : &*found;
}

struct Renaming {
    const IdSpace* space;
    Row row;
    std::string from;
    std::string to;
};

Json withRenaming(Json study, const Renaming& renaming) {
    study = withUsesRenamed(std::move(study), *renaming.space, renaming.from, renaming.to);
    return renaming.space->rename ? renaming.space->rename(study, renaming.row, renaming.from, renaming.to) : study;
}

/// An id that is emptied, or changed to or from one that another thing has, takes no uses with it: two things
/// would be merged beyond telling apart.
std::vector<Renaming> renamingsIn(const Json& study, const Form& form, const Table& table,
                                  const std::vector<Json>& rows, const std::vector<CellEdit>& edits) {
    std::vector<Renaming> renamings;
    std::vector<Row> before;
    std::vector<std::string> ids;
    for (const CellEdit& edit : edits) {
        const Field& column = table.columns[edit.column];
        const IdSpace* space = column.type == FieldType::Id ? spaceNamed(form, column.ids) : nullptr;
        if (!space) continue;
        if (before.empty()) {
            before = table.read(study);
            ids = idsIn(study, form, column.ids);
        }
        if (edit.row >= before.size() || before[edit.row].values != rows[edit.row]) continue;
        const std::string& from = rows[edit.row].at(Path::parse(column.key)).text();
        const std::string& to = edit.value.text();
        const bool distinct = std::ranges::count(ids, from) <= 1 && std::ranges::count(ids, to) == 0;
        if (!from.empty() && !to.empty() && from != to && (distinct || table.grouped)) {
            renamings.push_back({space, before[edit.row], from, to});
            ids.push_back(to);
        }
    }
    return renamings;
}

}  // namespace

std::vector<std::string> idsIn(const Json& study, const Form& form, const std::string& space) {
    std::vector<std::string> ids;
    const IdSpace* found = spaceNamed(form, space);
    for (const std::string& pattern : found ? found->definedAt : std::vector<std::string>()) {
        withIdsChanged(study, split(pattern, '.'), [&ids](const std::string& id) { return ids.emplace_back(id); });
    }
    return ids;
}

Json withUsesRenamed(Json study, const IdSpace& space, const std::string& from, const std::string& to) {
    for (const std::string& pattern : space.usedAt) {
        study = withIdsChanged(study, split(pattern, '.'), [&](const std::string& id) { return id == from ? to : id; });
    }
    return study;
}

Json withField(Json owner, const Field& field, const Json& value) {
    Path place = Path::parse(field.key);
    // An entry of a list keeps its position.
    if (!value.isNull() || std::holds_alternative<std::size_t>(place.steps().back())) return owner.setAt(place, value);
    do {
        owner.eraseAt(place);
        place = place.parent();
    } while (!place.empty() && std::holds_alternative<std::string>(place.steps().back()) &&
             owner.at(place) == Json::object());
    return owner;
}

std::vector<Json> rowValues(const Table& table, const Json& study) {
    std::vector<Json> values;
    for (Row& row : table.read(study)) values.push_back(std::move(row.values));
    return values;
}

Json withCells(const Json& study, const Form& form, const Table& table, std::vector<Json> rows,
               const std::vector<CellEdit>& edits) {
    const std::vector<Renaming> renamings = renamingsIn(study, form, table, rows, edits);
    for (const CellEdit& edit : edits) {
        rows[edit.row] = withField(std::move(rows[edit.row]), table.columns[edit.column], edit.value);
    }
    Json edited = table.write(study, rows);
    for (const Renaming& renaming : renamings) edited = withRenaming(std::move(edited), renaming);
    return edited;
}

std::optional<std::size_t> idColumn(const Table& table) {
    const auto found = std::ranges::find(table.columns, FieldType::Id, &Field::type);
    if (found == table.columns.end()) return std::nullopt;
    return static_cast<std::size_t>(found - table.columns.begin());
}

Json withUnusedId(const Table& table, Json values, std::vector<std::string>& taken) {
    const auto column = idColumn(table);
    if (!column) return values;
    const Field& field = table.columns[*column];
    std::string id = values.at(Path::parse(field.key)).textOr(field.ids.empty() ? "item 1" : field.ids + " 1");
    const std::set<std::string_view> known(taken.begin(), taken.end());
    const std::size_t stemLength = id.find_last_not_of("0123456789") + 1;
    const std::string stem = stemLength == id.size() ? id + ' ' : id.substr(0, stemLength);
    for (int number = 2; known.contains(id); ++number) id = stem + std::to_string(number);
    taken.push_back(id);
    return withField(std::move(values), field, id);
}

std::optional<Item> itemOfRow(const Table& table, const Json& values) {
    const auto column = idColumn(table);
    if (!column) return std::nullopt;
    const Field& field = table.columns[*column];
    return Item{field.ids, values.at(Path::parse(field.key)).text()};
}

std::optional<std::size_t> columnAt(const Table& table, const Row& row, const Path& place) {
    std::optional<std::size_t> within;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        const Field& field = table.columns[column];
        const Path key = Path::parse(field.key);
        const bool inMatrix = table.fixedRows && field.key.starts_with("to[");
        if (place.startsWith(row.place / key)) return column;
        if (inMatrix && (place == row.place / field.label || place == row.place / (column - 1))) return column;
        if (!within && place != row.place && (row.place / key).startsWith(place)) within = column;
    }
    return within;
}

std::vector<Field> allSettings(const Form& form) {
    std::vector<Field> settings{{.key = "name", .label = "Name", .help = "The name of the study."},
                                {.key = "notes", .label = "Notes", .help = "Free text, printed in reports."}};
    settings.insert(settings.end(), form.settings.begin(), form.settings.end());
    return settings;
}

const Table& tableNamed(const Form& form, const std::string& name) {
    std::vector<std::string> names;
    for (const Table& table : form.tables) {
        if (lowercase(name) == table.name || lowercase(name) == lowercase(table.title)) return table;
        names.push_back(table.name);
    }
    throw InputError(say("this study has no table \"{}\"; it has {}", name, joined(names, ", ")));
}

}  // namespace shopwright
