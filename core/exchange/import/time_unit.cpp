#include "core/exchange/import/time_unit.h"

#include <algorithm>
#include <cmath>

#include "core/base/numbers.h"
#include "core/exchange/tables/blocks.h"
#include "core/study/editing.h"
#include "core/study/locator.h"

namespace shopwright::importing {

void adoptSeconds(Target& target, const Grid& sheet, PartImport& part, std::vector<Piece>& pieces) {
    const Form form = target.form();
    Json study = target.study();
    const auto needsSeconds = [&](const ImportColumn& column) {
        const auto unit = unitNamed(column.unit);
        if (!column.use || part.uses[*column.use].field.unit != "min") return false;
        if (unit && unit->dimension == Dimension::Time && unit->size == 1) return true;
        const std::size_t place = part.range.left + (&column - part.columns.data());
        for (std::size_t row = part.firstDataRow; row < part.range.bottom; ++row) {
            const std::string cell = cellText(sheet.at(row, place));
            const double number = parseNumber(cell, cell.find(',') == std::string::npos ? '.' : ',').value_or(0);
            const bool isWhole = part.uses[*column.use].field.type == FieldType::Integer ||
                                 part.shape == Shape::Matrix || part.shape == Shape::Pairs;
            if (isWhole && number != std::floor(number)) return true;
        }
        return false;
    };
    if (std::ranges::count(form.settings, "time_unit", &Field::key) == 0 ||
        std::ranges::none_of(part.columns, needsSeconds))
        return;
    if (std::ranges::any_of(form.tables, [&study](const Table& table) {
            return std::ranges::any_of(
                       table.columns,
                       [](const Field& field) { return field.unit == "min" || field.key == "stroke"; }) &&
                   holdsData(table, table.read(study));
        }))
        return;
    for (const Field& setting : form.settings) {
        const Json value = study.at(Path::parse(setting.key));
        if (setting.unit == "min" && value.isNumber())
            study = withField(study, setting, withoutRoundingNoise(60 * value.number()));
    }
    target.setStudy(study.set("time_unit", "s"));
    for (Piece& piece : pieces) {
        for (std::size_t use = 0; piece.part && use < piece.part->uses.size(); ++use) {
            Field& field = piece.part->uses[use].field;
            if (!field.unit.ends_with("min")) continue;
            // What gave no unit was meant in the old one.
            for (ImportColumn& column : piece.part->columns)
                column.unit = column.use == use && column.unit.empty() ? field.unit : column.unit;
            field.unit.replace(field.unit.size() - 3, 3, "s");
        }
    }
    part.notes.emplace_back(
        "The study had no times yet, and now counts in seconds, to hold those of the file. Times without a unit are "
        "taken as minutes.");
}

}  // namespace shopwright::importing
