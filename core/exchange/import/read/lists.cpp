#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/base/numbers.h"
#include "core/base/wording.h"
#include "core/exchange/import/fit/block.h"
#include "core/exchange/import/read/part_reader.h"
#include "core/exchange/tables/blocks.h"
#include "core/exchange/tables/vocabulary.h"
#include "core/study/editing.h"
#include "core/study/project.h"

namespace shopwright::importing {
namespace {

/// The two numbers of `6 x 4 m` or `4-6`; a unit at the end holds for both.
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

class ListReader {
public:
    explicit ListReader(PartReader& reader)
        : reader_(reader), table_(reader.table()), literal_(reader.filling.choices.literal), rows_(reader.listRows()) {}

    void run() {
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

private:
    void readValues() {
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

    /// Sides from `6 x 4`, or from an area where the table keeps none. What the file gives replaces the other form.
    void completeFootprints() {
        const auto size = reader_.columnOf(key::size);
        const auto area = reader_.columnOf(key::area);
        const bool keepsArea = fieldKeyed(table_, "area");
        const Field& side = *fieldKeyed(table_, "w");
        const double metres = unitOfField(side, reader_.filling.target.study()).value_or(Unit()).size * side.scale;
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            Json& values = values_[index];
            const std::size_t row = rows_[index];
            if (const std::string text = size ? reader_.text(row, *size) : ""; !text.empty()) {
                const auto sides = twoAmounts(text, {"x", "X", "×", "*"});
                if (sides)
                    values.set("w", reader_.amount(row, *size, sides->first))
                        .set("h", reader_.amount(row, *size, sides->second));
                if (!sides)
                    reader_.misread({row, size}, "size",
                                    say("expected a size such as 6 x 4, found \"{}\"", cutToBytes(text, 60)));
            }
            const Json given = area ? reader_.value(row, *area) : values["area"];
            const bool hasSides = !values["w"].isNull() && !values["h"].isNull();
            if (keepsArea && hasSides) values.set("area", {});
            if (given.isNull()) continue;
            if (hasSides) {
                reader_.note("Where a row has both sides, its area is not used.");
            } else if (keepsArea && values["w"].isNull() && values["h"].isNull()) {
                values.set("w", {}).set("h", {});
            } else if (given.number() > 0) {
                const double squares = keepsArea ? given.number() : given.number() / (metres * metres);
                const double known = values["w"].number(values["h"].number(0));
                const double other =
                    std::ceil(100 * withoutRoundingNoise(known > 0 ? squares / known : std::sqrt(squares)) - 1e-9) /
                    100;
                for (const char* key : {"w", "h"}) values.set(key, values[key].isNull() ? Json(other) : values[key]);
                if (keepsArea) values.set("area", {});
                reader_.note(known > 0 ? "A missing side follows from the area."
                                       : "An area alone is taken as a square.");
            } else {
                reader_.misread({row, area ? area : reader_.columnOf("area")}, "area", "expected an area above 0");
            }
        }
    }

    /// Several machines of a kind make one place, with their long sides together.
    void standSideBySide(std::size_t column) {
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            Json& values = values_[index];
            const double copies = reader_.value(rows_[index], column).number(1);
            const char* key = values["w"].isNull() ? "area" : values["w"].number() < values["h"].number() ? "w" : "h";
            if (values[key].isNumber()) values.set(key, withoutRoundingNoise(copies * values[key].number()));
        }
        reader_.note(
            say("As many machines as \"{}\" says stand side by side, as one place.", reader_.headerOf(column)));
    }

    /// A list may say what is fixed long before it says where.
    void unpinUnplaced() {
        const Json known = rowValues(table_, reader_.filling.target.study());
        std::vector<std::string> names;
        for (Json& values : values_) {
            if (values["fixed"] != Json(true) || !values["at.x"].isNull()) continue;
            const auto row = known.indexOfId(values["id"].text());
            if (row && !known[*row]["at"].isNull()) continue;
            values.set("fixed", {});
            names.push_back(values["id"].text());
        }
        if (!names.empty())
            reader_.note(
                say("Not pinned yet, for lack of a position: {}. Place and pin these yourself.", listed(names)));
    }

    /// A soak of 240 with a tolerance of 30, or of 12.5 %, lasts from 210 to 270.
    void applyTolerances() {
        const auto column = reader_.columnOf(key::tolerance);
        for (std::size_t index = 0; column && index < rows_.size(); ++index) {
            const std::size_t row = rows_[index];
            std::string text = reader_.text(row, *column);
            for (const std::string_view sign : {"±", "+/-", "+-"}) {
                if (text.starts_with(sign)) text = trimmed(text.substr(sign.size()));
            }
            Json& values = values_[index];
            if (text.empty() || standsForNothing(text) || values["min"].isNull()) continue;
            const double nominal = values["min"].number();
            const Json tolerance = text.ends_with('%') && parseNumber(text, '.')
                                       ? Json(nominal * *parseNumber(text, '.'))
                                       : reader_.amount(row, *column, text);
            if (!values["max"].isNull() || tolerance.number() < 0 || tolerance.number() > nominal) {
                reader_.misread({row, column}, "window",
                                "a tolerance goes with one soak time, and is no longer than that");
            } else if (!tolerance.isNull()) {
                values.set("min", withoutRoundingNoise(nominal - tolerance.number()))
                    .set("max", withoutRoundingNoise(nominal + tolerance.number()));
                reader_.note("A soak may be shorter or longer than its time by its tolerance.");
            }
        }
    }

    void fillOwnersDown() {
        const std::string& owner = table_.columns[0].key;
        for (std::size_t index = 1; index < values_.size(); ++index) {
            if (values_[index].has(owner) && values_[index][owner].isNull()) {
                values_[index].set(owner, values_[index - 1][owner]);
                if (!table_.grouped) reader_.note("A flow without a start has that of the row above.");
            }
        }
    }

    void keepRows(const std::vector<std::size_t>& indices) {
        std::vector<std::size_t> rows;
        std::vector<Json> values;
        for (const std::size_t index : indices) {
            rows.push_back(rows_[index]);
            values.push_back(std::move(values_[index]));
        }
        rows_ = std::move(rows);
        values_ = std::move(values);
    }

    void turnRatingsIntoRules(std::size_t column) {
        std::vector<std::size_t> kept;
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            const Json& cell = reader_.grid.at(rows_[index], column);
            const auto letter = closenessLetter(cell);
            if (!letter && !isBlank(cell))
                reader_.misread({rows_[index], column}, "letter",
                                say("expected A, E, I, O, U or X, found \"{}\"", cutToBytes(cellText(cell), 60)));
            const Json rule =
                letter ? closenessRule(reader_, values_[index]["a"].text(), values_[index]["b"].text(), *letter)
                       : values_[index];
            for (const auto& [key, value] : rule.members()) {
                if (values_[index][key].isNull()) values_[index].set(key, value);
            }
            if (!rule.isNull()) kept.push_back(index);
            if (rule.isNull()) reader_.leaveOutRow(rows_[index], "U asks for no rule");
        }
        keepRows(kept);
    }

    void leaveOutRowsWithoutArcs() {
        std::vector<std::size_t> kept;
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            const bool hasArc = values_[index]["before"].size() > 0 && values_[index]["after"].size() > 0;
            if (hasArc) kept.push_back(index);
            if (!hasArc) reader_.leaveOutRow(rows_[index], "one side of the rule is empty");
        }
        keepRows(kept);
    }

    /// From a title such as `Recipe: Zinc`, the sheet's name, any title, or the file's name.
    std::string recipeName() {
        const Names& recipes = reader_.filling.target.names(table_.columns[0].ids);
        std::vector<std::string> titles = Block(reader_.grid, reader_.part.range)
                                              .captions(reader_.part.headerRow.value_or(reader_.part.firstDataRow));
        const std::string sheet = titles.back();
        titles.pop_back();
        std::vector<std::string> offers;
        for (std::size_t index = 0; index < titles.size(); ++index) {
            const std::size_t colon = std::min(titles[index].find(':'), titles[index].size());
            const std::string label = bareHeader(titles[index].substr(0, colon));
            if (!means(label, "recipe") && !means(label, "product")) continue;
            offers.emplace_back(trimmed(titles[index].substr(std::min(colon + 1, titles[index].size()))));
            if (index + 1 < titles.size()) offers.push_back(titles[index + 1]);
        }
        const std::vector<std::string> words = wordsOf(sheet);
        const bool isGeneric =
            words.empty() ||
            std::string_view("sheet feuil feuille tabelle steps data").find(words[0]) != std::string_view::npos;
        const bool fillsSheet = filledRange(reader_.grid) == reader_.part.range;
        if (!isGeneric && fillsSheet) offers.push_back(sheet);
        if (titles.size() == 1 && titles[0].size() <= 40) offers.push_back(titles[0]);
        offers.insert(offers.end(), {isGeneric ? "" : sheet, reader_.filling.choices.fileName,
                                     recipes.ids().empty() ? "Recipe" : recipes.ids().front()});
        std::erase(offers, "");
        const std::string wanted = offers.empty() ? "Recipe" : recipes.one(offers[0]).value_or(offers[0]);
        std::string name = wanted;
        for (int number = 2; reader_.filling.hasWritten(table_.name, name); ++number)
            name = fmt::format("{} {}", wanted, number);
        reader_.note(say("No column names the recipe, so these steps {} \"{}\"; other recipes stay.",
                         recipes.has(name) ? "replace those of" : "make the new recipe", name));
        return name;
    }

    void sortSteps() {
        auto column = reader_.columnOf(key::order);
        const auto isNumber = [](const Json& values) { return parseNumber(values["id"].text(), '.').has_value(); };
        if (!column && std::ranges::all_of(values_, isNumber)) column = reader_.columnOf("id");
        if (!column) return;
        std::map<std::string, std::size_t> firstRowOf;
        std::vector<std::pair<std::size_t, double>> keys;
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            const std::size_t owner =
                firstRowOf.try_emplace(values_[index][table_.columns[0].key].text(), index).first->second;
            keys.emplace_back(owner, stepNumber(reader_, rows_[index], *column).value_or(0));
        }
        if (std::ranges::is_sorted(keys)) return;
        std::vector<std::size_t> order(keys.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, {}, [&keys](std::size_t index) { return keys[index]; });
        keepRows(order);
        reader_.note(say("The steps are sorted by \"{}\".", reader_.headerOf(*column)));
    }

    /// A step without a name is called after its tank, and the second `Rinse` of a recipe is `Rinse 2`.
    void nameSteps() {
        std::map<std::pair<std::string, std::string>, int> uses;
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            Json& values = values_[index];
            const std::string recipe = values[table_.columns[0].key].text();
            const std::string wanted =
                values["id"].textOr(cellText(reader_.grid.at(rows_[index], *reader_.columnOf("tanks"))));
            std::string name = wanted;
            for (int& count = uses[{recipe, wanted}]; count++ > 0 && !wanted.empty();) {
                name = fmt::format("{} {}", wanted, count);
                if (uses[{recipe, name}]++ == 0) break;
            }
            if (name != wanted) reader_.note("A step whose name comes again in its recipe gets a number.");
            values.set("id", name);
        }
    }

    void placeTanks(std::size_t column) {
        Target& target = reader_.filling.target;
        const Table tanks = *target.table("tanks");
        Json rows = rowValues(tanks, target.study());
        std::map<std::string, Json> placed;
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            const Json position = reader_.value(rows_[index], column);
            const Json& own = values_[index]["tanks"];
            if (position.isNull()) continue;
            if (own.size() != 1 || placed.try_emplace(own[0].text(), position).first->second != position) {
                reader_.misread({rows_[index], column}, "position",
                                "a tank has one position, and a position one tank; give the tanks a table of their "
                                "own, or leave this column out");
            } else if (const auto row = rows.indexOfId(own[0].text())) {
                rows.setAt(Path() / *row / "position", position);
            }
        }
        target.setStudy(tanks.write(target.study(), rows.items()));
    }

    /// Tasks with plain times follow each other; operations on one head would run at once.
    void keepTasksApart() {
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

    PartReader& reader_;
    const Table& table_;
    bool literal_;
    std::vector<std::size_t> rows_;
    std::vector<Json> values_;  // of each of the rows
};

}  // namespace

void readList(PartReader& reader) {
    ListReader(reader).run();
}

}  // namespace shopwright::importing
