// Columns whose use follows from the columns beside them.

#include <algorithm>

#include "core/base/numbers.h"
#include "core/base/units.h"
#include "core/exchange/import/fit/columns.h"
#include "core/exchange/tables/vocabulary.h"

namespace shopwright::importing {
namespace {

/// `Qty`, `No. of machines`, `Anzahl Maschinen`.
bool countsMachines(const Header& header) {
    const std::vector<std::string>& words = header.words;
    if (header.bracketed || words.empty()) return false;
    const bool counts =
        means(words[0], "quantity") || (words.size() > 2 && (means(words[0], "no") || words[0] == "nb"));
    return means(header.noun, "quantity") || (counts && means(words.back(), "machine"));
}

}  // namespace

/// An ERP gives each time its own column of units, right after it.
void ColumnMatcher::matchUnitOfTime() {
    const auto unit = useIndex(key::unit);
    const auto time = countOf(key::time) == 1 ? columnOf(key::time) : columnOf("time");
    if (!unit || !time || *time + 1 == width() || !isFree(*time + 1) || sample(*time + 1).texts.empty()) return;
    if (!std::ranges::all_of(sample(*time + 1).texts, [](const std::string& text) {
            return unitNamed(text).value_or(Unit{Dimension::Length}).dimension == Dimension::Time;
        }))
        return;
    if (const auto other = columnOf(key::unit)) {
        if (part_.columns[*other].chosen) return;
        part_.columns[*other].use.reset();
        --columnCounts_[*unit];
    }
    assign(*time + 1, key::unit, 0);
}

/// The sides of a machine are those of one. Those of a department, and any area, may be of all together.
void ColumnMatcher::matchCopies(std::size_t column) {
    if (std::ranges::none_of(sample(column).texts,
                             [](const std::string& text) { return parseNumber(text, '.') > 1.0; }))
        return;
    const std::string& thing = header(*columnOf("id")).noun;
    if (!means(thing, "department") && !means(thing, "cell") && countOf("w") + countOf(key::size) > 0)
        return assign(column, key::copies, 0);
    if (countOf("w") + countOf(key::size) + countOf("area") + countOf(key::area) == 0) return;
    doubt(
        say("{} counts several of a kind; use it as \"Side by side\" if the sizes are those of one, or leave it out if "
            "they are those of all together",
            quoted({column})),
        {column});
}

void ColumnMatcher::matchCompanions() {
    matchUnitOfTime();
    const bool holdsPlaces = useIndex(key::size) && countOf("id") > 0;
    for (std::size_t column = 0; column < width(); ++column) {
        const Header& own = header(column);
        if (part_.columns[column].use && part_.uses[*part_.columns[column].use].field.key == "rate" &&
            means(own.noun, "quantity"))
            part_.notes.push_back(say(
                "Each 1 of {} counts as a trip. If it counts pieces, divide it by the load first.", quoted({column})));
        if (!isFree(column)) continue;
        if (countOf("tanks") > 0 && countOf("id") == 0 && means(own.noun, "bath")) {
            assign(column, "id", 1);
        } else if (holdsPlaces && useIndex("name") && countOf("name") == 0 && means(own.bare, "id")) {
            assign(column, "name", 0);  // other tables may call a thing by its name or by its code
        } else if (holdsPlaces && countOf(key::copies) == 0 && countsMachines(own)) {
            matchCopies(column);
        }
    }
}

}  // namespace shopwright::importing
