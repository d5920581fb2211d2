#include "core/exchange/import/fit/matrix_fit.h"

#include <algorithm>
#include <set>

#include "core/exchange/tables/blocks.h"
#include "core/exchange/tables/vocabulary.h"

namespace shopwright::importing {
namespace {

struct Corner {
    std::optional<std::size_t> row;     // of the columns' names
    std::optional<std::size_t> column;  // of the rows' names
    double evidence = 0;
};

class CornerFinder {
public:
    CornerFinder(const Block& block, const Names& names, bool letters)
        : block_(block), names_(names), letters_(letters) {}

    [[nodiscard]] Corner find() const {
        const CellRange range = block_.range;
        const std::size_t top = block_.firstFullRow();
        if (const std::size_t first = firstRowOfEntries(); isBare(first))
            return {.evidence = range.bottom - first == range.width() && range.width() > 1 ? 3.0 : 0};
        Corner best;
        for (std::size_t row = range.top; row < std::min(range.bottom, top + 6); ++row) {
            for (std::size_t column = range.left; column < std::min(range.right, range.left + 3); ++column) {
                if (const double evidence = evidenceAt(row, column); evidence > best.evidence)
                    best = {row, column, evidence};
            }
        }
        if (best.evidence > 0) return best;
        if (range.bottom - top == range.width() + 1 && isBare(top + 1) && !isEntry(top, range.left))
            return {.row = top, .evidence = knownShare(namesAlong(top, range.left)) > 0.5 ? 5.0 : 0};
        const std::size_t first = firstRowOfEntries(1);
        const std::size_t rows = range.bottom - first;
        const bool square = rows > 1 && (range.width() == rows + 1 || range.width() == rows);
        const std::set<std::string> down = namesDown(first, range.left);
        if (square && knownShare(down) > 0.5 && isBare(first, 1)) return {.column = range.left, .evidence = 3};
        return {};
    }

    [[nodiscard]] std::set<std::string> namesDown(std::size_t firstRow, std::size_t column) const {
        std::set<std::string> found;
        for (std::size_t row = firstRow; row < std::min(block_.range.bottom, firstRow + block_.range.width() + 50);
             ++row)
            found.insert(folded(cellText(block_.grid.at(row, column))));
        found.erase("");
        return found;
    }

    [[nodiscard]] bool isEntry(std::size_t row, std::size_t column) const {
        const Json& cell = block_.grid.at(row, column);
        return isBlank(cell) || standsForNothing(cell) || cell == "x" || cell == "X" ||
               (letters_ ? closenessLetter(cell).has_value() : looksNumeric(cell));
    }

private:
    [[nodiscard]] std::size_t firstRowOfEntries(std::size_t labels = 0) const {
        std::size_t row = block_.range.top;
        const auto isTitle = [&] {
            const Json& first = block_.grid.at(row, block_.range.left);
            return filledCells(block_.grid, row, block_.range) == 0 ||
                   (filledCells(block_.grid, row, block_.range) == 1 && !isBlank(first) &&
                    (labels > 0 ? !names_.one(cellText(first)) : !isEntry(row, block_.range.left)));
        };
        while (row + 1 < block_.endOfHeaderRows() && isTitle()) ++row;
        return row;
    }

    /// Nothing but entries, from this row on. Names that are numbers give themselves away by counting up.
    [[nodiscard]] bool isBare(std::size_t firstRow, std::size_t labels = 0) const {
        const CellRange range = block_.range;
        for (std::size_t row = firstRow; row < std::min(range.bottom, firstRow + 20); ++row) {
            for (std::size_t column = range.left + labels; column < range.right; ++column) {
                if (!isEntry(row, column)) return false;
            }
        }
        if (labels > 0 || (range.bottom - firstRow == names_.ids().size() &&
                           !names_.has(cellText(block_.grid.at(firstRow, range.left + 1)))))
            return true;
        const bool mirrored = block_.grid.at(firstRow, range.left + 1) == block_.grid.at(firstRow + 1, range.left);
        const bool named =
            isBlank(block_.grid.at(firstRow, range.left)) && !isBlank(block_.grid.at(firstRow, range.left + 1));
        return !(named && (mirrored || knownShare(namesAlong(firstRow, range.left + 1)) > 0.5));
    }

    [[nodiscard]] std::set<std::string> namesAlong(std::size_t row, std::size_t firstColumn) const {
        std::set<std::string> found;
        for (std::size_t column = firstColumn; column < block_.range.right; ++column)
            found.insert(folded(cellText(block_.grid.at(row, column))));
        found.erase("");
        return found;
    }

    [[nodiscard]] double knownShare(const std::set<std::string>& texts) const {
        const auto known =
            std::ranges::count_if(texts, [this](const std::string& text) { return names_.one(text).has_value(); });
        return static_cast<double>(known) / static_cast<double>(std::max<std::size_t>(1, texts.size()));
    }

    /// The names along a row come again down a column, are the study's, or count the rows.
    [[nodiscard]] double evidenceAt(std::size_t row, std::size_t column) const {
        const std::set<std::string> along = namesAlong(row, column + 1);
        const std::set<std::string> down = namesDown(row + 1, column);
        if (along.empty() || down.empty()) return 0;
        const Json& corner = block_.grid.at(row, column);
        if (looksNumeric(corner) || (names_.has(corner.text()) && column == block_.range.left)) return 0;
        const auto again = static_cast<double>(
            std::ranges::count_if(along, [&down](const std::string& name) { return down.contains(name); }));
        const double share = again / static_cast<double>(along.size());
        if (again >= 2 && share >= 0.3) return 4 + share;
        if (knownShare(along) >= 0.5 && knownShare(down) >= 0.5) return 4;
        const bool counts = along.size() == down.size() && along.size() > 2 && along.contains("1") &&
                            along.contains(std::to_string(along.size()));
        const auto isNumbered = [&](std::size_t number) {
            return nameAfterNumber(cellText(block_.grid.at(row + number, column)), number).has_value();
        };
        if (counts && isNumbered(1) && isNumbered(along.size())) return 5;
        return counts && knownShare(down) >= 0.5 ? 3.5 : 0;
    }

    const Block& block_;
    const Names& names_;
    bool letters_;
};

void assignEntries(const CornerFinder& finder, const Names& names, const Corner& corner, const PartImport& part,
                   ColumnMatcher& matcher) {
    const std::set<std::string> starts =
        corner.column ? finder.namesDown(part.firstDataRow, *corner.column) : std::set<std::string>();
    std::set<std::string> seen;
    for (std::size_t column = corner.column ? *corner.column - part.range.left + 1 : 0; column < matcher.width();
         ++column) {
        const Header& header = matcher.header(column);
        const std::string name = folded(header.text);
        if (part.headerRow && !name.empty() && !seen.insert(name).second) break;  // a second matrix
        const bool numbersRow =
            name == std::to_string(seen.size()) && std::ranges::any_of(starts, [&](const auto& start) {
                return nameAfterNumber(start, seen.size()).has_value();
            });
        const bool isPlace =
            numbersRow || names.one(header.text) || (starts.contains(name) && !means(header.bare, "total"));
        const bool holdsEntries = std::ranges::any_of(matcher.sample(column).texts, [](const std::string& text) {
            return looksNumeric(text) || closenessLetter(text);
        });
        const bool isOther = name.empty() || !holdsEntries || (header.bare.size() > 2 && isHeaderWord(header.bare)) ||
                             mentions(header.text, "total");
        if (matcher.isFree(column) && (!part.headerRow || isPlace || !isOther)) matcher.assign(column, key::entry, 0);
        const bool isArea = holdsEntries && means(header.bare, "area");
        if (matcher.isFree(column) && isArea && matcher.countOf("area") == 0) matcher.assign(column, "area", 1);
    }
}

}  // namespace

void fitMatrix(Target& target, Block& block, const Table& table, PartImport& part, ColumnMatcher& matcher,
               bool insist) {
    const Names& names = target.names(table.columns[0].ids);
    const CornerFinder finder(block, names, holdsDistanceRules(table));
    Corner corner = finder.find();
    if (corner.evidence == 0 && insist && !finder.isEntry(block.firstFullRow() + 1, block.range.left))
        corner = {block.firstFullRow(), block.range.left};
    if (!corner.row) {
        // A triangle's first row is short, but no title.
        std::size_t first = block.range.top;
        while (first < block.firstFullRow() &&
               !(corner.column
                     ? names.one(cellText(block.grid.at(first, block.range.left))).has_value()
                     : filledCells(block.grid, first, block.range) > 0 && finder.isEntry(first, block.range.left)))
            ++first;
        matcher.start(std::nullopt, first);
    } else {
        matcher.start(corner.row);
    }
    if (corner.evidence == 0 && !insist) return;
    if (corner.column && matcher.countOf(key::names) == 0) {
        std::size_t own = *corner.column - part.range.left;
        // Numbered rows may have their names in the next column or the one before.
        for (const std::size_t other : {own + 1, own - 1}) {
            if (other >= matcher.width() || !matcher.isFree(other) || !matcher.isFree(own) ||
                names.one(matcher.header(other).text))
                continue;
            const Sample& beside = matcher.sample(other);
            const bool isNames = beside.numbers == 0 && beside.distinct >= matcher.sample(own).distinct &&
                                 beside.distinct > 1 && !closenessLetter(beside.texts[0]);
            if (!isNames || matcher.sample(own).shareAmong(names, Names::Listing::Set) > 0.5) continue;
            matcher.assign(std::exchange(own, other), key::numbers, 0);
            break;
        }
        if (matcher.isFree(own)) matcher.assign(own, key::names, 0);
    }
    assignEntries(finder, names, corner, part, matcher);
    std::size_t entries = 0;
    std::size_t letters = 0;
    for (std::size_t column = 0; column < matcher.width(); ++column) {
        if (!part.columns[column].use || part.uses[*part.columns[column].use].field.key != key::entry) continue;
        entries += matcher.sample(column).texts.size();
        for (const std::string& text : matcher.sample(column).texts)
            letters += closenessLetter(text).value_or('x') != 'x';
    }
    const bool isChart = 4 * letters > entries;
    part.fit += isChart == holdsDistanceRules(table) ? 3 + corner.evidence : -5;
}

}  // namespace shopwright::importing
