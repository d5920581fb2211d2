#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "core/base/numbers.h"
#include "core/base/wording.h"
#include "core/exchange/import/read/part_reader.h"
#include "core/exchange/tables/blocks.h"
#include "core/exchange/tables/headers.h"
#include "core/exchange/tables/vocabulary.h"
#include "core/study/editing.h"
#include "core/study/field_text.h"

namespace shopwright::importing {
namespace {

struct RouteStep {
    std::string place;
    Json time;
    double number = 0;
    CellPlace cell;
};

struct Routing {
    std::size_t row = 0;
    Json values = Json::object();  // the product's own
    std::vector<RouteStep> steps;
};

/// Whether the numbers can be the order of steps: 1, 2, 3 or 10, 20, 30, in any order.
bool countsSteps(std::vector<double> numbers) {
    std::ranges::sort(numbers);
    const bool inTens = std::ranges::all_of(numbers, [](double number) { return std::fmod(number, 10) == 0; });
    for (std::size_t index = 0; index < numbers.size(); ++index) {
        if (numbers[index] != static_cast<double>(index + 1) * (inTens ? 10 : 1)) return false;
    }
    return true;
}

class RouteReader {
public:
    explicit RouteReader(PartReader& reader)
        : reader_(reader),
          asLists_(holdsRouteLists(reader.table())),
          owners_(asLists_ ? reader.table() : *reader.filling.target.tableDefining(reader.table().columns[0].ids)),
          space_(fieldKeyed(reader.table(), asLists_ ? "route" : "station")->ids),
          ownColumns_(reader.plainColumns()),
          rows_(reader.listRows()) {}

    void run() {
        reader_.prepare(rows_);
        switch (reader_.part.shape) {
        case Shape::StepTimes: return readTimes();
        case Shape::StepRows: readStepRows(); break;
        case Shape::StepColumns: readStepColumns(); break;
        default: readIncidence();
        }
        reader_.settleNames();
        write();
    }

private:
    /// The product that a row names, or else that of the row above.
    Routing& routingOf(std::size_t row) {
        const auto idColumn = reader_.columnOf("id");
        const std::string id =
            idColumn ? reader_.value(row, *idColumn).text() : fmt::format("Product {}", routings_.size() + 1);
        if (!id.empty() || routings_.empty()) current_ = indexOf_.try_emplace(id, routings_.size()).first->second;
        if (current_ == routings_.size()) routings_.push_back({row});
        Routing& routing = routings_[current_];
        if (!idColumn) routing.values.set("id", id);
        for (const std::size_t column : ownColumns_) {
            const std::string& key = reader_.fieldOf(column).key;
            const Json value = reader_.value(row, column);
            if (routing.values[key].isNull()) routing.values.set(key, value);
            if (value.isNull() || value == routing.values[key]) continue;
            reader_.misread({row, column}, "differs",
                            say("\"{}\" differs from \"{}\" in an earlier row of the same product; make them "
                                "agree, or leave the column out",
                                cellText(value), cellText(routing.values[key])));
        }
        return routing;
    }

    Routing& newRoutingOf(std::size_t row) {
        const std::size_t before = routings_.size();
        Routing& routing = routingOf(row);
        if (routings_.size() == before)
            reader_.misread(
                {row, reader_.columnOf("id")}, "again",
                say("\"{}\" has a row already; in this shape each product has one", routing.values["id"].text()));
        return routing;
    }

    void readStepRows() {
        const std::size_t place = *reader_.columnOf(key::place);
        const auto order = reader_.columnOf(key::order);
        const auto time = reader_.columnOf(key::time);
        const auto base = reader_.columnOf(key::base);
        const auto isEmpty = [this](std::size_t row, std::optional<std::size_t> column) {
            return !column || isBlank(reader_.grid.at(row, *column));
        };
        for (const std::size_t row : rows_) {
            Routing& routing = routingOf(row);
            if (isEmpty(row, place)) {
                // A product may have a row of its own above its steps.
                if (!isEmpty(row, order) || !isEmpty(row, time))
                    reader_.misread({row, place}, "empty", "the step names no place");
                continue;
            }
            const std::string written = reader_.text(row, place);
            const std::string name = reader_.filling.target.names(space_).byNumber(written).value_or(written);
            if (name.empty()) continue;
            RouteStep step{reader_.nameIn(space_, looksNumeric(written) ? name : written, {row, place}),
                           time ? reader_.value(row, *time) : Json(),
                           0,
                           {row}};
            if (order) step.number = stepNumber(reader_, row, *order).value_or(-static_cast<double>(row));
            const double pieces = base ? reader_.value(row, *base).number(1) : 1;
            if (pieces <= 0) reader_.misread({row, base}, "base", "expected a quantity above 0");
            if (pieces > 0 && pieces != 1 && step.time.isNumber())
                step.time = withoutRoundingNoise(step.time.number() / pieces);
            routing.steps.push_back(std::move(step));
        }
        if (order) return sortSteps(order);
        doubtUnnamedOrder();
        reader_.note("No column numbers the steps, so they are taken in the order of the rows.");
    }

    void sortSteps(std::optional<std::size_t> column) {
        for (Routing& routing : routings_) {
            std::ranges::stable_sort(routing.steps, {}, &RouteStep::number);
            const auto twice = std::ranges::adjacent_find(routing.steps, {}, &RouteStep::number);
            if (twice == routing.steps.end()) continue;
            reader_.misread({twice[1].cell.row, column ? column : twice[1].cell.column}, "twice",
                            say("\"{}\" has step {} twice; keep one route for each product",
                                routing.values["id"].text(), exactText(twice->number, '.')));
        }
    }

    /// An unused column that numbers each product's steps, and in another order than the rows, would change the routes.
    void doubtUnnamedOrder() {
        const PartImport& part = reader_.part;
        for (std::size_t column = part.range.left; column < part.range.right; ++column) {
            if (part.columns[column - part.range.left].use || part.columns[column - part.range.left].chosen) continue;
            bool reorders = false;
            const bool numbersAll = std::ranges::all_of(routings_, [&](const Routing& routing) {
                std::vector<double> numbers;
                for (const RouteStep& step : routing.steps)
                    numbers.push_back(parseNumber(cellText(reader_.grid.at(step.cell.row, column)), '.').value_or(-1));
                reorders = reorders || !std::ranges::is_sorted(numbers);
                return countsSteps(numbers);
            });
            if (numbersAll && reorders)
                reader_.misread({part.headerRow.value_or(part.firstDataRow), column}, "order",
                                "this column seems to number the steps; use it as \"Step number\", or leave it out");
        }
    }

    std::vector<Json> timesIn(std::size_t row, const std::vector<std::size_t>& columns) {
        std::vector<Json> times;
        for (const std::size_t column : columns) {
            const std::string text = columns.size() == 1 ? reader_.text(row, column) : "";
            const auto listed = parseField({.type = FieldType::NumberList}, joined(splitList(text), " "), '.');
            if (!listed || listed->size() < 2) times.push_back(reader_.value(row, column));
            for (std::size_t index = 0; listed && listed->size() > 1 && index < listed->size(); ++index)
                times.push_back(reader_.amount(row, column, (*listed)[index]));
        }
        return times;
    }

    /// `M1 (5)` is a step with its time.
    void addSteps(Routing& routing, CellPlace cell) {
        const Names& places = reader_.filling.target.names(space_);
        std::string text = reader_.text(cell.row, *cell.column);
        if (text.empty() || (standsForNothing(text) && !places.has(text))) return;
        for (std::size_t at = text.find(") "); at != std::string::npos && !places.one(text);
             at = text.find(") ", at + 1))
            text[at + 1] = ',';
        for (std::string entry : places.list(text, Names::Listing::Route)) {
            const Header timed = headerOf(entry);
            const auto time = timed.bracketed && !places.has(entry) ? parseNumber(timed.unit, '.') : std::nullopt;
            if (time) entry = trimmed(entry.substr(0, entry.find_last_of("([")));
            routing.steps.push_back(
                {reader_.nameIn(space_, places.byNumber(entry).value_or(entry), cell), time, 0, cell});
        }
    }

    void readStepColumns() {
        const std::vector<std::size_t> places = reader_.columnsOf(key::place);
        const std::vector<std::size_t> timeColumns = reader_.columnsOf(key::time);
        for (const std::size_t row : rows_) {
            Routing& routing = newRoutingOf(row);
            const bool paired = places.size() > 1 && places.size() == timeColumns.size();
            for (std::size_t index = 0; index < places.size(); ++index) {
                const std::size_t before = routing.steps.size();
                addSteps(routing, {row, places[index]});
                if (!paired) continue;
                const Json time = reader_.value(row, timeColumns[index]);
                if (routing.steps.size() == before + 1) routing.steps.back().time = time;
                if (routing.steps.size() != before + 1 && time.number() != 0)
                    reader_.misread({row, timeColumns[index]}, "alone", "this time belongs to no single step");
            }
            if (!paired && !timeColumns.empty()) setTimes(routing.steps, timesIn(row, timeColumns), row);
        }
    }

    void setTimes(std::vector<RouteStep>& steps, std::vector<Json> times, std::size_t row) {
        while (times.size() > steps.size() && times.back().number() == 0) times.pop_back();
        if (times.size() != steps.size())
            return reader_.misread(
                {row}, "count",
                say("the route has {} but {}", counted(steps.size(), "step"), counted(times.size(), "time")));
        for (std::size_t index = 0; index < steps.size(); ++index) steps[index].time = times[index];
    }

    void addVisits(Routing& routing, const std::string& place, CellPlace cell) {
        const std::string text = reader_.text(cell.row, *cell.column);
        if (text.empty() || standsForNothing(text) || parseNumber(text, '.') == 0.0 ||
            parseField({.type = FieldType::Flag}, text, '.') == Json(false))
            return;
        const bool isMark =
            !looksNumeric(text) && (text.size() <= 3 || parseField({.type = FieldType::Flag}, text, '.'));
        const auto numbers =
            isMark ? std::optional(Json::array({1})) : parseField({.type = FieldType::NumberList}, text, '.');
        if (!numbers)
            reader_.misread(
                cell, "visit",
                say("expected the number of a step, a time or a cross, found \"{}\"", cutToBytes(text, 60)));
        const Json visits = numbers.value_or(Json());
        for (const Json& number : visits.items()) routing.steps.push_back({place, {}, number.number(), cell});
    }

    void readIncidence() {
        const std::vector<std::size_t> columns = reader_.columnsOf(key::entry);
        const std::size_t top = reader_.part.headerRow.value_or(reader_.part.firstDataRow);
        const bool turned = reader_.part.shape == Shape::MachinesByParts;
        std::vector<std::string> names;
        for (const std::size_t column : columns) {
            const std::string& header = reader_.headerOf(column);
            if (header.empty()) reader_.misread({top, column}, "name", "this column needs a name");
            if (turned) routings_.push_back({top, Json::object({{"id", header}})});
            if (!turned) names.push_back(reader_.nameIn(space_, header, {top, column}));
        }
        for (const std::size_t row : rows_) {
            Routing* own = turned ? nullptr : &newRoutingOf(row);
            const std::string place = turned ? reader_.value(row, *reader_.columnOf(key::place)).text() : "";
            for (std::size_t index = 0; index < columns.size(); ++index)
                addVisits(own ? *own : routings_[index], own ? names[index] : place, {row, columns[index]});
        }
        interpretVisits();
    }

    /// The entries are all crosses, all step numbers, or else times.
    void interpretVisits() {
        std::size_t numbered = 0;
        bool crosses = true;
        for (const Routing& routing : routings_) {
            std::vector<double> numbers;
            for (const RouteStep& step : routing.steps) numbers.push_back(step.number);
            numbered += countsSteps(numbers);
            crosses = crosses && std::ranges::count(numbers, 1.0) == std::ssize(numbers);
        }
        if (crosses)
            return reader_.note(
                "The matrix says which machines a product visits, but not in which order: routes follow the order of "
                "the machines.");
        if (2 * numbered > routings_.size()) {
            sortSteps(std::nullopt);
            return reader_.note("The entries are read as the numbers of the steps.");
        }
        for (Routing& routing : routings_) {
            for (std::size_t index = 0; index < routing.steps.size(); ++index) {
                RouteStep& step = routing.steps[index];
                step.time = step.number;
                const bool shares = index > 0 && routing.steps[index - 1].cell.row == step.cell.row &&
                                    routing.steps[index - 1].cell.column == step.cell.column;
                if (shares)
                    reader_.misread(
                        step.cell, "list",
                        "the entries seem to be times, but this one is a list; write decimals with a point");
            }
        }
        reader_.note(
            "The entries do not number the steps, so they are read as times, in the study's unit; routes follow the "
            "order of the machines.");
    }

    /// Gives times to the routes that the study has by now.
    void readTimes() {
        Target& target = reader_.filling.target;
        Json products = rowValues(owners_, target.study());
        const std::vector<std::size_t> columns = reader_.columnsOf(key::time);
        const bool byMachine = target.names(space_).has(reader_.headerOf(columns[0]));
        const auto id = reader_.columnOf("id");
        for (std::size_t turn = 0; turn < std::min<std::size_t>(rows_.size(), 20'000); ++turn) {
            const std::size_t row = rows_[turn];
            const auto index = id                       ? products.indexOfId(reader_.value(row, *id).text())
                               : turn < products.size() ? std::optional(turn)
                                                        : std::nullopt;
            if (!index) {
                reader_.misread(
                    {row, id}, "route",
                    "these times belong to no route; import the machines of each product first, or with them");
                continue;
            }
            Routing routing{row, products[*index]};
            for (const Json& step : routing.values["route"].items())
                routing.steps.push_back({step["station"].textOr(step.text())});
            std::vector<Json> times = timesIn(row, columns);
            if (byMachine) times = timesByMachine(routing, row, columns);
            setTimes(routing.steps, times, row);
            products.setItem(*index, valuesOf(routing));
        }
        if (rows_.size() > 20'000)
            reader_.misread({rows_[20'000]}, "size", "a matrix of times can have 20,000 rows at most");
        reader_.part.rowCount = rows_.size();
        target.setStudy(owners_.write(target.study(), products.items()));
    }

    std::vector<Json> timesByMachine(const Routing& routing, std::size_t row, const std::vector<std::size_t>& columns) {
        std::vector<Json> times(routing.steps.size());
        for (const std::size_t column : columns) {
            const Json time = reader_.value(row, column);
            bool visited = false;
            for (std::size_t step = 0; step < times.size(); ++step) {
                if (routing.steps[step].place != reader_.headerOf(column)) continue;
                times[step] = time;
                visited = true;
            }
            if (!visited && time.number() != 0)
                reader_.misread({row, column}, "unvisited", "the product's route does not visit this machine");
        }
        return times;
    }

    Json valuesOf(const Routing& routing) {
        Json route = Json::array();
        Json times = Json::array();
        std::size_t timed = 0;
        for (const RouteStep& step : routing.steps) {
            Json entry = asLists_ ? Json(step.place) : Json::object({{"station", step.place}});
            route.push(asLists_ || step.time.isNull() ? entry : entry.set("time", step.time));
            times.push(step.time.number(0));
            timed += !step.time.isNull();
        }
        Json values = Json(routing.values).set("route", route);
        if (!asLists_) return values;
        if (timed > 0 && timed < times.size())
            reader_.note("A step without a time, in a route that has times, gets 0.");
        return timed > 0 ? values.set("times", times) : values;
    }

    void write() {
        std::vector<Json> rows;
        std::vector<CellPlace> places;
        for (Routing& routing : routings_) {
            rows.push_back(valuesOf(routing));
            places.push_back({routing.row});
            std::vector<CellPlace> cells;
            for (const RouteStep& step : std::exchange(routing.steps, {})) cells.push_back(step.cell);
            if (!asLists_)
                reader_.filling.setOrigins(reader_.part, reader_.table().name, routing.values["id"].text(), cells);
        }
        reader_.part.rowCount = asLists_ || reader_.part.shape != Shape::StepRows ? rows.size() : rows_.size();
        reader_.filling.write(reader_.part, owners_.name, std::move(rows), places);
    }

    PartReader& reader_;
    bool asLists_;
    Table owners_;
    std::string space_;
    std::vector<std::size_t> ownColumns_;
    std::vector<std::size_t> rows_;
    std::vector<Routing> routings_;
    std::unordered_map<std::string, std::size_t> indexOf_;
    std::size_t current_ = 0;
};

}  // namespace

void readRoutes(PartReader& reader) {
    RouteReader(reader).run();
}

}  // namespace shopwright::importing
