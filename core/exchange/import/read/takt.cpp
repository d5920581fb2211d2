#include <algorithm>

#include "core/base/wording.h"
#include "core/exchange/import/read/part_reader.h"
#include "core/exchange/tables/blocks.h"
#include "core/exchange/tables/vocabulary.h"

namespace shopwright::importing {
namespace {

/// What follows `Takt:` in its cell, or else in the next two, with the unit of its brackets: `2.5 min`.
std::string taktAt(const Grid& grid, std::size_t row, std::size_t column) {
    const std::string text = cellText(grid.at(row, column));
    const std::size_t colon = std::min(text.find_first_of(":="), text.size());
    const Header label = headerOf(text.substr(0, colon));
    if (!means(label.bare, "takttime")) return {};
    std::string value(trimmed(text.substr(std::min(colon + 1, text.size()))));
    if (value.empty()) value = cellText(grid.at(row, ++column));
    if (!looksNumeric(value)) return {};
    const std::string after = cellText(grid.at(row, column + 1));
    const std::string unit = unitNamed(after) ? after : label.unit;
    return unit.empty() || value.back() < '0' || value.back() > '9' ? value : value + ' ' + unit;
}

}  // namespace

void readTakt(PartReader& reader, const std::vector<std::size_t>& rows) {
    const auto times = reader.columnOf("time");
    if (!times) return;
    const std::set<std::size_t> tasks(rows.begin(), rows.end());
    for (std::size_t row = 0; row < reader.grid.rows.size(); ++row) {
        if (tasks.contains(row) || row == reader.part.headerRow) continue;
        for (std::size_t column = 0; column < reader.grid.rows[row].size(); ++column) {
            const std::string written = taktAt(reader.grid, row, column);
            const Json takt = written.empty() ? Json() : reader.amount(row, *times, written);
            if (takt.number(0) <= 0) continue;
            Target& target = reader.filling.target;
            target.setStudy(Json(target.study()).erase("demand").set("cycle_time", takt));
            return reader.note(say("The cycle time, {}, is taken from {}.", written, rowsText({row})));
        }
    }
}

}  // namespace shopwright::importing
