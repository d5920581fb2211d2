#include "ui/document/plan_units.h"

#include "core/exchange/tables/cells.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

bool showsFeet(const StudyType& type, const Json& study) {
    if (!prefersFeet()) return false;
    const Form form = type.form(study);
    const auto holdsPlanUnit = [](const std::vector<Field>& fields) {
        return std::ranges::any_of(fields, [](const Field& field) { return field.planUnit.has_value(); });
    };
    return holdsPlanUnit(form.settings) || std::ranges::any_of(form.tables, holdsPlanUnit, &Table::columns);
}

/// Rewrites a unit such as `m`, `m²` or `km a year`, and returns what its numbers must be multiplied by.
double exchangeForFeet(std::string& unit) {
    constexpr double feet = 1 / metresInFoot;
    const std::string head = unit.substr(0, unit.find(' '));
    for (const auto& [metric, imperial, factor] :
         {std::tuple("m", "ft", feet), {"m²", "ft²", feet * feet}, {"km", "miles", 1000 * feet / 5280}}) {
        if (head != metric) continue;
        unit.replace(0, head.size(), imperial);
        return factor;
    }
    return 1;
}

}  // namespace

Form shownForm(const StudyType& type, const Json& study) {
    return inPlanUnits(type.form(study), prefersFeet());
}

std::vector<Figure> shownFigures(const StudyType& type, const Json& study, std::vector<Figure> figures) {
    if (!showsFeet(type, study)) return figures;
    for (Figure& figure : figures) figure.value *= exchangeForFeet(figure.unit);
    return figures;
}

Grid shownGrid(Table table, const Json& study, int decimals) {
    const double steps = std::pow(10.0, decimals);
    std::vector<double> scales;
    for (Field& column : table.columns) scales.push_back(std::exchange(column.scale, 1));
    Grid grid = gridOf(table, study);
    for (std::vector<Json>& row : grid.rows) {
        for (std::size_t column = 0; column < std::min(row.size(), scales.size()); ++column) {
            if (row[column].isNumber() && scales[column] != 1)
                row[column] = std::round(steps * row[column].number() * scales[column]) / steps;
        }
    }
    return grid;
}

std::vector<ResultTable> shownTables(const StudyType& type, const Json& study, const Json& solution) {
    std::vector<ResultTable> tables = type.resultTables(study, solution);
    for (ResultTable& table : tables) {
        for (ResultTable::Row& row : table.rows) {
            for (const auto& [column, message] : row.messages) row.cells[column] = qs(message).toStdString();
        }
    }
    if (!showsFeet(type, study)) return tables;
    for (ResultTable& table : tables) {
        for (std::size_t column = 0; column < table.headers.size(); ++column) {
            std::string& header = table.headers[column];
            const std::size_t bracket = header.rfind('(');
            if (bracket == std::string::npos || !header.ends_with(')')) continue;
            std::string unit = header.substr(bracket + 1, header.size() - bracket - 2);
            const double factor = exchangeForFeet(unit);
            header.replace(bracket + 1, std::string::npos, unit + ')');
            for (ResultTable::Row& row : table.rows) {
                if (column < row.cells.size() && row.cells[column].isNumber())
                    row.cells[column] = row.cells[column].number() * factor;
            }
        }
    }
    return tables;
}

}  // namespace shopwright::ui
