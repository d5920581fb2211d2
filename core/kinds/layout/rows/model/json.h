#pragma once

#include "core/kinds/layout/rows/model/model.h"

namespace shopwright::layout::rows {

[[nodiscard]] Cell readCell(const Reader& study);
/// Throws `InputError` if the study has an error.
[[nodiscard]] Cell cellOf(const Json& study);

/// Throws `InputError` for an unknown machine or a malformed list.
[[nodiscard]] Rows rowsOf(const Cell& cell, const Json& solution);
[[nodiscard]] Json rowsJson(const Cell& cell, const Rows& rows);

}  // namespace shopwright::layout::rows
