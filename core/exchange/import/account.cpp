#include "core/exchange/import/account.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/wording.h"
#include "core/exchange/import/read/faults.h"
#include "core/study/field_text.h"

namespace shopwright {
namespace importing {
namespace {

std::string firstWords(const Grid& grid, CellRange range) {
    const CellRange first = filledRange(grid, {range.top, range.left, range.top + 1, range.right});
    return fmt::format("\"{}\"", cutToBytes(cellText(grid.at(first.top, first.left)), 50));
}

std::string columnName(const PartImport& part, std::size_t column) {
    const std::string& header = part.columns[column - part.range.left].header;
    return header.empty() ? columnLetters(column) : fmt::format("\"{}\"", cutToBytes(header, 60));
}

void noteHidden(const Grid& grid, PartImport& part) {
    std::vector<std::size_t> rows;
    std::ranges::copy_if(grid.hiddenRows, std::back_inserter(rows), [&](std::size_t row) {
        return row >= part.firstDataRow && row < part.range.bottom &&
               !filledRange(grid, {row, part.range.left, row + 1, part.range.right}).empty();
    });
    if (!rows.empty()) part.notes.push_back(fmt::format("Hidden in the spreadsheet, but read: {}.", rowsText(rows)));
    for (const std::size_t column : grid.hiddenColumns) {
        if (part.range.contains(part.range.top, column) && part.columns[column - part.range.left].use)
            part.notes.push_back(
                fmt::format("Hidden in the spreadsheet, but read: the column {}.", columnName(part, column)));
    }
}

}  // namespace

void accountFor(const Grid& grid, PartImport& part) {
    const CellRange range = part.range;
    std::vector<LeftOut> gaps;
    const std::size_t top = part.headerRow.value_or(part.firstDataRow);
    if (const CellRange title = filledRange(grid, {range.top, range.left, top, range.right}); !title.empty())
        gaps.push_back(
            {fmt::format("{} ({}) is left out: it stands above the table", rangeText(title), firstWords(grid, title)),
             {title}});
    if (const CellRange units = filledRange(grid, {top + 1, range.left, part.firstDataRow, range.right});
        !units.empty())
        gaps.push_back({fmt::format("{} is left out, but for the units that it gives", rangeText(units)), {units}});
    LeftOut columns;
    std::vector<std::string> names;
    for (std::size_t column = range.left; column < range.right; ++column) {
        const CellRange cells{top, column, range.bottom, column + 1};
        if (part.columns[column - range.left].use || filledRange(grid, cells).empty()) continue;
        names.push_back(columnName(part, column));
        columns.ranges.push_back(cells);
    }
    columns.sentence =
        fmt::format(fmt::runtime(names.size() == 1 ? "the column {} is left out" : "the columns {} are left out"),
                    joined(names, ", "));
    if (!names.empty()) gaps.push_back(std::move(columns));
    part.leftOut.insert(part.leftOut.begin(), gaps.begin(), gaps.end());
    noteHidden(grid, part);
}

void leaveOutWhole(const Grid& grid, PartImport& part, const std::string& reason) {
    const bool isSheet = part.range == filledRange(grid) && !grid.name.empty();
    const std::string what = isSheet ? "this sheet" : fmt::format("what starts with {}", firstWords(grid, part.range));
    part.leftOut.insert(part.leftOut.begin(), {fmt::format("{} is left out: {}", what, reason), {part.range}});
}

void leaveOutAround(const Grid& grid, PartImport& part, CellRange whole) {
    const CellRange own = part.range;
    const std::size_t top = std::max(whole.top, own.top);
    const std::size_t bottom = std::min(whole.bottom, own.bottom);
    for (const CellRange side : {CellRange{whole.top, whole.left, std::min(own.top, whole.bottom), whole.right},
                                 {top, whole.left, bottom, std::min(own.left, whole.right)},
                                 {top, std::max(own.right, whole.left), bottom, whole.right},
                                 {std::max(own.bottom, whole.top), whole.left, whole.bottom, whole.right}}) {
        if (const CellRange cells = filledRange(grid, side); !cells.empty())
            part.leftOut.push_back({fmt::format("{} ({}) is left out: it lies outside the range", rangeText(cells),
                                                firstWords(grid, cells)),
                                    {cells}});
    }
}

}  // namespace importing

std::string PartImport::columnsText() const {
    std::vector<std::string> texts;
    std::map<std::size_t, std::vector<std::string>> names;
    std::vector<std::size_t> order;
    for (std::size_t column = range.left; column < range.left + columns.size(); ++column) {
        const auto use = columns[column - range.left].use;
        if (use && !names.contains(*use)) order.push_back(*use);
        if (use) names[*use].push_back(importing::columnName(*this, column));
    }
    for (const std::size_t use : order) {
        const std::vector<std::string>& own = names[use];
        texts.push_back(fmt::format("{} as {}", own.size() > 2 ? own.front() + " to " + own.back() : listed(own),
                                    headerText(uses[use].field)));
    }
    return joined(texts, ", ");
}

bool Import::hasFaults() const {
    return std::ranges::any_of(parts, [](const PartImport& part) { return !part.faults.empty(); });
}

void Import::throwIfFaulty() const {
    Diagnostics all;
    for (const PartImport& part : parts) {
        for (const ImportFault& fault : study.isNull() ? part.misreadings : part.faults)
            all.error({}, part.place.empty() ? fault.message : part.place + ": " + fault.message);
    }
    if (study.isNull() && !all.hasErrors()) all.error({}, "nothing in the file is used");
    all.throwIfErrors();
}

}  // namespace shopwright
