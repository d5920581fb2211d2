
#include <algorithm>
#include <set>

#include "core/base/wording.h"
#include "core/exchange/import/read/part_reader.h"
#include "core/exchange/tables/blocks.h"
#include "core/exchange/tables/headers.h"

namespace shopwright::importing {
namespace {

std::vector<std::string> tasksListed(const Names& tasks, const std::string& text) {
    const std::string bare = bareHeader(text);
    const bool meansNone = text.empty() || standsForNothing(text) || text == "0" || bare == "start" || bare == "end";
    if (meansNone && !tasks.one(text)) return {};
    std::vector<std::string> named = tasks.list(text, Names::Listing::Set);
    for (std::string& task : named) {
        // Project planners write `5FS`, finish to start, for a plain predecessor.
        if (task.ends_with("FS") && !tasks.has(task)) task = tasks.one(task.substr(0, task.size() - 2)).value_or(task);
    }
    return named;
}

/// Lists may call the tasks by their names, or by what another column holds, such as a running number.
Names namesThatTheListsUse(PartReader& reader, const std::vector<std::size_t>& rows,
                           const std::vector<std::string>& tasks, const std::vector<std::size_t>& lists) {
    constexpr std::size_t rowsSampled = 200;
    const auto namedBy = [&](std::optional<std::size_t> column) {
        Names names;
        for (std::size_t index = 0; index < rows.size(); ++index) {
            names.add(tasks[index]);
            if (column) names.addAlias(cellText(reader.grid.at(rows[index], *column)), tasks[index]);
        }
        return names;
    };
    const auto misses = [&](const Names& names) {
        std::size_t count = 0;
        for (std::size_t index = 0; index < std::min(rows.size(), rowsSampled); ++index) {
            for (const std::string& task : tasksListed(names, cellText(reader.grid.at(rows[index], lists[0]))))
                count += !names.has(task);
        }
        return count;
    };
    Names best = namedBy(std::nullopt);
    std::size_t fewest = misses(best);
    std::optional<std::size_t> keyColumn;
    const CellRange range = reader.part.range;
    for (std::size_t column = range.left; fewest > 0 && column < std::min(range.right, range.left + 8); ++column) {
        const bool isUsed = reader.part.columns[column - range.left].use.has_value();
        if (isUsed && reader.fieldOf(column).key != "name") continue;
        Names other = namedBy(column);
        if (const std::size_t count = misses(other); 2 * count < fewest) {
            best = std::move(other);
            fewest = count;
            keyColumn = column;
        }
    }
    if (keyColumn && !reader.part.columns[*keyColumn - range.left].use) {
        reader.part.columns[*keyColumn - range.left].use = reader.part.uses.size();
        reader.part.uses.push_back({{.key = key::numbers, .label = "Number in the lists"}});
        for (const std::size_t row : rows) static_cast<void>(reader.text(row, *keyColumn));  // reports faulty cells
    }
    return best;
}

}  // namespace

void readPrecedence(PartReader& reader, const std::vector<std::size_t>& rows, const std::vector<std::string>& tasks) {
    std::vector<std::size_t> lists = reader.columnsOf(key::predecessors);
    const std::size_t predecessorColumns = lists.size();
    for (const std::size_t column : reader.columnsOf(key::successors)) lists.push_back(column);
    if (lists.empty()) return;
    const Names names = namesThatTheListsUse(reader, rows, tasks, lists);
    std::vector<Json> arcs;
    std::vector<CellPlace> places;
    std::set<std::pair<std::string, std::string>> seen;
    for (std::size_t index = 0; index < rows.size(); ++index) {
        for (std::size_t list = 0; list < lists.size(); ++list) {
            const CellPlace place{rows[index], lists[list]};
            for (const std::string& other : tasksListed(names, reader.text(place.row, lists[list]))) {
                if (!names.has(other)) {
                    reader.misread(place, "task",
                                   say("the list has no task \"{}\"; part several with commas{}", cutToBytes(other, 60),
                                       seen.size() < 500 ? suggestion(other, tasks) : ""));
                    continue;
                }
                const auto arc =
                    list < predecessorColumns ? std::pair(other, tasks[index]) : std::pair(tasks[index], other);
                if (!seen.insert(arc).second) continue;
                arcs.push_back(
                    Json::object({{"before", Json::array({arc.first})}, {"after", Json::array({arc.second})}}));
                places.push_back(place);
            }
        }
    }
    reader.note(say("The table \"Precedence\" is replaced too, by {}.", counted(arcs.size(), "rule")));
    reader.filling.write(reader.part, "precedence", std::move(arcs), places);
}

}  // namespace shopwright::importing
