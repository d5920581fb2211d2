#include "core/exchange/tables/table_import.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <unordered_map>

#include "core/base/numbers.h"
#include "core/base/wording.h"
#include "core/exchange/tables/cells.h"
#include "core/exchange/tables/headers.h"
#include "core/study/checked_solve.h"
#include "core/study/editing.h"
#include "core/study/field_text.h"

namespace shopwright {
namespace {

constexpr std::size_t mostImportFaults = 200;

class Importer {
public:
    Importer(const Json& study, const Table& table, const ImportChoices& choices)
        : study_(study), table_(table), choices_(choices) {}

    TableImport run(const Grid& grid, const StudyType* type) && {
        try {
            result_.source = reshapeFor(table_, grid);
        } catch (const InputError& error) {
            result_.source = reshapeFor({}, grid);
            result_.misreadings.push_back({.message = error.what()});
        }
        chooseColumns();
        if (result_.misreadings.empty()) readRows();
        if (result_.misreadings.empty())
            result_.study = table_.write(study_, table_.fixedRows ? inTableOrder() : rows_);
        if (result_.misreadings.empty() && type) validate(*type);
        return std::move(result_);
    }

private:
    [[nodiscard]] const std::vector<std::vector<Json>>& lines() const { return result_.source.grid.rows; }
    [[nodiscard]] std::string headerAt(std::size_t cell) const {
        return cell < header_.size() ? cellText(header_[cell]) : "";
    }

    void report(std::vector<ImportFault>& list, std::size_t line, std::optional<std::size_t> cell,
                const std::string& cause) const {
        if (list.size() == mostImportFaults) return;
        const std::string column = !cell                     ? ""
                                   : headerAt(*cell).empty() ? fmt::format(", column {}", *cell + 1)
                                                             : ", " + headerAt(*cell);
        list.push_back({line, cell, fmt::format("row {}{}: {}", result_.source.sourceRows[line], column, cause)});
    }

    void chooseColumns() {
        const auto found = findHeaderRow(result_.source.grid, table_);
        result_.firstDataRow = std::min(lines().size(), choices_.firstDataRow.value_or(found ? *found + 1 : 0));
        if (result_.firstDataRow > 0) header_ = lines()[result_.firstDataRow - 1];
        const ColumnMatch match = matchColumns(header_, table_);
        result_.columns = match.columns;
        for (const auto& line : lines()) result_.columns.resize(std::max(result_.columns.size(), line.size()));
        if (table_.fixedRows && !sourceOf(0)) {
            // A matrix's corner says anything or nothing: the names stand left of the first named column.
            const auto first =
                std::ranges::find_if(result_.columns, [](const auto& column) { return column.has_value(); });
            if (first != result_.columns.begin() && first != result_.columns.end()) first[-1] = 0;
        }
        for (const auto& [cell, column] : choices_.columns) {
            if (column) std::ranges::replace(result_.columns, column, std::optional<std::size_t>());
            if (cell < result_.columns.size()) result_.columns[cell] = column;
        }
        if (match.contested && choices_.columns.empty()) {
            result_.misreadings.push_back({.message = fmt::format("two columns could be \"{}\"; rename or remove one",
                                                                  table_.columns[*match.contested].label)});
        }
        checkColumns();
    }

    [[nodiscard]] std::optional<std::size_t> sourceOf(std::size_t column) const {
        const auto found = std::ranges::find(result_.columns, std::optional(column));
        return found == result_.columns.end() ? std::nullopt
                                              : std::optional<std::size_t>(found - result_.columns.begin());
    }

    void checkColumns() {
        std::vector<std::string> missing;
        for (std::size_t column = 0; column < table_.columns.size(); ++column) {
            const Field& field = table_.columns[column];
            const bool matchesNothing =
                column == 0 && std::ranges::none_of(result_.columns, [](const auto& each) { return each.has_value(); });
            if ((field.required || matchesNothing) && !sourceOf(column)) missing.push_back('"' + field.label + '"');
        }
        if (!missing.empty()) {
            result_.misreadings.push_back(
                {.message =
                     fmt::format("no column is headed {}; the table \"{}\" needs a row of headers above its data",
                                 listed(missing, "or"), table_.title)});
        }
        for (std::size_t cell = 0; cell < result_.columns.size(); ++cell) {
            const auto column = result_.columns[cell];
            const auto factor = column && !table_.fixedRows
                                    ? unitFactor(headerAt(cell), table_.columns[*column], study_["unit"].number(1))
                                    : 1.0;
            factors_.push_back(factor.value_or(1));
            if (!factor)
                report(result_.misreadings, result_.firstDataRow - 1, cell,
                       "the study counts this in " + table_.columns[*column].unit);
            const bool unknownName = table_.fixedRows && !column && !headerAt(cell).empty() &&
                                     !choices_.columns.contains(cell) && bareHeader(headerAt(cell)) != "total";
            if (unknownName)
                report(result_.misreadings, result_.firstDataRow - 1, cell, "the study has nothing of this name");
        }
    }

    /// The mark that the numbers of the file prove, if they agree.
    [[nodiscard]] std::optional<char> decimalMark() const {
        if (choices_.decimalMark) return choices_.decimalMark;
        std::set<char> proven;
        for (std::size_t line = result_.firstDataRow; line < lines().size(); ++line) {
            for (std::size_t cell = 0; cell < lines()[line].size(); ++cell) {
                const auto column = result_.columns[cell];
                const auto mark = column && isNumeric(table_.columns[*column])
                                      ? provenDecimalMark(lines()[line][cell].text())
                                      : std::nullopt;
                if (mark) proven.insert(*mark);
            }
        }
        return proven.empty()       ? choices_.likelyDecimalMark
               : proven.size() == 1 ? std::optional(*proven.begin())
                                    : std::nullopt;
    }

    [[nodiscard]] std::string identityOf(const Json& values) const {
        const auto id = table_.fixedRows ? std::optional<std::size_t>(0) : idColumn(table_);
        if (!id) return {};
        return (table_.grouped ? values.at(Path::parse(table_.columns[0].key)).text() + '\n' : "") +
               values.at(Path::parse(table_.columns[*id].key)).text();
    }

    void readRows() {
        const auto mark = decimalMark();
        std::unordered_map<std::string, Json> before;
        for (const Row& row : table_.fixedRows ? std::vector<Row>() : table_.read(study_))
            before.emplace(identityOf(row.values), row.values);
        before.erase("");
        for (std::size_t line = result_.firstDataRow; line < lines().size(); ++line) {
            if (isBlankRow(lines()[line]) || lines()[line] == header_) continue;
            const std::vector<CellEdit> cells = readCells(line, mark);
            const auto filled = [&](Json values) {
                for (const CellEdit& cell : cells)
                    values = withField(std::move(values), table_.columns[cell.column], cell.value);
                return values;
            };
            const Json values = filled(Json::object());
            const auto known = before.find(identityOf(values));
            if (std::ranges::all_of(cells, &Json::isNull, &CellEdit::value)) continue;  // a note beside the table
            rows_.push_back(known == before.end() ? values : filled(known->second));
            lineOfRow_.push_back(line);
        }
        result_.rowCount = rows_.size();
    }

    std::vector<CellEdit> readCells(std::size_t line, std::optional<char> mark) {
        std::vector<CellEdit> cells;
        const std::vector<Json>& written = lines()[line];
        for (std::size_t cell = 0; cell < std::max(written.size(), std::min(header_.size(), result_.columns.size()));
             ++cell) {
            const Json content = cell < written.size() ? written[cell] : Json();
            if (!result_.columns[cell]) {
                // Such a stray digit is what an unquoted decimal comma leaves behind.
                const bool strays = !header_.empty() && headerAt(cell).empty() && cell > 0 &&
                                    result_.columns[cell - 1] && !choices_.columns.contains(cell);
                if (strays && parseNumber(content.text(), '.'))
                    report(result_.misreadings, line, cell,
                           "a number stands past the last header; does a number before it hold the separator?");
                continue;
            }
            const Field& field = table_.columns[*result_.columns[cell]];
            const bool dash = table_.fixedRows && (content == "-" || content == "\u2013");
            auto value = dash                  ? std::optional(Json())
                         : factors_[cell] == 1 ? valueOfCell(field, content, mark.value_or('.'))
                                               : converted(content, factors_[cell], mark.value_or('.'));
            if (!mark && isNumeric(field) && isAmbiguousNumber(content.text())) {
                const auto other = valueOfCell(field, content, ',');
                if (value && other) {
                    report(result_.misreadings, line, cell,
                           fmt::format("\"{}\" could be {} or {}; say which decimal mark the file uses", content.text(),
                                       fieldText(field, *value, '.'), fieldText(field, *other, '.')));
                }
                if (!value) value = other;
            }
            if (!value)
                report(
                    result_.misreadings, line, cell,
                    fmt::format("expected {}, found \"{}\"", expectedText(field), cutToBytes(cellText(content), 60)));
            cells.push_back({0, *result_.columns[cell], value.value_or(Json())});
        }
        std::ranges::sort(cells, {}, &CellEdit::column);  // the keys keep one order, whatever the file's
        return cells;
    }

    /// Nothing for a list or a time such as 1:30, whose unit would be in doubt.
    static std::optional<Json> converted(const Json& cell, double factor, char mark) {
        const auto value = valueOfCell({.type = FieldType::Number}, cell, mark);
        if (!value || value->isNull()) return value;
        return Json(parseNumber(fmt::format("{:.14g}", value->number() * factor), '.'));
    }

    /// A matrix's rows, in its own order, with those that the file lacks left blank.
    std::vector<Json> inTableOrder() {
        std::vector<Json> ordered;
        std::unordered_map<std::string, std::size_t> indexOf;
        for (const Row& row : table_.read(study_)) {
            indexOf.emplace(identityOf(row.values), ordered.size());
            ordered.push_back(
                withField(Json::object(), table_.columns[0], row.values.at(Path::parse(table_.columns[0].key))));
        }
        std::vector<std::size_t> orderedLines(ordered.size(), result_.firstDataRow - 1);
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            const auto place = indexOf.extract(identityOf(rows_[row]));
            if (!place && bareHeader(identityOf(rows_[row])) != "total") {
                report(result_.misreadings, lineOfRow_[row], sourceOf(0),
                       fmt::format("\"{}\" is not in the study, or has two rows", identityOf(rows_[row])));
            }
            if (!place) continue;
            ordered[place.mapped()] = rows_[row];
            orderedLines[place.mapped()] = lineOfRow_[row];
        }
        lineOfRow_ = orderedLines;
        return ordered;
    }

    void validate(const StudyType& type) {
        const std::vector<Row> written = table_.read(result_.study);
        // Writing gathers the rows of each owner, keeping their order.
        std::map<std::string, std::vector<std::size_t>> linesOfOwner;
        const auto ownerOf = [this](const Json& values) {
            return table_.grouped ? values.at(Path::parse(table_.columns[0].key)).text() : "";
        };
        for (std::size_t row = lineOfRow_.size(); row-- > 0;)
            linesOfOwner[table_.fixedRows ? "" : ownerOf(rows_[row])].push_back(lineOfRow_[row]);
        std::map<std::string, std::pair<std::size_t, std::size_t>> rowAndLineAt;
        for (std::size_t row = 0; row < written.size(); ++row) {
            std::vector<std::size_t>& left = linesOfOwner[ownerOf(written[row].values)];
            if (left.empty()) continue;
            rowAndLineAt.try_emplace(written[row].place.text(), row, left.back());
            left.pop_back();
        }
        const Diagnostics found = validateStudy(type, result_.study);
        for (const Diagnostic& fault : found.all()) {
            if (fault.severity != Severity::Error) continue;
            Path owner = fault.place;
            while (!owner.empty() && !rowAndLineAt.contains(owner.text())) owner = owner.parent();
            const auto [row, line] = owner.empty() ? std::pair<std::size_t, std::size_t>() : rowAndLineAt[owner.text()];
            const auto column = owner.empty() ? std::nullopt : columnAt(table_, written[row], fault.place);
            if (column || (!owner.empty() && owner == fault.place)) {
                report(result_.faults, line, column ? sourceOf(*column) : std::nullopt, fault.message);
            } else {
                result_.faultsElsewhere.error(fault.place, fault.message);
            }
        }
    }

    const Json& study_;
    const Table& table_;
    const ImportChoices& choices_;
    TableImport result_;
    std::vector<Json> header_;
    std::vector<double> factors_;
    std::vector<Json> rows_;
    std::vector<std::size_t> lineOfRow_;
};

}  // namespace

void TableImport::throwIfFaulty() const {
    Diagnostics all;
    for (const ImportFault& fault : misreadings.empty() ? faults : misreadings) all.error({}, fault.message);
    all.throwIfErrors();
}

TableImport importTable(const Json& study, const Table& table, const Grid& grid, const ImportChoices& choices,
                        const StudyType* type) {
    TableImport result = Importer(study, table, choices).run(grid, type);
    if (!result.misreadings.empty()) result.study = {};
    return result;
}

}  // namespace shopwright
