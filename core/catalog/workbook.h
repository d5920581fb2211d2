#pragma once

#include <vector>

#include "core/exchange/tables/grid.h"
#include "core/study/project.h"

namespace shopwright {

/// For each study: a sheet of settings, one for each table, one for whatever else it holds, and the tables of its
/// best candidate. With several studies, each sheet's name starts with its study's number.
[[nodiscard]] std::vector<Grid> sheetsOf(const Project& project);

/// Reads such sheets back, however their rows were edited; results are not read. Throws `InputError` with the
/// sheet and the row.
[[nodiscard]] Project projectOfSheets(const std::vector<Grid>& sheets, const std::string& fallbackName,
                                      Diagnostics& warnings);
/// Whether the sheets are such, and not a planner's own.
[[nodiscard]] bool isExportedWorkbook(const std::vector<Grid>& sheets);

/// The tables of the study's best candidate that fits its data and keeps every rule, its figures first.
[[nodiscard]] std::vector<Grid> resultSheetsOf(const Study& study);

}  // namespace shopwright
