#include "core/exchange/tables/reshape.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "core/base/diagnostics.h"
#include "core/base/numbers.h"
#include "core/exchange/tables/headers.h"
#include "core/study/editing.h"
#include "core/study/field_text.h"

namespace shopwright {
namespace {

const Json& cellAt(const std::vector<Json>& row, std::size_t column) {
    static const Json blank;
    return column < row.size() ? row[column] : blank;
}

std::optional<std::size_t> columnKeyed(const Table& table, std::string_view key) {
    const auto found = std::ranges::find(table.columns, key, &Field::key);
    if (found == table.columns.end()) return std::nullopt;
    return static_cast<std::size_t>(found - table.columns.begin());
}

std::optional<std::size_t> cellNaming(const ColumnMatch& match, std::size_t column) {
    const auto found = std::ranges::find(match.columns, std::optional(column));
    if (found == match.columns.end()) return std::nullopt;
    return static_cast<std::size_t>(found - match.columns.begin());
}

bool isNothing(const Json& cell) {
    const std::string text = cellText(cell);
    return text.empty() || text == "-" || text == "\u2013" || text == "\u2014" || parseNumber(text, '.') == 0.0;
}

bool isTotal(const Json& cell) {
    const std::string bare = bareHeader(cellText(cell));
    return bare == "total" || bare == "totals" || bare == "sum" || bare == "grandtotal";
}

/// The row and the column of a matrix's corner: where most names along the row come again down the column.
std::optional<std::pair<std::size_t, std::size_t>> findCorner(const Grid& grid) {
    std::optional<std::pair<std::size_t, std::size_t>> best;
    std::size_t most = 0;
    for (std::size_t column = 0; column < 3; ++column) {
        std::map<std::string, std::size_t> lastRowOf;
        for (std::size_t row = 0; row < grid.rows.size(); ++row)
            lastRowOf[cellText(cellAt(grid.rows[row], column))] = row;
        for (std::size_t row = 0; row < std::min<std::size_t>(grid.rows.size(), 20) && !best; ++row) {
            std::set<std::string> names;
            for (std::size_t cell = column + 1; cell < grid.rows[row].size(); ++cell)
                names.insert(cellText(grid.rows[row][cell]));
            names.erase("");
            const auto again = static_cast<std::size_t>(std::ranges::count_if(
                names, [&](const std::string& name) { return lastRowOf.contains(name) && lastRowOf[name] > row; }));
            if (again >= 2 && 2 * again >= names.size() && again > most) {
                best = {row, column};
                most = again;
            }
        }
    }
    return best;
}

std::optional<Reshaped> listFromMatrix(const Table& table, const Grid& grid) {
    const auto amount = std::ranges::find_if(table.columns, isNumeric);
    if (!columnKeyed(table, "from") || !columnKeyed(table, "to") || table.grouped || amount == table.columns.end())
        return std::nullopt;
    const auto corner = findCorner(grid);
    if (!corner) return std::nullopt;
    const auto [top, left] = *corner;
    Reshaped list{{grid.name, {{"from", "to", amount->label}}},
                  {top + 1},
                  "Read as a from-to matrix: rows are starts, columns destinations."};
    std::set<std::string> starts;
    std::set<std::size_t> columnsWithNumbers;
    for (std::size_t row = top + 1; row < grid.rows.size(); ++row) {
        starts.insert(cellText(cellAt(grid.rows[row], left)));
        for (std::size_t column = 0; column < grid.rows[row].size(); ++column) {
            if (parseNumber(cellText(grid.rows[row][column]), '.')) columnsWithNumbers.insert(column);
        }
    }
    for (std::size_t row = top + 1; row < grid.rows.size(); ++row) {
        for (std::size_t column = left + 1; column < grid.rows[row].size(); ++column) {
            const Json& from = grid.rows[row][left];
            const Json& to = cellAt(grid.rows[top], column);
            if (!columnsWithNumbers.contains(column) && !starts.contains(cellText(to))) continue;  // remarks
            if (isNothing(grid.rows[row][column]) || isTotal(from) || isTotal(to) ||
                (cellText(from) == cellText(to) && !from.isNull()))
                continue;
            list.grid.rows.push_back({from, to, grid.rows[row][column]});
            list.sourceRows.push_back(row + 1);
        }
    }
    return list;
}

std::optional<Reshaped> matrixFromList(const Table& table, const Grid& grid) {
    if (!table.fixedRows || !columnKeyed(table, "to[0]")) return std::nullopt;
    const Table trips{
        .columns = {{.key = "from"},
                    {.key = "to"},
                    {.key = "value", .aliases = {"rate", "trips", "flow", "time", "travel time", "distance"}}}};
    const auto top = findHeaderRow(grid, trips);
    const ColumnMatch match = top ? matchColumns(grid.rows[*top], trips) : ColumnMatch();
    if (match.count < 3) return std::nullopt;
    Reshaped matrix{{grid.name, {{"from"}}}, {*top + 1}, "Read as a list with one row for each pair."};
    std::map<std::string, std::size_t> rowOf;
    std::map<std::string, std::size_t> columnOf;
    for (std::size_t row = *top + 1; row < grid.rows.size(); ++row) {
        if (isBlankRow(grid.rows[row])) continue;
        const auto cell = [&](std::size_t column) { return cellAt(grid.rows[row], *cellNaming(match, column)); };
        if (rowOf.try_emplace(cellText(cell(0)), matrix.grid.rows.size()).second) {
            matrix.grid.rows.push_back({cell(0)});
            matrix.sourceRows.push_back(row + 1);
        }
        if (columnOf.try_emplace(cellText(cell(1)), columnOf.size() + 1).second) matrix.grid.rows[0].push_back(cell(1));
        if (std::max(rowOf.size(), columnOf.size()) > table.columns.size())
            throw InputError(fmt::format("row {}: the list names more places than the study has", row + 1));
        std::vector<Json>& entries = matrix.grid.rows[rowOf[cellText(cell(0))]];
        entries.resize(columnOf.size() + 1);
        if (!std::exchange(entries[columnOf[cellText(cell(1))]], cell(2)).isNull()) {
            throw InputError(
                fmt::format("row {}: {} to {} is given twice", row + 1, cellText(cell(0)), cellText(cell(1))));
        }
    }
    return matrix;
}

/// Gathers the steps of each product, which may come in any order and with the product named only once.
class RouteCollector {
public:
    struct Columns {
        std::size_t id = 0;
        std::vector<std::size_t> places;
        std::optional<std::size_t> number;
        std::vector<std::size_t> kept;  // the product's own data
    };

    explicit RouteCollector(Columns columns) : columns_(std::move(columns)) {}

    void add(const std::vector<Json>& row, std::size_t rowNumber, const std::vector<Json>& header) {
        const std::string id = cellText(cellAt(row, columns_.id));
        if (!id.empty() || routes_.empty()) current_ = indexOf_.try_emplace(id, routes_.size()).first->second;
        if (current_ == routes_.size()) routes_.push_back({rowNumber, std::vector<Json>(columns_.kept.size())});
        Route& route = routes_[current_];
        for (std::size_t index = 0; index < columns_.kept.size(); ++index) {
            const Json& cell = cellAt(row, columns_.kept[index]);
            if (route.kept[index].isNull()) route.kept[index] = cell;
            if (!cell.isNull() && cellText(cell) != cellText(route.kept[index])) {
                throw InputError(fmt::format(
                    "row {}, {}: \"{}\" differs from \"{}\" in an earlier row of the same product", rowNumber,
                    cellText(header[columns_.kept[index]]), cellText(cell), cellText(route.kept[index])));
            }
        }
        if (columns_.places.size() == 1 && cellText(cellAt(row, columns_.places[0])).empty()) {
            throw InputError(
                fmt::format("row {}, {}: the step names no place", rowNumber, cellText(header[columns_.places[0]])));
        }
        for (const std::size_t column : columns_.places) {
            if (const std::string place = cellText(cellAt(row, column)); !place.empty())
                addStep(route, place, row, rowNumber);
        }
    }

    void writeTo(Reshaped& result, const Field& routeField) const {
        for (const Route& route : routes_) {
            Json places = Json::array();
            for (const auto& [number, place] : route.steps) places.push(place);
            result.grid.rows.emplace_back(route.kept).emplace_back(fieldText(routeField, places, '.'));
            result.sourceRows.push_back(route.firstRow);
        }
    }

private:
    struct Route {
        std::size_t firstRow = 0;
        std::vector<Json> kept;
        std::map<double, std::string> steps;
    };

    void addStep(Route& route, const std::string& place, const std::vector<Json>& row, std::size_t rowNumber) const {
        std::string written =
            columns_.number ? cellText(cellAt(row, *columns_.number)) : std::to_string(route.steps.size());
        const auto number = parseNumber(
            std::string_view(written).substr(std::min(written.find_first_of("0123456789"), written.size())), '.');
        if (!number)
            throw InputError(fmt::format("row {}: expected the number of the step, found \"{}\"", rowNumber, written));
        if (!route.steps.emplace(*number, place).second)
            throw InputError(fmt::format("row {}: the product has step {} twice", rowNumber, written));
    }

    Columns columns_;
    std::vector<Route> routes_;
    std::map<std::string, std::size_t> indexOf_;
    std::size_t current_ = 0;
};

bool isNumberedStep(const Json& header) {
    const std::string bare = bareHeader(cellText(header));
    const std::size_t stem = bare.find_last_not_of("0123456789") + 1;
    const std::set<std::string> stems{"step", "op", "operation", "machine", "cell", "station", "stop"};
    return stem < bare.size() && stems.contains(bare.substr(0, stem));
}

std::optional<Reshaped> routesFromSteps(const Table& table, const Grid& grid) {
    const auto route = columnKeyed(table, "route");
    const auto id = idColumn(table);
    if (!route || !id || table.columns[*route].type != FieldType::ReferenceList) return std::nullopt;
    Table steps = table;
    steps.columns[*route].aliases.clear();
    steps.columns.push_back({.key = "place",
                             .aliases = {"machine", "cell", "station", "work centre", "work center", "resource",
                                         "department", "location"}});
    steps.columns.push_back({.key = "step",
                             .aliases = {"sequence", "seq", "operation", "op", "step no", "operation no", "op no",
                                         "step number", "operation number", "position"}});
    const auto top = findHeaderRow(grid, steps);
    if (!top) return std::nullopt;
    const std::vector<Json>& header = grid.rows[*top];
    const ColumnMatch match = matchColumns(header, steps);
    if (!cellNaming(match, *id) || cellNaming(match, *route)) return std::nullopt;

    RouteCollector::Columns columns{.id = *cellNaming(match, *id)};
    Reshaped result{{grid.name, {{}}}, {*top + 1}, "Read as one column for each step of a route."};
    for (std::size_t cell = 0; cell < header.size(); ++cell) {
        if (isNumberedStep(header[cell])) columns.places.push_back(cell);
        if (match.columns[cell].value_or(table.columns.size()) >= table.columns.size() ||
            table.columns[*match.columns[cell]].type == FieldType::NumberList)
            continue;
        columns.kept.push_back(cell);
        result.grid.rows[0].push_back(header[cell]);
    }
    if (const auto place = cellNaming(match, table.columns.size()); place && columns.places.empty()) {
        columns.places = {*place};
        columns.number = cellNaming(match, table.columns.size() + 1);
        result.how = "Read as one row for each step of a route.";
    }
    if (columns.places.empty()) return std::nullopt;
    result.grid.rows[0].emplace_back(table.columns[*route].label);
    RouteCollector collector(columns);
    for (std::size_t row = *top + 1; row < grid.rows.size(); ++row) {
        if (!isBlankRow(grid.rows[row]) && grid.rows[row] != header) collector.add(grid.rows[row], row + 1, header);
    }
    collector.writeTo(result, table.columns[*route]);
    return result;
}

/// A last row that holds the word Total and otherwise only numbers.
bool endsInTotals(const Grid& grid) {
    if (grid.rows.size() < 3) return false;
    const std::vector<Json>& last = grid.rows.back();
    const auto isFigure = [](const Json& cell) { return cellText(cell).empty() || parseNumber(cellText(cell), '.'); };
    const auto word = std::ranges::find_if_not(last, isFigure);
    return word != last.end() && isTotal(*word) && std::all_of(word + 1, last.end(), isFigure);
}

Reshaped inShapeOf(const Table& table, const Grid& grid) {
    if (auto routes = routesFromSteps(table, grid)) return std::move(*routes);
    if (auto matrix = matrixFromList(table, grid)) return std::move(*matrix);
    const auto top = findHeaderRow(grid, table);
    if (!top || matchColumns(grid.rows[*top], table).count < 2) {
        if (auto list = listFromMatrix(table, grid)) return std::move(*list);
    }
    Reshaped same{grid, std::vector<std::size_t>(grid.rows.size())};
    std::iota(same.sourceRows.begin(), same.sourceRows.end(), 1);
    return same;
}

}  // namespace

Reshaped reshapeFor(const Table& table, Grid grid) {
    while (!grid.rows.empty() && isBlankRow(grid.rows.back())) grid.rows.pop_back();
    if (!endsInTotals(grid)) return inShapeOf(table, grid);
    grid.rows.pop_back();
    Reshaped result = inShapeOf(table, grid);
    result.how += std::string(result.how.empty() ? "" : " ") + "The last row, of totals, is left out.";
    return result;
}

}  // namespace shopwright
