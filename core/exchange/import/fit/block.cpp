#include "core/exchange/import/fit/block.h"

#include <algorithm>
#include <set>

#include "core/base/wording.h"
#include "core/exchange/tables/blocks.h"
#include "core/exchange/tables/vocabulary.h"

namespace shopwright::importing {
namespace {

constexpr std::size_t mostRowsAboveHeader = 30;
constexpr std::size_t rowsSampled = 60;

}  // namespace

double Sample::shareAmong(const Names& names, Names::Listing listing) const {
    if (texts.empty() || names.ids().empty()) return 0;
    const auto known = std::ranges::count_if(texts, [&](const std::string& text) {
        if (text.size() > 2000) return false;
        if (listing == Names::Listing::Set && !names.all(text).empty()) return true;
        return std::ranges::all_of(names.list(text, listing), [&](const std::string& id) { return names.has(id); });
    });
    return static_cast<double>(known) / static_cast<double>(texts.size());
}

const std::vector<Header>& Block::headers(std::optional<std::size_t> row) {
    const auto [entry, isNew] = headers_.try_emplace(row);
    std::vector<Header>& found = entry->second;
    if (!isNew) return found;
    found = row ? headersOf(grid, *row, range) : std::vector<Header>(range.width());
    if (!row || *row == range.top || filledCells(grid, *row - 1, range) < 2) return found;
    for (std::size_t column = 0; column < found.size(); ++column) {
        const Json& above = grid.at(*row - 1, range.left + column);
        if (found[column].text.empty() && !looksNumeric(above)) found[column] = headerOf(cellText(above));
    }
    return found;
}

const std::vector<Sample>& Block::samples(std::size_t firstRow) {
    const auto [entry, isNew] = samples_.try_emplace(firstRow, range.width());
    for (std::size_t column = 0; isNew && column < range.width(); ++column) {
        Sample& sample = entry->second[column];
        sample.countsRows = true;
        for (std::size_t row = firstRow; row < std::min(range.bottom, firstRow + rowsSampled); ++row) {
            const Json& cell = grid.at(row, range.left + column);
            ++sample.rows;
            if (isBlank(cell) || standsForNothing(cell) || isFaultyCell(cell)) continue;
            sample.texts.push_back(cellText(cell));
            sample.numbers += looksNumeric(cell);
            sample.countsRows = sample.countsRows && sample.texts.back() == std::to_string(sample.texts.size());
        }
        sample.countsRows = sample.countsRows && sample.texts.size() > 2;
        sample.distinct = std::set<std::string_view>(sample.texts.begin(), sample.texts.end()).size();
    }
    return entry->second;
}

std::size_t Block::endOfHeaderRows() const {
    return std::min(range.bottom, range.top + mostRowsAboveHeader);
}

std::size_t Block::firstFullRow() const {
    std::size_t most = 0;
    for (std::size_t row = range.top; row < endOfHeaderRows(); ++row)
        most = std::max(most, filledCells(grid, row, range));
    std::size_t row = range.top;
    while (filledCells(grid, row, range) < std::max(std::min<std::size_t>(most, 2), (most + 1) / 2)) ++row;
    return row;
}

bool Block::isUnitRow(std::size_t row) const {
    bool hasUnit = false;
    for (std::size_t column = range.left; column < range.right && row < range.bottom; ++column) {
        const Json& cell = grid.at(row, column);
        if (isBlank(cell) || standsForNothing(cell) || cell == grid.at(row - 1, column)) continue;
        const Header header = headerOf(cellText(cell));
        const bool isUnit =
            header.bracketed ? header.bare.empty() : unitNamed(header.text) || means(header.bare, "piece");
        if (looksNumeric(cell) || (column == range.left && !header.bare.empty() && !means(header.bare, "unit")))
            return false;
        hasUnit = hasUnit || (isUnit && (column > range.left || header.bracketed));
    }
    return hasUnit;
}

std::vector<std::string> Block::captions(std::size_t row) const {
    std::vector<std::string> texts;
    for (std::size_t above = std::min(row, endOfHeaderRows()); above-- > range.top;) {
        for (std::size_t column = range.left; column < range.right && texts.size() < 12; ++column) {
            if (!isBlank(grid.at(above, column))) texts.push_back(cellText(grid.at(above, column)));
        }
    }
    texts.push_back(grid.name);
    return texts;
}

std::string Block::unitAbove(std::size_t row, std::size_t column, Dimension dimension) const {
    const auto unitIn = [dimension](const std::string& text) -> std::string {
        const Header header = headerOf(text);
        const auto fits = [dimension](const std::string& name) {
            const auto unit = unitNamed(name);
            return unit && unit->dimension == dimension;
        };
        if (header.bracketed && fits(header.unit)) return header.unit;
        if (text.size() > 3 && fits(text)) return text;
        if (const std::string end(trimmed(text.substr(text.find_last_of(",-:") + 1)));
            end.size() > (end == text ? 3U : 1U) && end != "min" && fits(end))
            return end;
        const std::vector<std::string> words = wordsOf(text);
        for (std::size_t index = 1; index < words.size(); ++index) {
            if ((words[index - 1] == "in" || words[index - 1] == "en") && fits(words[index])) return words[index];
        }
        return {};
    };
    for (std::size_t above = std::min(row, endOfHeaderRows()); above-- > range.top;) {
        const std::size_t leftmost = std::max(range.left, column - std::min<std::size_t>(column, 30));
        for (std::size_t beside = column + 1; beside-- > leftmost;) {
            if (isBlank(grid.at(above, beside))) continue;
            if (std::string unit = unitIn(cellText(grid.at(above, beside))); !unit.empty()) return unit;
            break;
        }
    }
    return unitIn(grid.name);
}

bool mentions(const std::string& text, const std::string& group) {
    const std::vector<std::string> words = wordsOf(text);
    for (std::size_t first = 0; first < words.size(); ++first) {
        std::string run;
        for (std::size_t last = first; last < std::min(words.size(), first + 3); ++last) {
            run += words[last];
            if (run.size() > 2 && (run == group || means(run, group))) return true;
        }
    }
    return false;
}

}  // namespace shopwright::importing
