#pragma once

#include "core/exchange/tables/grid.h"
#include "core/study/form.h"
#include "core/study/outcome.h"

namespace shopwright {

/// The table with its headers, as an import reads it back.
[[nodiscard]] Grid gridOf(const Table& table, const Json& study);
[[nodiscard]] Grid gridOf(const ResultTable& table);

/// A value as the cell of a spreadsheet, and back; nothing if the cell does not fit the field.
[[nodiscard]] Json cellOf(const Field& field, const Json& value);
[[nodiscard]] std::optional<Json> valueOfCell(const Field& field, const Json& cell, char decimalMark);

}  // namespace shopwright
