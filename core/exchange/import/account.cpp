#include "core/exchange/import/account.h"

#include <algorithm>

#include "core/base/wording.h"
#include "core/exchange/import/read/faults.h"
#include "core/study/field_text.h"

namespace shopwright {
namespace importing {
namespace {

Message firstWords(const Grid& grid, CellRange range) {
    const CellRange first = filledRange(grid, {range.top, range.left, range.top + 1, range.right});
    return say("\"{}\"", cutToBytes(cellText(grid.at(first.top, first.left)), 50));
}

Message columnName(const PartImport& part, std::size_t column) {
    const std::string& header = part.columns[column - part.range.left].header;
    return header.empty() ? verbatim(columnLetters(column)) : say("\"{}\"", cutToBytes(header, 60));
}

void noteHidden(const Grid& grid, PartImport& part) {
    std::vector<std::size_t> rows;
    std::ranges::copy_if(grid.hiddenRows, std::back_inserter(rows), [&](std::size_t row) {
        return row >= part.firstDataRow && row < part.range.bottom &&
               !filledRange(grid, {row, part.range.left, row + 1, part.range.right}).empty();
    });
    if (!rows.empty()) part.notes.push_back(say("Hidden in the spreadsheet, but read: {}.", rowsText(rows)));
    for (const std::size_t column : grid.hiddenColumns) {
        if (part.range.contains(part.range.top, column) && part.columns[column - part.range.left].use)
            part.notes.push_back(say("Hidden in the spreadsheet, but read: the column {}.", columnName(part, column)));
    }
}

}  // namespace

void accountFor(const Grid& grid, PartImport& part) {
    const CellRange range = part.range;
    std::vector<LeftOut> gaps;
    const std::size_t top = part.headerRow.value_or(part.firstDataRow);
    if (const CellRange title = filledRange(grid, {range.top, range.left, top, range.right}); !title.empty())
        gaps.push_back(
            {say("{} ({}) is left out: it stands above the table", rangeText(title), firstWords(grid, title)),
             {title}});
    if (const CellRange units = filledRange(grid, {top + 1, range.left, part.firstDataRow, range.right});
        !units.empty())
        gaps.push_back({say("{} is left out, but for the units that it gives", rangeText(units)), {units}});
    LeftOut columns;
    std::vector<Message> names;
    for (std::size_t column = range.left; column < range.right; ++column) {
        const CellRange cells{top, column, range.bottom, column + 1};
        if (part.columns[column - range.left].use || filledRange(grid, cells).empty()) continue;
        names.push_back(columnName(part, column));
        columns.ranges.push_back(cells);
    }
    columns.sentence =
        sayByCount(names.size(), "the column {} is left out", "the columns {} are left out", joined(names, ", "));
    if (!names.empty()) gaps.push_back(std::move(columns));
    part.leftOut.insert(part.leftOut.begin(), gaps.begin(), gaps.end());
    noteHidden(grid, part);
    if (grid.turned)
        part.notes.insert(part.notes.begin(),
                          "The headers stand in a column, so what is called a row here is a column of the file.");
}

void leaveOutWhole(const Grid& grid, PartImport& part, const Message& reason) {
    const bool isSheet = part.range == filledRange(grid) && !grid.name.empty();
    const Message what = isSheet ? "this sheet" : say("what starts with {}", firstWords(grid, part.range));
    part.leftOut.insert(part.leftOut.begin(), {say("{} is left out: {}", what, reason), {part.range}});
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
            part.leftOut.push_back(
                {say("{} ({}) is left out: it lies outside the range", rangeText(cells), firstWords(grid, cells)),
                 {cells}});
    }
}

}  // namespace importing

Message PartImport::columnsText() const {
    std::vector<Message> texts;
    std::map<std::size_t, std::vector<Message>> names;
    std::vector<std::size_t> order;
    for (std::size_t column = range.left; column < range.left + columns.size(); ++column) {
        const auto use = columns[column - range.left].use;
        if (use && !names.contains(*use)) order.push_back(*use);
        if (use) names[*use].push_back(importing::columnName(*this, column));
    }
    for (const std::size_t use : order) {
        const std::vector<Message>& own = names[use];
        texts.push_back(say("{} as {}", own.size() > 2 ? say("{} to {}", own.front(), own.back()) : listed(own),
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
            all.error({}, part.place.empty() ? fault.message : say("{}: {}", part.place, fault.message));
    }
    if (study.isNull() && !all.hasErrors()) all.error({}, "nothing in the file is used");
    all.throwIfErrors();
}

}  // namespace shopwright
