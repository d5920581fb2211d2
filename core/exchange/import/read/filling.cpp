#include "core/exchange/import/read/filling.h"

#include <algorithm>
#include <ranges>
#include <unordered_map>

#include "core/base/wording.h"
#include "core/exchange/import/fit/uses.h"
#include "core/exchange/import/read/faults.h"
#include "core/study/checked_solve.h"
#include "core/study/editing.h"
#include "core/study/locator.h"

namespace shopwright::importing {
namespace {

const std::string& ownerOf(const Table& table, const Json& values) {
    static const std::string none;
    return table.grouped || table.fixedRows ? values[table.columns[0].key].text() : none;
}

std::string identityOf(const Table& table, const Json& values) {
    const auto id = idColumn(table);
    const std::string name = id ? values[table.columns[*id].key].text() : "";
    return name.empty() ? name : ownerOf(table, values) + '\n' + name;
}

/// A row as it was read has the columns' keys, which may be paths, and nulls for its empty cells.
Json laidOver(Json before, Json read) {
    const auto isPlain = [](const Json::Member& member) {
        return !member.second.isNull() && member.first.find_first_of(".[") == std::string::npos;
    };
    if (before.isNull() && std::ranges::all_of(read.members(), isPlain)) return read;
    if (before.isNull()) before = Json::object();
    for (const auto& [key, value] : read.members()) before = withField(std::move(before), {.key = key}, value);
    return before;
}

/// What is left of a message without the names and numbers in it.
std::string causeOf(std::string_view message) {
    if (const std::size_t colon = message.find(": "); colon != std::string_view::npos) message.remove_prefix(colon + 2);
    std::string cause;
    bool quoted = false;
    for (const char letter : message) {
        quoted = quoted != (letter == '"');
        if (!quoted && (letter < '0' || letter > '9') && letter != '.') cause += letter;
    }
    return cause;
}

std::optional<std::size_t> sheetColumnOf(const PartImport& part, const std::string& key) {
    for (std::size_t column = 0; column < part.columns.size(); ++column) {
        if (!part.columns[column].use || part.uses[*part.columns[column].use].several) continue;
        const std::string& used = part.uses[*part.columns[column].use].field.key;
        if (used == key || used == '#' + key) return part.range.left + column;
    }
    return std::nullopt;
}

}  // namespace

Filling::Filling(const StudyType& type, const Json& study, const ImportChoices& userChoices)
    : target(type, study, userChoices.feet), choices(userChoices), type_(type) {}

void Filling::write(const PartImport& part, const std::string& tableName, std::vector<Json> rows,
                    const std::vector<CellPlace>& places) {
    const Table table = *target.table(tableName);
    const bool joins = origins_.contains(tableName);
    std::vector<Json> before = joins || idColumn(table) ? rowValues(table, target.study()) : std::vector<Json>();
    std::unordered_map<std::string, std::size_t> indexOf;
    for (std::size_t row = 0; idColumn(table) && row < before.size(); ++row)
        indexOf.emplace(identityOf(table, before[row]), row);
    indexOf.erase("");
    auto& origins = origins_[tableName];
    if (joins && !table.grouped) origins[""].resize(before.size(), {part.id, {part.firstDataRow}});
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const auto known = indexOf.empty() ? indexOf.end() : indexOf.find(identityOf(table, rows[row]));
        rows[row] = laidOver(known == indexOf.end() ? Json() : before[known->second], std::move(rows[row]));
        if (joins && known != indexOf.end()) {
            before[known->second] = rows[row];
            indexOf.erase(known);
            continue;
        }
        origins[ownerOf(table, rows[row])].push_back({part.id, places[row]});
        if (joins) before.push_back(rows[row]);
    }
    target.setStudy(table.write(target.study(), joins ? before : rows));
}

void Filling::writeGroup(const PartImport& part, const std::string& tableName, const std::string& owner,
                         std::vector<Json> rows, const std::vector<CellPlace>& places) {
    const Table table = *target.table(tableName);
    std::vector<Json> all;
    std::unordered_map<std::string, Json> before;
    for (Json& row : rowValues(table, target.study())) {
        if (ownerOf(table, row) == owner) {
            before.emplace(identityOf(table, row), row);
        } else {
            all.push_back(std::move(row));
        }
    }
    for (Json& row : rows) {
        Json known = before[identityOf(table, row)];
        all.push_back(laidOver(std::move(known), std::move(row)));
    }
    setOrigins(part, tableName, owner, places);
    target.setStudy(table.write(target.study(), all));
}

void Filling::setOrigins(const PartImport& part, const std::string& tableName, const std::string& owner,
                         const std::vector<CellPlace>& places) {
    std::vector<Origin>& origins = origins_[tableName][owner];
    origins.clear();
    for (const CellPlace place : places) origins.push_back({part.id, place});
}

bool Filling::hasWritten(const std::string& tableName, const std::string& owner) const {
    return origins_.contains(tableName) && origins_.at(tableName).contains(owner);
}

bool Filling::takeNewNames(const std::string& space, const std::vector<std::string>& names) {
    constexpr std::size_t mostCreated = 2000;
    const Table* table = target.tableDefining(space);
    if (!table || names.size() > mostCreated) return false;
    newNames_.insert(newNames_.end(), names.begin(), names.end());
    std::vector<Json> rows = rowValues(*table, target.study());
    if (!choices.createNames.value_or(rows.empty() || spacesCreated_.contains(space))) return false;
    for (const std::string& name : names) rows.push_back(Json::object({{"id", name}}));
    spacesCreated_.insert(space);
    target.setStudy(table->write(target.study(), rows));
    return true;
}

void Filling::finish(Import& result, bool validates) {
    result.newNames = newNames_;
    result.createdNames = !spacesCreated_.empty();
    const auto isUnread = [](const PartImport& part) { return !part.misreadings.empty(); };
    const auto isUsed = [](const PartImport& part) { return !part.table.empty(); };
    if (std::ranges::any_of(result.parts, isUnread) || std::ranges::none_of(result.parts, isUsed)) return;
    result.study = choices.literal ? target.study() : type_.settled(target.study());
    if (validates) validate(result);
}

void Filling::validate(Import& result) {
    const Diagnostics found = validateStudy(type_, result.study);
    if (!found.hasErrors()) return;
    const Form form = type_.form(result.study);
    const Locator locator(form, result.study);
    const auto originOf = [&](const Location& location) -> const Origin* {
        if (!location.table || !location.row || !origins_.contains(location.table->name)) return nullptr;
        const std::vector<Row>& rows = locator.rowsOf(*location.table);
        const std::string& owner = ownerOf(*location.table, rows[*location.row].values);
        std::size_t first = location.table->grouped || location.table->fixedRows ? *location.row : 0;
        while (first > 0 && ownerOf(*location.table, rows[first - 1].values) == owner) --first;
        const std::vector<Origin>& origins = origins_[location.table->name][owner];
        return *location.row - first < origins.size() ? &origins[*location.row - first] : nullptr;
    };
    const std::set<std::string> unknown(newNames_.begin(), newNames_.end());
    const auto isOfUnknownName = [&unknown](const std::string& message) {
        const std::size_t start = message.find(" named \"");
        return start != std::string::npos &&
               unknown.contains(message.substr(start + 8, message.find('"', start + 8) - start - 8));
    };
    struct Located {
        const Diagnostic* fault;
        std::string cause;
        const PartImport* part = nullptr;
        CellPlace place;
    };
    std::vector<Located> faults;
    std::map<std::string, std::size_t> rowsWithoutColumn;  // by cause
    for (const Diagnostic& fault : found.all()) {
        if (fault.severity != Severity::Error || isOfUnknownName(fault.message.english())) continue;
        const Location location = locator.find(fault.place);
        const std::string key = location.column ? location.table->columns[*location.column].key : "";
        Located& own = faults.emplace_back(Located{
            &fault, (location.table && location.table->fixedRows ? "" : key) + causeOf(fault.message.english())});
        const Origin* origin = originOf(location);
        if (!origin || (!location.column && fault.place != locator.rowsOf(*location.table)[*location.row].place))
            continue;
        own.part = &*std::ranges::find(result.parts, origin->part, &PartImport::id);
        own.place = {origin->place.row, origin->place.column ? origin->place.column : sheetColumnOf(*own.part, key)};
        rowsWithoutColumn[own.cause] += location.column && !own.place.column && own.part->shape == Shape::List;
    }
    std::map<std::size_t, FaultList> faultsOfPart;
    std::map<std::string, std::pair<std::size_t, std::size_t>> elsewhere;  // by cause: its sentence, and how many more
    for (const Located& each : faults) {
        // What every row lacks, since the file has no column for it, is for the user to add afterwards.
        constexpr std::size_t rowsThatShowIt = 250;
        if (each.part &&
            rowsWithoutColumn[each.cause] < std::clamp<std::size_t>(each.part->rowCount, 1, rowsThatShowIt)) {
            faultsOfPart[each.part->id].add(
                each.cause, each.place, [&each] { return placeText(*each.part, each.place) + each.fault->message; });
            continue;
        }
        const auto [entry, isNew] = elsewhere.try_emplace(each.cause, result.toMend.size(), 0);
        if (isNew) result.toMend.push_back(say("{}: {}", locator.describe(each.fault->place), each.fault->message));
        entry->second.second += !isNew;
    }
    for (const auto& [sentence, more] : elsewhere | std::views::values) {
        if (more > 0) result.toMend[sentence] += say(" (likewise in {})", counted(more, "more place"));
    }
    for (PartImport& part : result.parts) faultsOfPart[part.id].appendTo(part.faults);
}

}  // namespace shopwright::importing
