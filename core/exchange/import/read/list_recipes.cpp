#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "core/base/numbers.h"
#include "core/base/wording.h"
#include "core/exchange/import/fit/block.h"
#include "core/exchange/import/read/list_reader.h"
#include "core/exchange/tables/blocks.h"
#include "core/exchange/tables/vocabulary.h"
#include "core/study/editing.h"
#include "core/study/project.h"

namespace shopwright::importing {

/// A soak of 240 with a tolerance of 30, or of 12.5 %, lasts from 210 to 270.
void ListReader::applyTolerances() {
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
        const Json tolerance = text.ends_with('%') && parseNumber(text, '.') ? Json(nominal * *parseNumber(text, '.'))
                                                                             : reader_.amount(row, *column, text);
        if (!values["max"].isNull() || tolerance.number() < 0 || tolerance.number() > nominal) {
            reader_.misread({row, column}, "window", "a tolerance goes with one soak time, and is no longer than that");
        } else if (!tolerance.isNull()) {
            values.set("min", withoutRoundingNoise(nominal - tolerance.number()))
                .set("max", withoutRoundingNoise(nominal + tolerance.number()));
            reader_.note("A soak may be shorter or longer than its time by its tolerance.");
        }
    }
}

/// From a title such as `Recipe: Zinc`, the sheet's name, any title, or the file's name.
std::string ListReader::recipeName() {
    const Names& recipes = reader_.filling.target.names(table_.columns[0].ids);
    std::vector<std::string> titles =
        Block(reader_.grid, reader_.part.range).captions(reader_.part.headerRow.value_or(reader_.part.firstDataRow));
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
    const bool isGeneric = words.empty() || std::string_view("sheet feuil feuille tabelle steps data").find(words[0]) !=
                                                std::string_view::npos;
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

void ListReader::sortSteps() {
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
void ListReader::nameSteps() {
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

void ListReader::placeTanks(std::size_t column) {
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

}  // namespace shopwright::importing
