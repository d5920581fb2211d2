#include <algorithm>

#include "core/base/numbers.h"
#include "core/base/wording.h"
#include "core/exchange/import/fit/uses.h"
#include "core/exchange/import/read/list_reader.h"
#include "core/exchange/tables/blocks.h"

namespace shopwright::importing {

std::optional<std::pair<Json, Json>> twoAmounts(const std::string& text,
                                                std::initializer_list<std::string_view> joints) {
    for (const std::string_view joint : joints) {
        const std::size_t at = text.find(joint, 1);
        if (at == std::string::npos) continue;
        std::string first(trimmed(text.substr(0, at)));
        std::string second(trimmed(text.substr(at + joint.size())));
        const std::string unit = second.substr(second.find_last_of("0123456789") + 1);
        if (const std::size_t third = second.find(joint); third != std::string::npos && joint != "-")
            second = second.substr(0, third);
        if (!looksNumeric(first) || !looksNumeric(second)) continue;
        return std::pair<Json, Json>(parseNumber(first, '.') ? first + unit : first,
                                     parseNumber(second, '.') ? second + unit : second);
    }
    return std::nullopt;
}

void ListReader::run() {
    reader_.prepare(rows_);
    readValues();
    if (holdsFootprints(table_) && !literal_) completeFootprints();
    if (holdsFootprints(table_) && !literal_ && reader_.columnOf("fixed")) unpinUnplaced();
    if (const auto copies = reader_.columnOf(key::copies)) standSideBySide(*copies);
    if ((table_.grouped || table_.name == "flows") && !literal_) fillOwnersDown();
    if (const auto rating = reader_.columnOf(key::rating)) turnRatingsIntoRules(*rating);
    if (table_.name == "precedence" && !literal_) leaveOutRowsWithoutArcs();
    const bool isRecipe = holdsRecipeSteps(table_) && !literal_;
    const std::string recipe = isRecipe && !reader_.columnOf(table_.columns[0].key) ? recipeName() : "";
    for (std::size_t index = 0; !recipe.empty() && index < values_.size(); ++index)
        values_[index].set(table_.columns[0].key, recipe);
    if (isRecipe) {
        applyTolerances();
        sortSteps();
        nameSteps();
        reader_.note(
            "The first step of a recipe is its loading, and the last its unloading; add them if the file has "
            "none.");
    }
    reader_.settleNames();
    if (const auto position = reader_.columnOf(key::position)) placeTanks(*position);
    reader_.part.rowCount = values_.size();
    std::vector<CellPlace> places;
    for (const std::size_t row : rows_) places.push_back({row});
    if (!recipe.empty())
        return reader_.filling.writeGroup(reader_.part, table_.name, recipe, std::move(values_), places);
    const bool listsTasks = table_.name == "operations" && reader_.filling.target.table("precedence");
    std::vector<std::string> tasks;
    for (std::size_t index = 0; listsTasks && index < values_.size(); ++index)
        tasks.push_back(values_[index]["id"].text());
    if (listsTasks && !literal_) {
        keepTasksApart();
        readTakt(reader_, rows_);
    }
    reader_.filling.write(reader_.part, table_.name, std::move(values_), places);
    if (listsTasks) readPrecedence(reader_, rows_, tasks);
}

void ListReader::readValues() {
    const std::vector<std::size_t> columns = reader_.plainColumns();
    const auto soak = holdsRecipeSteps(table_) && !reader_.columnOf("max") ? reader_.columnOf("min") : std::nullopt;
    values_.reserve(rows_.size());
    for (const std::size_t row : rows_) {
        Json::Object members;
        members.reserve(columns.size());
        for (const std::size_t column : columns) {
            const auto window = column == soak ? twoAmounts(reader_.grid.at(row, column).text(),
                                                            {"-", "\u2013", "..", " to ", " à ", " bis "})
                                               : std::nullopt;
            members.emplace_back(reader_.fieldOf(column).key,
                                 window ? reader_.amount(row, column, window->first) : reader_.value(row, column));
            if (window) members.emplace_back("max", reader_.amount(row, column, window->second));
        }
        values_.emplace_back(std::move(members));
    }
}

void ListReader::fillOwnersDown() {
    const std::string& owner = table_.columns[0].key;
    for (std::size_t index = 1; index < values_.size(); ++index) {
        if (values_[index].has(owner) && values_[index][owner].isNull()) {
            values_[index].set(owner, values_[index - 1][owner]);
            if (!table_.grouped) reader_.note("A flow without a start has that of the row above.");
        }
    }
}

void ListReader::keepRows(const std::vector<std::size_t>& indices) {
    std::vector<std::size_t> rows;
    std::vector<Json> values;
    for (const std::size_t index : indices) {
        rows.push_back(rows_[index]);
        values.push_back(std::move(values_[index]));
    }
    rows_ = std::move(rows);
    values_ = std::move(values);
}

void ListReader::turnRatingsIntoRules(std::size_t column) {
    std::vector<std::size_t> kept;
    for (std::size_t index = 0; index < rows_.size(); ++index) {
        const Json& cell = reader_.grid.at(rows_[index], column);
        const auto letter = closenessLetter(cell);
        if (!letter && !isBlank(cell))
            reader_.misread({rows_[index], column}, "letter",
                            say("expected A, E, I, O, U or X, found \"{}\"", cutToBytes(cellText(cell), 60)));
        const Json rule = letter
                              ? closenessRule(reader_, values_[index]["a"].text(), values_[index]["b"].text(), *letter)
                              : values_[index];
        for (const auto& [key, value] : rule.members()) {
            if (values_[index][key].isNull()) values_[index].set(key, value);
        }
        if (!rule.isNull()) kept.push_back(index);
        if (rule.isNull()) reader_.leaveOutRow(rows_[index], "U asks for no rule");
    }
    keepRows(kept);
}

void ListReader::leaveOutRowsWithoutArcs() {
    std::vector<std::size_t> kept;
    for (std::size_t index = 0; index < rows_.size(); ++index) {
        const bool hasArc = values_[index]["before"].size() > 0 && values_[index]["after"].size() > 0;
        if (hasArc) kept.push_back(index);
        if (!hasArc) reader_.leaveOutRow(rows_[index], "one side of the rule is empty");
    }
    keepRows(kept);
}

/// Tasks with plain times follow each other; operations on one head would run at once.
void ListReader::keepTasksApart() {
    Target& target = reader_.filling.target;
    constexpr const char* setting = "max_operations_per_block";
    if (!reader_.columnOf("time") || reader_.columnOf("stroke") || target.study()[setting] == 1) return;
    if (target.study()["operations"].size() > 0) {
        return reader_.note(
            "In this study, operations may share a head and run at once. For plain line balancing, set \"Spindles "
            "per head\" to 1.");
    }
    Json study = Json(target.study()).set(setting, 1).erase("max_blocks_per_station");
    target.setStudy(study.set("station_time", 0).set("block_time", 0));
    reader_.note(
        "\"Spindles per head\" is set to 1, with no idle times and no limit on heads, so that any number of "
        "tasks follow each other at a station.");
}

void readList(PartReader& reader) {
    ListReader(reader).run();
}

}  // namespace shopwright::importing
