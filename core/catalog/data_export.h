#pragma once

#include <optional>
#include <string>

#include "core/exchange/tables/grid.h"
#include "core/study/project.h"

namespace shopwright {

/// UTF-8 with a byte-order mark, without which Excel misreads accents. With a decimal comma, semicolons part the cells.
[[nodiscard]] std::string csvBytes(const Grid& grid, char decimalMark = '.');

/// A table of the study's data or of its best candidate, by name or title. Without a name: the first result table if
/// it is solved, else the first table that has data. Throws `InputError`.
[[nodiscard]] Grid tableOf(const Study& study, const std::string& name);

/// The DXF of a solution that has real dimensions, as a workshop has; nothing for any other.
[[nodiscard]] std::optional<std::string> trueScaleDxf(const Json& study, const Json& solution);

}  // namespace shopwright
