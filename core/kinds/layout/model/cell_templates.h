#pragma once

#include "core/base/json.h"

namespace shopwright::layout {

enum class CellTemplate { Line, DoubleLine, SeveralRows, Circle, OneWayLoop };

/// A study of rows or of sites, laid out anew for a handling system: the first three as rows, the last two as sites.
/// Machines, demand and rules stay; pins and sites go. Throws `InputError` if rows cannot take its periods.
[[nodiscard]] Json withTemplate(Json study, CellTemplate shape);

}  // namespace shopwright::layout
