#include "core/exchange/import/fit/columns.h"

#include <algorithm>
#include <set>

#include "core/base/wording.h"
#include "core/exchange/import/read/periods.h"
#include "core/exchange/tables/blocks.h"
#include "core/exchange/tables/vocabulary.h"
#include "core/study/field_text.h"

namespace shopwright::importing {
namespace {

/// `10`, `0020` or `Op 30`, all with the same start; not `Cut to 450`.
bool holdsStepNumbers(const Sample& sample) {
    const auto start = [](const std::string& text) {
        return text.substr(0, text.find_last_not_of("0123456789.,") + 1);
    };
    return std::ranges::all_of(sample.texts, [&](const std::string& text) {
        return start(text) == start(sample.texts.front()) &&
               start(text).size() < std::min<std::size_t>(text.size(), 12);
    });
}

bool holdsSizes(const Sample& sample) {
    return !sample.texts.empty() && std::ranges::all_of(sample.texts, [](const std::string& text) {
        return text.find_first_of("xX*") != std::string::npos || text.find("×") != std::string::npos;
    });
}

/// `Length` and `Width` under `Dimensions`, with the first header merged over both rows or left empty.
bool continuesHeader(const Block& block, std::size_t row) {
    const CellRange range = block.range;
    const Json& first = block.grid.at(row, range.left);
    if (row + 1 >= range.bottom || block.isUnitRow(row) ||
        !(isBlank(first) || first == block.grid.at(row - 1, range.left)))
        return false;
    std::size_t newWords = 0;
    for (std::size_t column = range.left; column < range.right; ++column) {
        const Json& cell = block.grid.at(row, column);
        if (looksNumeric(cell)) return false;
        const Header header = headerOf(cellText(cell));
        const bool isSide = header.bare == "w" || header.bare == "h" || header.bare == "l" || header.bare == "d";
        newWords += cell != block.grid.at(row - 1, column) && (isSide || isHeaderWord(header.noun)) ? 1 : 0;
    }
    return newWords >= 2;
}

}  // namespace

ColumnMatcher::ColumnMatcher(Target& target, Block& block, PartImport& part, const PartChoices& choices,
                             const ImportChoices& all)
    : target_(target),
      block_(block),
      part_(part),
      choices_(choices),
      all_(all),
      names_(part.uses),
      columnCounts_(part.uses.size()) {}

std::optional<std::size_t> ColumnMatcher::likeliestHeaderRow() const {
    const std::size_t full = block_.firstFullRow();
    std::optional<std::size_t> best;
    std::size_t most = 0;
    for (std::size_t row = block_.range.top; row < block_.endOfHeaderRows(); ++row) {
        if (filledCells(block_.grid, row, block_.range) < (row < full ? 2 : 1)) continue;
        std::set<std::size_t> named;
        std::size_t chosen = 0;
        for (const Header& each : block_.headers(row)) {
            chosen += all_.headers.contains(each.text);
            const auto claims = each.text.empty() ? std::vector<UseNames::Claim>() : names_.claimsOf(each);
            if (!claims.empty()) named.insert(std::ranges::min(claims, {}, &UseNames::Claim::rank).use);
        }
        const std::size_t count = named.size() + chosen;
        if (count > most && (count > 1 || row == full)) {
            best = row;
            most = count;
        }
    }
    if (best) return continuesHeader(block_, *best + 1) ? *best + 1 : best;
    // No word is known. Data, unlike headers, have numbers or the study's own names.
    for (std::size_t column = block_.range.left; column < block_.range.right; ++column) {
        const Json& cell = block_.grid.at(full, column);
        if (looksNumeric(cell)) return std::nullopt;
        for (const Use& use : part_.uses) {
            if (!use.field.ids.empty() && target_.names(use.field.ids).has(cell.text())) return std::nullopt;
        }
    }
    return block_.range.width() > 1 ? std::optional(full) : std::nullopt;
}

const ColumnChoice* ColumnMatcher::choiceFor(std::size_t column) const {
    if (const auto own = choices_.columns.find(part_.range.left + column); own != choices_.columns.end())
        return &own->second;
    for (const auto& [name, choice] : all_.headers) {
        if (!name.empty() && folded(name) == folded(header(column).text)) return &choice;
    }
    const auto lettered = all_.headers.find(columnLetters(part_.range.left + column));
    const bool isHeader =
        lettered != all_.headers.end() && std::ranges::count(*headers_, lettered->first, &Header::text) > 0;
    return lettered == all_.headers.end() || isHeader ? nullptr : &lettered->second;
}

void ColumnMatcher::start(std::optional<std::size_t> headerRow, std::optional<std::size_t> firstDataRow) {
    const CellRange range = part_.range;
    part_.headerRow = headerRow;
    part_.firstDataRow = headerRow ? *headerRow + 1 : firstDataRow.value_or(block_.firstFullRow());
    if (choices_.firstDataRow) {
        part_.firstDataRow = std::clamp(*choices_.firstDataRow, range.top, range.bottom);
        std::size_t above = part_.firstDataRow;
        while (above > range.top && (filledCells(block_.grid, above - 1, range) == 0 ||
                                     (above > range.top + 1 && block_.isUnitRow(above - 1))))
            --above;
        part_.headerRow = above > range.top ? std::optional(above - 1) : std::nullopt;
    }
    if (part_.headerRow && !all_.literal && block_.isUnitRow(*part_.headerRow + 1)) {
        unitRow_ = *part_.headerRow + 1;
        part_.firstDataRow = std::max(part_.firstDataRow, *unitRow_ + 1);
    }
    headers_ = &block_.headers(part_.headerRow);
    samples_ = &block_.samples(part_.firstDataRow);
    for (const Header& each : *headers_) part_.columns.push_back({each.text});
    for (std::size_t column = 0; column < width(); ++column) {
        const ColumnChoice* choice = choiceFor(column);
        if (!choice || !choice->use) continue;
        part_.columns[column].chosen = true;
        if (choice->use->empty()) continue;
        const auto use = names_.find(*choice->use);
        if (use && (part_.uses[*use].several || columnCounts_[*use] == 0)) {
            assign(column, part_.uses[*use].field.key, 4);
            continue;
        }
        std::vector<std::string> labels;
        for (const Use& each : part_.uses) labels.push_back('"' + each.field.label + '"');
        doubt(use ? say("two columns are chosen as {}", labels[*use])
                  : say("{} cannot be used as \"{}\"; it can be {}", quoted({column}), *choice->use,
                        listed(labels, Joint::Or)),
              {column});
        part_.fit -= 20;
    }
}

bool ColumnMatcher::isFree(std::size_t column) const {
    return !part_.columns[column].use && !part_.columns[column].chosen;
}

std::optional<std::size_t> ColumnMatcher::useIndex(std::string_view key) const {
    for (std::size_t use = 0; use < part_.uses.size(); ++use) {
        if (part_.uses[use].field.key == key) return use;
    }
    return std::nullopt;
}

std::optional<std::size_t> ColumnMatcher::columnOf(std::string_view key) const {
    const auto use = useIndex(key);
    const auto found = std::ranges::find(part_.columns, use, &ImportColumn::use);
    return !use || found == part_.columns.end() ? std::nullopt
                                                : std::optional<std::size_t>(found - part_.columns.begin());
}

std::size_t ColumnMatcher::countOf(std::string_view key) const {
    const auto use = useIndex(key);
    return use ? columnCounts_[*use] : 0;
}

void ColumnMatcher::assign(std::size_t column, std::string_view key, double evidence) {
    const auto use = part_.columns[column].use = useIndex(key);
    if (use && ++columnCounts_[*use] <= 2) part_.fit += evidence;
}

void ColumnMatcher::doubt(Message message, const std::vector<std::size_t>& columns) {
    ImportFault& fault = part_.misreadings.emplace_back(ImportFault{std::move(message)});
    for (const std::size_t column : columns)
        fault.places.push_back({part_.headerRow.value_or(part_.firstDataRow), part_.range.left + column});
}

Message ColumnMatcher::quoted(const std::vector<std::size_t>& columns) const {
    std::vector<Message> texts;
    for (const std::size_t column : columns) {
        const std::string& text = header(column).text;
        texts.push_back(text.empty() ? say("column {}", columnLetters(part_.range.left + column))
                                     : say("\"{}\"", cutToBytes(text, 60)));
    }
    return listed(texts);
}

/// 0 if the cells cannot be of this use; above 1 as far as they are the study's own names.
double ColumnMatcher::suitability(std::size_t column, const Use& use) const {
    const Sample& cells = sample(column);
    const Field& field = use.field;
    if (cells.texts.empty()) return 0.25;
    // A tank's capacity in litres is not its number of places.
    if (field.key == "capacity" && header(column).bracketed && !means(bareHeader(header(column).unit), "piece"))
        return 0;
    if (field.key == key::order) return holdsStepNumbers(cells);
    if (field.key == key::size) return holdsSizes(cells);
    if (field.key == key::unit)
        return std::ranges::any_of(cells.texts, [](const std::string& text) { return unitNamed(text).has_value(); });
    if (field.key == key::rating) return closenessLetter(cells.texts.front()).has_value();
    if (field.key == key::position) return cells.isNumeric() && !(cells.countsRows && header(column).unit.empty());
    if (isNumeric(field) || field.type == FieldType::NumberList) return cells.isNumeric() && !holdsSizes(cells);
    if (field.type == FieldType::Flag || field.type == FieldType::Choice)
        return parseField(field, cells.texts.front(), '.').has_value();
    if (field.type != FieldType::Reference && field.type != FieldType::ReferenceList)
        return cells.isNumeric() ? 0.5 : 1;
    const auto listing = field.key == "tanks"   ? Names::Listing::Alternatives
                         : field.key == "route" ? Names::Listing::Route
                                                : Names::Listing::Set;
    const double known = cells.shareAmong(target_.names(field.ids), listing);
    if (field.key == "route" && known < 1 && holdsStepNumbers(cells)) return 0;
    return (cells.isNumeric() && known == 0 ? 0.5 : 1) + known;
}

/// In `Length, Width`, the width is the second side.
void ColumnMatcher::matchLengthAndWidth() {
    if (!useIndex(key::size) || countOf("w") + countOf("h") > 0) return;
    const auto headed = [this](const char* word) -> std::optional<std::size_t> {
        for (std::size_t column = 0; column < width(); ++column) {
            const bool isLetter = header(column).bare == std::string(1, word[0]);
            if (isFree(column) && (isLetter || means(header(column).bare, word) || mentions(header(column).text, word)))
                return column;
        }
        return std::nullopt;
    };
    const auto length = headed("length");
    const auto across = headed("width");
    if (!length || !across || length == across || headed("depth")) return;
    assign(*length, "w", 3);
    assign(*across, "h", 3);
}

/// The two sides of a rule, headed as in `Dept 1, Dept 2` or `Activity A, Activity B`.
void ColumnMatcher::matchPair() {
    if (!useIndex("a") || !useIndex("b") || countOf("a") + countOf("b") > 0) return;
    for (std::size_t column = 0; column + 1 < width(); ++column) {
        std::string first = header(column).bare;
        if (first.size() < 3 || !(first.ends_with('1') || first.ends_with('a'))) continue;
        ++first.back();
        if (first != header(column + 1).bare || !isFree(column) || !isFree(column + 1)) continue;
        ++first.back();
        if (column + 2 < width() && first == header(column + 2).bare) return;  // the steps of a route
        assign(column, "a", 3);
        assign(column + 1, "b", 3);
        return;
    }
}

void ColumnMatcher::matchHeaders() {
    struct Bid {
        int turn = 0;
        int rank = 0;
        double unsuited = 0;
        std::size_t use = 0;
        std::size_t column = 0;
        auto operator<=>(const Bid&) const = default;
    };
    matchLengthAndWidth();
    matchPair();
    std::vector<Bid> bids;
    for (std::size_t column = 0; column < width(); ++column) {
        if (!isFree(column) || header(column).text.empty()) continue;
        std::vector<UseNames::Claim> claims = names_.claimsOf(header(column));
        const bool isLabel = std::ranges::count(claims, 0, &UseNames::Claim::rank) > 0;
        if (claims.empty() && !all_.literal) claims = names_.looseClaimsOf(header(column));
        const auto unit = unitNamed(header(column).unit);
        for (std::size_t use = 0; use < part_.uses.size(); ++use) {
            const Field& field = part_.uses[use].field;
            // A header that is only a unit, such as `Seconds`; and a second name, which describes the first.
            const auto own = unit ? unitOfField(field, target_.study()) : std::nullopt;
            const bool isMain = part_.uses[use].decisive || field.key == key::time || field.key.ends_with("area");
            if (own && isMain && own->dimension == unit->dimension &&
                (header(column).text == header(column).unit || header(column).bare.empty()))
                claims.push_back({150, use});
            // `Pieces per year`, `Units/week`.
            if (field.key == "demand" && !header(column).words.empty() && periodNamedIn(header(column).text) &&
                std::ranges::any_of(header(column).words, [](const std::string& word) {
                    return means(word, "quantity") || means(word, "piece") || means(word, "demand") || word == "parts";
                }))
                claims.push_back({UseNames::synonymRank + 30, use});
            // An ERP heads the time at a machine `Machine (min)`.
            if (field.key == key::time && unit && unit->dimension == Dimension::Time &&
                (means(header(column).bare, "machine") || means(header(column).bare, "process")))
                claims.push_back({UseNames::synonymRank, use});
            if (field.key == "name" && names_.names(header(column).noun, 0) && !sample(column).isNumeric() &&
                part_.uses[0].field.type == FieldType::Id)
                claims.push_back({mentions(header(column).text, "name") ? UseNames::synonymRank - 1 : 160, use});
        }
        for (const auto& [rank, use] : claims) {
            const Field& field = part_.uses[use].field;
            const double suited = suitability(column, part_.uses[use]);
            const bool mustSuit = rank >= UseNames::synonymRank || field.key.starts_with('#') || field.key == "route" ||
                                  field.key == "area" || field.key == "capacity";
            if (suited == 0 && mustSuit && !(field.key == key::time && rank < UseNames::synonymRank) && !all_.literal)
                continue;
            // The name is served first. The study's own names outweigh a likelier header.
            const int turn =
                field.type == FieldType::Id && rank < UseNames::looseRank && (!isLabel || rank == 0) ? 0 : 1;
            const bool isPlace = field.key == key::place || field.key == "tanks";
            // Numbers that all differ are those of tanks, not counts of them.
            const Sample& cells = sample(column);
            const bool numbersTanks = field.key == "tanks" && cells.texts.size() > 2 &&
                                      cells.distinct == cells.texts.size() && means(header(column).noun, "tank");
            const int weighed = !isPlace || numbersTanks || rank >= UseNames::looseRank ? rank
                                : suited > 1.8                                          ? rank / 8
                                : suited < 1                                            ? rank + 100
                                                                                        : rank;
            bids.push_back({turn, weighed, -suited, use, column});
        }
    }
    std::ranges::sort(bids);
    std::map<std::size_t, Bid> winners;
    for (const Bid& bid : bids) {
        const Use& use = part_.uses[bid.use];
        if (!isFree(bid.column)) continue;
        if (columnCounts_[bid.use] == 0 || use.several) {
            const bool isVague =
                bid.rank >= 80 || (use.field.key == "name" && use.field.advanced) || use.field.key == key::unit;
            assign(bid.column, use.field.key, isVague ? 2 : 3);
            winners.emplace(bid.use, bid);
            continue;
        }
        const auto winner = winners.find(bid.use);
        if (winner == winners.end() || winner->second.rank != bid.rank || winner->second.unsuited != bid.unsuited)
            continue;
        const bool matters = isNumeric(use.field) || use.field.type == FieldType::Reference ||
                             use.field.type == FieldType::ReferenceList;
        if ((matters && !sample(bid.column).texts.empty()) ||
            (use.field.required && header(bid.column).text == header(winner->second.column).text)) {
            doubt(say("two columns could be \"{}\": {}; choose one", term(use.field.label),
                      quoted({winner->second.column, bid.column})),
                  {winner->second.column, bid.column});
            winners.erase(winner);
        }
    }
    if (!all_.literal) matchCompanions();
}

std::string ColumnMatcher::unitOf(std::size_t column) const {
    if (const ColumnChoice* choice = choiceFor(column); choice && choice->unit) return *choice->unit;
    const std::size_t use = *part_.columns[column].use;
    const Field& field = part_.uses[use].field;
    if (!isNumeric(field) && field.type != FieldType::NumberList) return {};
    const Header& own = header(column);
    const bool isName = part_.shape == Shape::Matrix && field.key == key::entry;
    // The end of `travel_time_s` is a unit, though `travel times` is a name.
    const bool isWord = !own.bracketed && own.unit != "s" && names_.names(own.whole, use) &&
                        !(own.whole == "min" && field.key != "min");
    // What ends the headers of names too is the name of an ERP's child table.
    const auto endsNames = [&] {
        for (std::size_t other = 0; other < width(); ++other) {
            if (header(other).unit == own.unit && !sample(other).texts.empty() && sample(other).numbers == 0)
                return !unitNamed(own.unit);
        }
        return false;
    };
    const bool namesSides = field.key == key::size && own.unit.find_first_of("xX") != std::string::npos;  // (L x W)
    if (!own.unit.empty() && !namesSides && !isName && !isWord && own.text != field.label && !endsNames())
        return own.unit;
    if (const Json& below = block_.grid.at(unitRow_.value_or(SIZE_MAX), part_.range.left + column);
        !isBlank(below) && !standsForNothing(below) && cellText(below) != own.text) {
        const Header written = headerOf(cellText(below));
        return written.bracketed ? written.unit : written.text;
    }
    // A tolerance is counted as its soak is.
    if (const auto soak = columnOf("min"); soak && field.key == key::tolerance) return unitOf(*soak);
    const auto wanted = unitOfField(field, target_.study());
    if (!wanted || all_.literal) return {};
    if (isName && part_.headerRow) {
        if (std::string corner = block_.unitAbove(*part_.headerRow + 1, part_.range.left, wanted->dimension);
            !corner.empty())
            return corner;
    }
    const std::size_t row = part_.headerRow.value_or(part_.firstDataRow);
    return block_.unitAbove(row, part_.range.left + column, wanted->dimension);
}

void ColumnMatcher::finish() {
    std::vector<std::size_t> unused;
    for (std::size_t column = 0; column < width(); ++column) {
        if (part_.columns[column].use) part_.columns[column].unit = unitOf(column);
        if (!isFree(column) || sample(column).texts.empty()) continue;
        unused.push_back(column);
        const bool saysPrecedence =
            means(header(column).noun, "predecessors") || means(header(column).noun, "successors");
        if (saysPrecedence || (mentions(header(column).text, "soak") && sample(column).isNumeric())) {
            doubt(say("{} would change the answer, but the table \"{}\" has no place for it; choose its use or "
                      "another table, or leave it out",
                      quoted({column}), term(part_.tableTitle)),
                  {column});
            part_.fit -= 4;
        }
    }
    std::vector<std::string> missing;
    for (std::size_t use = 0; use < part_.uses.size(); ++use) {
        if (part_.uses[use].field.required && columnCounts_[use] == 0)
            missing.push_back('"' + part_.uses[use].field.label + '"');
    }
    if (missing.empty() && std::ranges::count(columnCounts_, 0U) == std::ssize(columnCounts_))
        missing.push_back('"' + part_.uses[0].field.label + '"');
    part_.complete = missing.empty();
    part_.fit -= 0.5 * static_cast<double>(std::min<std::size_t>(unused.size(), 3));
    if (part_.complete) return;
    std::erase_if(part_.misreadings, [](const ImportFault& fault) {
        return fault.message.english().find("cannot be used as") == std::string::npos;
    });
    doubt(
        say("no column is headed {}, which the table \"{}\" needs; {}", listed(missing, Joint::Or),
            term(part_.tableTitle),
            unused.empty() ? "add it, or choose another table or shape" : say("choose the use of {}", quoted(unused))),
        unused);
}

}  // namespace shopwright::importing
