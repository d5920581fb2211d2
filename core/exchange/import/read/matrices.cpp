
#include <algorithm>
#include <cmath>
#include <set>

#include "core/base/wording.h"
#include "core/exchange/import/fit/block.h"
#include "core/exchange/import/read/part_reader.h"
#include "core/exchange/tables/blocks.h"
#include "core/exchange/tables/vocabulary.h"
#include "core/study/editing.h"
#include "core/study/field_text.h"

namespace shopwright::importing {
namespace {

struct MatrixEntry {
    std::string from;
    std::string to;
    Json value;
    CellPlace cell;
};

class MatrixReader {
public:
    explicit MatrixReader(PartReader& reader)
        : reader_(reader),
          part_(reader.part),
          space_(reader.table().columns[0].ids),
          columns_(reader.columnsOf(key::entry)) {}

    void run() {
        part_.shape == Shape::Pairs ? readPairs() : readEntries();
        reader_.settleNames();
        if (!diagonal_.empty())
            part_.leftOut.push_back({"the diagonal is left out: it pairs each place with itself", diagonal_});
        writeAreas();
        if (holdsDistanceRules(reader_.table())) return writeRules();
        reader_.table().fixedRows ? writeMatrix() : writeList();
    }

private:
    [[nodiscard]] const Names& names() const { return reader_.filling.target.names(space_); }

    void readPairs() {
        const std::vector<std::size_t> rows = reader_.listRows();
        reader_.prepare(rows);
        const std::size_t from = *reader_.columnOf("from");
        const std::size_t to = *reader_.columnOf("to");
        std::set<std::pair<std::string, std::string>> seen;
        for (const std::size_t row : rows) {
            const MatrixEntry& entry = entries_.emplace_back(MatrixEntry{reader_.value(row, from).text(),
                                                                         reader_.value(row, to).text(),
                                                                         reader_.value(row, columns_[0]),
                                                                         {row, columns_[0]}});
            if (entry.from.empty() || entry.to.empty()) {
                reader_.misread({row, entry.from.empty() ? from : to}, "name", "expected a name");
            } else if (!seen.emplace(entry.from, entry.to).second) {
                reader_.misread({row}, "twice", say("{} to {} is given twice", entry.from, entry.to));
            }
        }
        part_.rowCount = rows.size();
    }

    /// Without totals and notes, and up to where the names start over.
    std::vector<std::size_t> matrixRows(std::optional<std::size_t> labels) {
        std::vector<std::size_t> rows;
        std::set<std::string> seen;
        std::set<std::string> headers;
        for (const std::size_t column : columns_) headers.insert(folded(reader_.headerOf(column)));
        bool secondTable = false;
        for (std::size_t row = part_.firstDataRow; row < part_.range.bottom; ++row) {
            if (filledCells(reader_.grid, row, part_.range) == 0) continue;
            const std::string label = labels ? cellText(reader_.grid.at(row, *labels)) : "";
            const auto isEntry = [&](std::size_t column) {
                return looksNumeric(reader_.grid.at(row, column)) || closenessLetter(reader_.grid.at(row, column));
            };
            const auto isHeader = [&](std::size_t column) {
                return cellText(reader_.grid.at(row, column)) == reader_.headerOf(column);
            };
            const bool isPlace =
                !label.empty() &&
                (names().one(label) || (headers.contains(folded(label)) && !means(bareHeader(label), "total")));
            secondTable = secondTable || (part_.headerRow && !isPlace && std::ranges::all_of(columns_, isHeader));
            if (secondTable) {
                reader_.leaveOutRow(row, "a second table");
            } else if (labels && !isPlace &&
                       (mentions(label, "total") || (label.empty() && row + 1 == part_.range.bottom))) {
                reader_.leaveOutRow(row, "totals");
            } else if (labels && !isPlace && std::ranges::none_of(columns_, isEntry) &&
                       (part_.headerRow && !headers.contains("1"))) {
                reader_.leaveOutRow(row, "a note");
            } else if (labels && (label.empty() || !seen.insert(label).second)) {
                reader_.misread(
                    {row, labels}, "name",
                    label.empty()
                        ? "this row of the matrix has no name"
                        : say("\"{}\" has a row already; if a second table starts here, choose the range of the first",
                              label));
            } else {
                rows.push_back(row);
            }
        }
        return rows;
    }

    /// The study's own things in their order, for a matrix that names none.
    std::vector<std::string> namesInOrder(std::size_t count) {
        Target& target = reader_.filling.target;
        std::vector<std::string> ids = names().ids();
        if (const Table* owner = target.tableDefining(space_); owner && ids.size() != count)
            ids = idsOf(rowValues(*owner, target.study()));
        if (ids.empty()) {
            for (std::size_t number = 1; number <= count; ++number)
                ids.push_back(reader_.nameIn(space_, std::to_string(number), {part_.firstDataRow}));
        } else if (ids.size() != count) {
            reader_.misread({part_.firstDataRow}, "size",
                            say("the matrix has no names, and {} for the study's {}; give its rows and columns names",
                                counted(count, "row"), ids.size()));
            ids.resize(count);
        } else {
            reader_.note(say("The matrix has no names that the study knows, so it is taken in the study's order: {}.",
                             listed(ids)));
        }
        return ids;
    }

    /// 1, 2, 3, or from 0, none of them a name of the study.
    [[nodiscard]] bool onlyCounts(const std::vector<std::string>& labels) const {
        const std::size_t first = !labels.empty() && labels[0] == "0" ? 0 : 1;
        for (std::size_t index = 0; index < labels.size(); ++index) {
            if (labels[index] != std::to_string(first + index) || names().one(labels[index])) return false;
        }
        return !names().ids().empty() || first == 1;
    }

    /// Rows such as `3. Press`, under columns that are only numbered. Says whether they were so.
    bool takeNumbersOff(std::vector<std::string>& starts, const std::vector<std::string>& ends) const {
        std::vector<std::string> bare;
        for (std::size_t index = 0; index < starts.size(); ++index) {
            const auto name = nameAfterNumber(starts[index], index + 1);
            if (!name || (index < ends.size() && ends[index] != std::to_string(index + 1))) return false;
            bare.push_back(names().one(starts[index]).value_or(*name));
        }
        starts = bare;
        return !bare.empty();
    }

    void readEntries() {
        const auto labels = reader_.columnOf(key::names);
        const auto numbers = reader_.columnOf(key::numbers);
        const std::vector<std::size_t> rows = matrixRows(labels);
        reader_.prepare(rows);
        std::vector<std::string> starts;
        std::vector<std::string> ends;
        for (std::size_t index = 0; labels && index < rows.size(); ++index)
            starts.push_back(reader_.text(rows[index], *labels));
        for (std::size_t index = 0; part_.headerRow && index < columns_.size(); ++index)
            ends.push_back(reader_.headerOf(columns_[index]));
        const bool rowsAreNamed = labels && !onlyCounts(starts);
        const bool rowsHoldNumbers = takeNumbersOff(starts, ends);
        const bool columnsAreNamed = part_.headerRow && !rowsHoldNumbers && (numbers || !onlyCounts(ends));
        for (std::size_t index = 0; rowsAreNamed && index < rows.size(); ++index)
            starts[index] = reader_.nameIn(space_, starts[index], {rows[index], labels});
        std::map<std::string, std::string> byNumber;
        for (std::size_t index = 0; numbers && rowsAreNamed && index < rows.size(); ++index)
            byNumber[reader_.text(rows[index], *numbers)] = starts[index];
        for (std::size_t index = 0; columnsAreNamed && index < ends.size(); ++index)
            ends[index] = byNumber.contains(ends[index])
                              ? byNumber[ends[index]]
                              : reader_.nameIn(space_, ends[index], {*part_.headerRow, columns_[index]});
        if (!rowsAreNamed) starts = columnsAreNamed ? ends : namesInOrder(rows.size());
        if (!columnsAreNamed) ends = starts;
        // A triangle without its diagonal is one column short.
        if (starts.size() != rows.size() || ends.size() < columns_.size() ||
            ends.size() > columns_.size() + (rowsAreNamed ? 1 : 0)) {
            return reader_.misread({part_.firstDataRow}, "size",
                                   say("the matrix has {} but {}; give both their names, or choose its range",
                                       counted(rows.size(), "row"), counted(columns_.size(), "column")));
        }
        for (std::size_t row = 0; row < rows.size(); ++row) {
            for (std::size_t column = 0; column < columns_.size(); ++column)
                readEntry(starts[row], ends[column], {rows[row], columns_[column]});
        }
        const auto area = reader_.columnOf("area");
        for (std::size_t row = 0; area && row < rows.size(); ++row)
            areas_[starts[row]] = reader_.value(rows[row], *area);
        part_.rowCount = rows.size();
        if (!holdsDistanceRules(reader_.table())) reader_.note("Rows are starts, and columns destinations.");
    }

    void readEntry(const std::string& from, const std::string& to, CellPlace place) {
        const Json& cell = reader_.grid.at(place.row, *place.column);
        if (isBlank(cell)) return;
        const bool isChart = holdsDistanceRules(reader_.table());
        if (from == to && (isChart || !reader_.table().fixedRows || !looksNumeric(cell))) {
            if (!standsForNothing(cell) && cellText(cell) != "0" && lowercase(cell.text()) != "x")
                diagonal_.push_back({place.row, *place.column, place.row + 1, *place.column + 1});
            return;
        }
        Json value = reader_.value(place.row, *place.column);
        if (isChart && !value.isNull()) {
            const auto letter = closenessLetter(cell);
            if (!letter)
                return reader_.misread(
                    place, "letter", say("expected A, E, I, O, U or X, found \"{}\"", cutToBytes(cellText(cell), 60)));
            value = std::string(1, *letter);
        }
        if (!value.isNull()) entries_.push_back({from, to, std::move(value), place});
    }

    void write(std::vector<Json> rows, const std::vector<CellPlace>& places) {
        part_.rowCount = rows.size();
        reader_.filling.write(part_, part_.table, std::move(rows), places);
    }

    /// Charts of departments often give each one's area beside its name.
    void writeAreas() {
        if (areas_.empty()) return;
        Target& target = reader_.filling.target;
        const Table things = *target.tableDefining(space_);
        std::vector<Json> rows = rowValues(things, target.study());
        for (Json& row : rows) {
            if (const Json& area = areas_[row["id"].text()]; !area.isNull())
                row.erase("w").erase("h").set("area", area);
        }
        reader_.note(say("The areas replace the sizes in \"{}\".", term(things.title)));
        target.setStudy(things.write(target.study(), rows));
    }

    void writeList() {
        const std::string amount = std::ranges::find_if(reader_.table().columns, isNumeric)->key;
        std::vector<Json> rows;
        std::vector<CellPlace> places;
        for (const MatrixEntry& entry : entries_) {
            if (entry.value == 0) continue;
            rows.push_back(Json::object({{"from", entry.from}, {"to", entry.to}, {amount, entry.value}}));
            places.push_back(entry.cell);
        }
        write(std::move(rows), places);
    }

    void writeRules() {
        std::map<std::pair<std::string, std::string>, Json> rated;
        std::vector<Json> rows;
        std::vector<CellPlace> places;
        for (const MatrixEntry& entry : entries_) {
            const auto [earlier, isNew] = rated.try_emplace(std::minmax(entry.from, entry.to), entry.value);
            if (earlier->second != entry.value)
                reader_.misread(
                    entry.cell, "differs",
                    say("{} and {} are rated differently in the two halves of the chart", entry.from, entry.to));
            Json rule = isNew ? closenessRule(reader_, entry.from, entry.to, entry.value.text()[0]) : Json();
            if (rule.isNull()) continue;
            rows.push_back(std::move(rule));
            places.push_back(entry.cell);
        }
        write(std::move(rows), places);
    }

    /// Distances and times that are given one way only hold both ways. Trips do not.
    void mirrorTriangle() {
        std::set<std::pair<std::string, std::string>> given;
        for (const MatrixEntry& entry : entries_) given.emplace(entry.from, entry.to);
        const auto hasReverse = [&given](const MatrixEntry& entry) {
            return entry.from != entry.to && given.contains({entry.to, entry.from});
        };
        if (part_.table == "flow_matrix" || reader_.filling.choices.literal ||
            std::ranges::any_of(entries_, hasReverse))
            return;
        for (const MatrixEntry& entry : std::vector(entries_))
            entries_.push_back({entry.to, entry.from, entry.value, entry.cell});
        reader_.note("Each pair is given one way only, and holds both ways.");
    }

    void writeMatrix() {
        mirrorTriangle();
        Target& target = reader_.filling.target;
        const Table table = *target.table(part_.table);  // new names have brought new columns
        std::map<std::string, std::size_t> indexOf;
        for (std::size_t column = 1; column < table.columns.size(); ++column)
            indexOf.emplace(table.columns[column].label, column - 1);
        std::vector<Json> rows;
        for (std::size_t column = 1; column < table.columns.size(); ++column)
            rows.push_back(Json::object({{"from", table.columns[column].label}}));
        for (const MatrixEntry& entry : entries_) {
            const auto from = indexOf.find(entry.from);
            const auto to = indexOf.find(entry.to);
            if (from != indexOf.end() && to != indexOf.end()) {
                if (!rows[from->second].has("to"))
                    reader_.filling.setOrigins(part_, table.name, entry.from, {{entry.cell.row}});
                rows[from->second].setAt(Path() / "to" / to->second, entry.value);
            } else if (part_.faults.empty()) {
                reader_.misread(
                    entry.cell, "unknown",
                    say("the matrix has no place for \"{}\"", from == indexOf.end() ? entry.from : entry.to));
            }
        }
        // A matrix cannot hold unknown names until they are mended, as a list can.
        for (ImportFault& fault : std::exchange(part_.faults, {})) part_.misreadings.push_back(std::move(fault));
        target.setStudy(table.write(target.study(), rows));
    }

    PartReader& reader_;
    PartImport& part_;
    std::string space_;
    std::vector<std::size_t> columns_;
    std::vector<MatrixEntry> entries_;
    std::vector<CellRange> diagonal_;
    std::map<std::string, Json> areas_;
};

}  // namespace

void readMatrix(PartReader& reader) {
    MatrixReader(reader).run();
}

// The letters are Muther's (1961).
Json closenessRule(PartReader& reader, const std::string& first, const std::string& second, char letter) {
    const Json& study = reader.filling.target.study();
    const Field& least = *fieldKeyed(reader.table(), "min");
    const double quarter = (study["width"].number() + study["height"].number()) / 4;
    const double apart = quarter >= 1 ? std::round(quarter) : 5;
    reader.note(
        say("A, E, I and O draw a pair together, with the importance 1, 0.5, 0.25 and 0.125; X keeps it {} {} "
            "apart, with 2; U asks for nothing.",
            fieldText(least, apart, '.'), least.unit));
    if (letter == 'u') return {};
    Json rule = Json::object({{"a", first}, {"b", second}});
    if (letter != 'x')
        return rule.set("max", 0).set("weight",
                                      std::ldexp(1, -static_cast<int>(std::string_view("aeio").find(letter))));
    rule.set("min", apart).set("weight", 2);
    return fieldKeyed(reader.table(), "between") ? rule.set("between", "edges") : rule;
}

}  // namespace shopwright::importing
