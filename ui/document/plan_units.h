#pragma once

#include "core/exchange/tables/grid.h"
#include "core/study/study_type.h"

/// A study as the user reads it: the lengths of a plan in metres or in feet, whatever unit its data hold.
namespace shopwright::ui {

[[nodiscard]] Form shownForm(const StudyType& type, const Json& study);
[[nodiscard]] std::vector<Figure> shownFigures(const StudyType& type, const Json& study, std::vector<Figure> figures);
/// A table of such a form, with its numbers in the units that its headers name; those converted are rounded.
[[nodiscard]] Grid shownGrid(Table table, const Json& study, int decimals);
/// Of a legal solution.
[[nodiscard]] std::vector<ResultTable> shownTables(const StudyType& type, const Json& study, const Json& solution);

}  // namespace shopwright::ui
