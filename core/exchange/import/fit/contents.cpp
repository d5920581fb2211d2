// Judges the columns whose headers say nothing by what they hold.

#include <algorithm>

#include "core/base/wording.h"
#include "core/exchange/import/fit/columns.h"
#include "core/exchange/tables/vocabulary.h"
#include "core/study/field_text.h"

namespace shopwright::importing {

void ColumnMatcher::guess(std::size_t column, const Use& use) {
    assign(column, use.field.key, suitability(column, use) > 1.7 ? 2 : 0.75);
    part_.notes.push_back(say("By what it holds, {} is taken as {}.", quoted({column}), headerText(use.field)));
}

/// Whether the use still lacks a column, and no other column stands in for it.
bool ColumnMatcher::isWanted(const Use& use) const {
    const std::string& name = use.field.key;
    if (countOf(name) > 0) return false;
    if (name == "w" || name == "h")
        return use.decisive && countOf("area") + countOf(key::area) + countOf(key::size) == 0;
    if (name == "time" && countOf("stroke") > 0) return false;
    if (name == "due" && countOf("latest") > 0) return false;
    return use.field.required || use.decisive;
}

void ColumnMatcher::guessNames(const Use& use) {
    const bool isId = use.field.type == FieldType::Id;
    const bool isOwner = &use == &part_.uses[0] && (isId || part_.shape == Shape::StepRows);
    std::optional<std::size_t> fallback;
    for (std::size_t column = 0; column < width(); ++column) {
        const Sample& cells = sample(column);
        if (!isFree(column) || cells.texts.empty()) continue;
        const Names& known = target_.names(use.field.ids);
        if (isId ? !cells.isNumeric() && cells.shareAmong(known, Names::Listing::Set) >= 0.8
                 : suitability(column, use) >= 1.75)
            return guess(column, use);
        const bool isUnique = cells.distinct == cells.texts.size() || part_.shape == Shape::StepRows;
        const bool isList = use.field.key == "route" && std::ranges::all_of(cells.texts, [](const std::string& text) {
                                return splitList(text).size() > 1;
                            });
        const bool saysNothing = !isHeaderWord(header(column).noun) || (column == 0 && !part_.headerRow);
        if (!fallback && saysNothing &&
            (isOwner ? isUnique && (!cells.isNumeric() || column == 0) : isList && known.ids().empty()))
            fallback = column;
    }
    if (const auto description = columnOf("name");
        isId && description && (!fallback || sample(*fallback).isNumeric())) {
        --columnCounts_[*useIndex("name")];
        return assign(*description, use.field.key, 0);
    }
    if (fallback) guess(*fallback, use);
}

/// A column that lists other rows' names, with at least one row that has none.
void ColumnMatcher::guessPredecessors() {
    const auto id = columnOf("id");
    if (!id || !useIndex(key::predecessors)) return;
    if (const auto last = std::ranges::find(part_.columns.rbegin(), part_.columns.rend(), useIndex(key::predecessors),
                                            &ImportColumn::use);
        last != part_.columns.rend()) {
        // A list without quotes runs on into columns that have no header.
        for (auto column = static_cast<std::size_t>(last.base() - part_.columns.begin());
             column < width() && isFree(column) && header(column).text.empty(); ++column)
            assign(column, key::predecessors, 0);
        return;
    }
    if (countOf(key::successors) > 0) return;
    Names rows;
    for (const std::string& name : sample(*id).texts) rows.add(name);
    for (std::size_t column = 0; column < width(); ++column) {
        Sample cells = sample(column);
        if (!rows.has("0")) std::erase(cells.texts, "0");
        if (!isFree(column) || cells.texts.size() >= sample(*id).texts.size() || isHeaderWord(header(column).noun))
            continue;
        if (cells.shareAmong(rows, Names::Listing::Set) < 0.8) continue;
        const std::string first = cellText(block_.grid.at(part_.firstDataRow, part_.range.left + column));
        const bool startsEmpty = cells.texts.front() != first;
        return guess(column, part_.uses[*useIndex(startsEmpty ? key::predecessors : key::successors)]);
    }
}

void ColumnMatcher::guessNumbers() {
    std::vector<const Use*> wanted;
    for (const Use& use : part_.uses) {
        if (isNumeric(use.field) && isWanted(use)) wanted.push_back(&use);
    }
    if (wanted.empty()) return;
    const bool isTime = wanted[0]->field.key == "time" || wanted[0]->field.key == "min";
    std::vector<std::size_t> unknown;
    std::vector<std::size_t> others;
    for (std::size_t column = 0; column < width(); ++column) {
        if (!isFree(column) || !sample(column).isNumeric() || (sample(column).countsRows && column == 0)) continue;
        const std::string& text = header(column).text;
        const bool isKnown = isHeaderWord(header(column).bare) || mentions(text, "price") || mentions(text, "setup") ||
                             mentions(text, "remark") || mentions(text, "no");
        // Those who think in graphs call a flow a weight.
        (isKnown && !(wanted[0]->field.key == "rate" && folded(text) == "weight") ? others : unknown).push_back(column);
    }
    const bool headless =
        std::ranges::all_of(unknown, [this](std::size_t column) { return header(column).text.empty(); });
    const bool isEssential = wanted[0]->field.required || isTime;
    if (headless && unknown.size() == wanted.size() + 1 && wanted[0]->field.key == "min" && countOf("max") == 0)
        wanted.push_back(&part_.uses[*useIndex("max")]);
    if (unknown.size() == wanted.size() &&
        (headless ? isEssential || !part_.headerRow : isEssential && wanted.size() == 1)) {
        for (std::size_t index = 0; index < wanted.size(); ++index) guess(unknown[index], *wanted[index]);
        return;
    }
    if (unknown.empty() && isTime) unknown = others;
    if (unknown.empty() || wanted[0]->field.required) return;
    doubt(
        sayByCount(unknown.size(), "no column is headed \"{}\", but {} holds numbers; choose its use, or leave it out",
                   "no column is headed \"{}\", but {} hold numbers; choose their use, or leave them out",
                   term(wanted[0]->field.label), quoted(unknown)),
        unknown);
}

void ColumnMatcher::matchContents() {
    if (all_.literal) return;
    // Names that the study knows are the surer sign, so a table's own names come last.
    for (const bool own : {false, true}) {
        for (const Use& use : part_.uses) {
            const bool refers = use.field.type == FieldType::Reference || use.field.type == FieldType::ReferenceList;
            if ((own ? use.field.type == FieldType::Id : refers) && !use.several && isWanted(use)) guessNames(use);
        }
    }
    guessPredecessors();
    guessNumbers();
    for (std::size_t column = 0; column < width(); ++column) {
        if (!isFree(column) || sample(column).texts.empty()) continue;
        if (const auto rating = useIndex(key::rating);
            rating && countOf(key::rating) == 0 && suitability(column, part_.uses[*rating]) > 0)
            guess(column, part_.uses[*rating]);
    }
    if (const auto route = useIndex("route"); route && isWanted(part_.uses[*route])) {
        std::vector<std::size_t> places;
        for (std::size_t column = 0; column < width(); ++column) {
            const Names& known = target_.names(part_.uses[*route].field.ids);
            if (isFree(column) && (known.has(header(column).text) || mentions(header(column).text, "route")))
                places.push_back(column);
        }
        if (!places.empty())
            doubt(say("{} may hold the routes; choose the use or the shape, or leave it out", quoted(places)), places);
    }
}

}  // namespace shopwright::importing
