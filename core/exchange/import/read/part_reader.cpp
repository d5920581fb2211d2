#include "core/exchange/import/read/part_reader.h"

#include <algorithm>

#include "core/base/numbers.h"
#include "core/base/wording.h"
#include "core/exchange/import/fit/block.h"
#include "core/exchange/tables/blocks.h"
#include "core/exchange/tables/cells.h"
#include "core/exchange/tables/vocabulary.h"
#include "core/study/field_text.h"

namespace shopwright::importing {
namespace {

bool isErrorValue(const std::string& text) {
    constexpr std::string_view errors =
        " #N/A #NV #REF! #BEZUG! #DIV/0! #VALUE! #WERT! #VALEUR! #NAME? #NOM? #NUM! #NULL! #SPILL! ";
    return text.size() > 2 && text[0] == '#' &&
           (errors.find(' ' + text + ' ') != std::string_view::npos || text.starts_with("###"));
}

}  // namespace

PartReader::PartReader(const Grid& sheet, PartImport& fitted, Filling& study)
    : grid(sheet),
      part(fitted),
      filling(study),
      table_(*study.target.table(fitted.table)),
      unitColumn_(columnOf(key::unit)) {}

std::vector<std::size_t> PartReader::columnsOf(std::string_view key) const {
    std::vector<std::size_t> found;
    for (std::size_t column = part.range.left; column < part.range.right; ++column) {
        if (part.columns[column - part.range.left].use && fieldOf(column).key == key) found.push_back(column);
    }
    return found;
}

std::optional<std::size_t> PartReader::columnOf(std::string_view key) const {
    const std::vector<std::size_t> found = columnsOf(key);
    return found.empty() ? std::nullopt : std::optional(found.front());
}

const Field& PartReader::fieldOf(std::size_t column) const {
    return part.uses[*part.columns[column - part.range.left].use].field;
}

const std::string& PartReader::headerOf(std::size_t column) const {
    return part.columns[column - part.range.left].header;
}

std::vector<std::size_t> PartReader::plainColumns() const {
    std::vector<std::size_t> found;
    for (std::size_t column = part.range.left; column < part.range.right; ++column) {
        if (part.columns[column - part.range.left].use && !fieldOf(column).key.starts_with('#'))
            found.push_back(column);
    }
    std::ranges::sort(found, {}, [this](std::size_t column) { return part.columns[column - part.range.left].use; });
    return found;
}

const char* PartReader::reasonToSkip(std::size_t row, bool afterGap, bool isLast) const {
    const Json* first = nullptr;
    std::size_t used = 0;
    std::size_t usedColumns = 0;
    std::size_t words = 0;
    std::size_t names = 0;
    std::size_t nameColumns = 0;
    bool repeats = part.headerRow.has_value();
    for (std::size_t column = part.range.left; column < part.range.right; ++column) {
        const Json& cell = grid.at(row, column);
        const bool isUsed = part.columns[column - part.range.left].use.has_value();
        const bool isName = isUsed && !isNumeric(fieldOf(column));
        repeats = repeats && cell == grid.at(*part.headerRow, column);
        usedColumns += isUsed;
        nameColumns += isName;
        if (isBlank(cell) || (!filling.choices.literal && cell.isText() &&
                              trimmed(cell.text()).find_first_not_of('-') == std::string_view::npos))
            continue;
        if (!first || (looksNumeric(*first) && !looksNumeric(cell))) first = &cell;
        used += isUsed;
        names += isName;
        words += isUsed && !looksNumeric(cell) && !standsForNothing(cell);
    }
    if (used == 0) return "nothing in the columns that are used";
    if (repeats) return "the header again";
    const bool literal = filling.choices.literal;
    if (isLast && names == 0 && nameColumns > 0 && words == 0 && !literal && part.shape != Shape::StepTimes)
        return "totals, as it has no name";
    if (words > (afterGap ? 2 : 1) || !first->isText() || looksNumeric(*first) || (literal && !isLast)) return nullptr;
    const std::string label = cellText(*first);
    const std::string bare = bareHeader(label);
    const bool isKnown = !part.uses[0].field.ids.empty() && filling.target.names(part.uses[0].field.ids).has(label);
    if (isKnown) return nullptr;
    if (means(bare, "total") || (!literal && (isLast || afterGap) && mentions(label, "total"))) return "totals";
    if (literal) return nullptr;
    if (used == 1 && (usedColumns > 1 || afterGap) && looksLikeNote(*first)) return "a note";
    const auto isLabel = [&](const Field& setting) {
        return setting.label.find(' ') != std::string::npos &&
               lowercase(setting.label) == lowercase(label.substr(0, setting.label.size()));
    };
    const bool isSetting = label.ends_with(':') || bare.starts_with("takt") ||
                           std::ranges::any_of(filling.target.form().settings, isLabel) ||
                           (afterGap && isLast && isHeaderWord(bare) && used < usedColumns) ||
                           (isLast && (bare == "average" || bare == "mean"));
    return isSetting && used <= 3 ? "a figure, not a row of the table" : nullptr;
}

std::vector<std::size_t> PartReader::listRows() {
    std::vector<std::size_t> rows;
    std::vector<std::size_t> nameless;  // the columns in which a stray digit would be
    for (std::size_t column = 1; part.headerRow && column < part.columns.size(); ++column) {
        const ImportColumn& own = part.columns[column];
        if (own.header.empty() && !own.use && !own.chosen && part.columns[column - 1].use)
            nameless.push_back(part.range.left + column);
    }
    bool afterGap = false;
    for (std::size_t row = part.firstDataRow; row < part.range.bottom; ++row) {
        if (filledCells(grid, row, part.range) == 0) {
            afterGap = !rows.empty();
            continue;
        }
        if (const char* reason = reasonToSkip(row, afterGap, row + 1 == part.range.bottom)) {
            leaveOutRow(row, reason);
            continue;
        }
        afterGap = false;
        rows.push_back(row);
        for (const std::size_t column : nameless) {
            // It is what an unquoted decimal comma leaves behind.
            if (parseNumber(grid.at(row, column).text(), '.'))
                misread({row, column}, "stray",
                        "a number stands past the last header; does a number before it hold the separator?");
        }
    }
    return rows;
}

bool PartReader::isAtFault(std::size_t row, std::size_t column) {
    const Json& cell = grid.at(row, column);
    if (!isFaultyCell(cell) && (filling.choices.literal || !isErrorValue(cell.text()))) return false;
    const Message found = isFaultyCell(cell) ? verbatim(cellText(cell)) : say("the error {}", cellText(cell));
    const char* advice =
        found.english().starts_with("the date")    ? "format the cell as text or as a number, and type it again"
        : found.english().starts_with("the error") ? "mend it in the spreadsheet"
                                                   : "open the workbook in a spreadsheet, recalculate it and save it";
    misread({row, column}, found.english().substr(0, 8),
            say("expected {}, found {}; {}", expectedText(fieldOf(column)), found, advice));
    return true;
}

std::string PartReader::text(std::size_t row, std::size_t column) {
    return isAtFault(row, column) ? std::string() : cellText(grid.at(row, column));
}

void PartReader::expected(CellPlace place, const Json& found) {
    misread(place, "expected",
            say("expected {}, found \"{}\"", expectedText(fieldOf(*place.column)), cutToBytes(cellText(found), 60)));
}

Json PartReader::value(std::size_t row, std::size_t column) {
    const Json& cell = grid.at(row, column);
    if (isBlank(cell) || isAtFault(row, column)) return {};
    const Field& field = fieldOf(column);
    const bool literal = filling.choices.literal;
    if (isNumeric(field)) return amount(row, column, cell);
    const bool isName = field.type == FieldType::Reference || field.type == FieldType::ReferenceList;
    if (isName && !literal) {
        const Names& names = filling.target.names(field.ids);
        if (field.type == FieldType::Reference && names.has(cell.text())) return cell;
        const std::string written = cellText(cell);
        if (standsForNothing(cell) && !names.has(written)) return {};
        // A grouped table makes its owners itself.
        if (table_.grouped && field.key == table_.columns[0].key)
            return ownerName(names.one(written).value_or(written));
        if (field.type == FieldType::Reference) return nameIn(field.ids, written, {row, column});
        using enum Names::Listing;
        return namesIn(field.ids, written,
                       field.key == "tanks"   ? Alternatives
                       : field.key == "route" ? Route
                                              : Set,
                       {row, column});
    }
    if (!literal && field.type != FieldType::Id && standsForNothing(cell) && field.type != FieldType::Choice) return {};
    if (field.type == FieldType::NumberList) return numbers(row, column);
    if (field.type == FieldType::Id && !literal) {
        const std::string name = plainCharacters(cellText(cell));
        return part.shape == Shape::StepRows ? ownerName(name) : name;
    }
    const auto parsed = valueOfCell(field, cell, '.');
    if (!parsed) expected({row, column}, cell);
    return parsed.value_or(Json());
}

std::string PartReader::ownerName(const std::string& written) {
    if (const auto same = owners_.one(written)) return *same == written ? written : respelt_[written] = *same;
    owners_.add(written);
    return written;
}

std::string PartReader::nameIn(const std::string& space, const std::string& written, CellPlace place) {
    const Names& names = filling.target.names(space);
    if (names.has(written) || filling.choices.literal) return written;
    if (const auto id = names.one(written)) return respelt_[written] = *id;
    Unknown& unknown = unknown_[space];
    if (unknown.places.size() < 2000) unknown.places.push_back(place);
    if (const auto same = unknown.names.one(written)) return *same == written ? written : respelt_[written] = *same;
    unknown.names.add(written);
    return written;
}

std::vector<std::string> PartReader::namesIn(const std::string& space, const std::string& written,
                                             Names::Listing listing, CellPlace place) {
    std::vector<std::string> entries = filling.target.names(space).list(written, listing);
    const bool wasExpanded = listing == Names::Listing::Alternatives ? entries != splitList(written)
                                                                     : entries.size() == 1 && entries[0] != written;
    if (wasExpanded && respelt_.size() < 100) respelt_[written] = joined(entries, ", ");
    for (std::string& entry : entries) entry = nameIn(space, entry, place);
    return entries;
}

void PartReader::settleNames() {
    for (const auto& [space, unknown] : std::exchange(unknown_, {})) {
        const Table* owner = filling.target.tableDefining(space);
        const std::string title = owner ? owner->title : space;
        const std::vector<std::string>& names = unknown.names.ids();
        const Message hint = names.size() == 1 ? suggestion(names[0], filling.target.names(space).ids()) : "";
        std::vector<Message> quoted;
        for (const std::string& name : names) quoted.push_back(say("\"{}\"", cutToBytes(name, 60)));
        if (filling.takeNewNames(space, names)) {
            note(say("Added to \"{}\": {}.", title, listed(quoted)));
            continue;
        }
        part.faults.push_back(
            {sayByCount(names.size(),
                        "{}the study has no {} under \"{}\"; correct the name, or have new names created{}",
                        "{}the study has no {} under \"{}\"; correct the names, or have new names created{}",
                        placeText(part, unknown.places[0]), listed(quoted, Joint::Or), title, hint),
             unknown.places});
    }
}

void PartReader::misread(CellPlace place, const std::string& cause, const Message& message) {
    const bool isOwnColumn = place.column && part.columns[*place.column - part.range.left].use;
    misreadings_.add((isOwnColumn ? fieldOf(*place.column).key : "") + ' ' + cause, place,
                     [&] { return placeText(part, place) + message; });
}

void PartReader::note(Message sentence) {
    if (part.notes.size() < 40 && std::ranges::count(part.notes, sentence) == 0)
        part.notes.push_back(std::move(sentence));
}

void PartReader::leaveOutRow(std::size_t row, const std::string& reason) {
    rowsLeftOut_[reason].push_back(row);
}

void PartReader::finish() {
    misreadings_.appendTo(part.misreadings);
    for (const auto& [reason, rows] : rowsLeftOut_) {
        const CellRange cells = filledRange(grid, {rows[0], part.range.left, rows[0] + 1, part.range.right});
        const Message start =
            rows.size() > 1 ? "" : say(" (\"{}\")", cutToBytes(cellText(grid.at(cells.top, cells.left)), 40));
        LeftOut& gap = part.leftOut.emplace_back(LeftOut{sayByCount(
            rows.size(), "{}{} is left out: {}", "{}{} are left out: {}", rowsText(rows), start, term(reason))});
        for (const std::size_t row : rows) gap.ranges.push_back({row, part.range.left, row + 1, part.range.right});
    }
    std::vector<Message> pairs;
    for (const auto& [written, id] : respelt_) pairs.push_back(say("\"{}\" as \"{}\"", cutToBytes(written, 60), id));
    if (!pairs.empty()) note(say("Names are taken for the same: {}.", listed(pairs)));
}

std::optional<double> stepNumber(PartReader& reader, std::size_t row, std::size_t column) {
    const std::string written = reader.text(row, column);
    const auto number = parseNumber(
        std::string_view(written).substr(std::min(written.find_first_of("0123456789"), written.size())), '.');
    if (!number)
        reader.misread({row, column}, "number",
                       say("expected the number of the step, found \"{}\"", cutToBytes(written, 60)));
    return number;
}

}  // namespace shopwright::importing
