#pragma once

#include "core/study/study_type.h"

/// A study as the user reads it: the lengths of a plan in metres or in feet, whatever unit its data hold.
namespace shopwright::ui {

[[nodiscard]] Form shownForm(const StudyType& type, const Json& study);
[[nodiscard]] std::vector<Figure> shownFigures(const StudyType& type, const Json& study, std::vector<Figure> figures);
/// Of a legal solution.
[[nodiscard]] std::vector<ResultTable> shownTables(const StudyType& type, const Json& study, const Json& solution);

}  // namespace shopwright::ui
