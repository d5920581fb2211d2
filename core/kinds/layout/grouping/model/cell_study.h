#pragma once

#include "core/base/json.h"
#include "core/kinds/layout/grouping/model/model.h"

namespace shopwright::layout::grouping {

/// A study of rows that has no machines yet.
[[nodiscard]] Json emptyCellStudy(const std::string& name);

/// A study of rows or of sites with the group's machines in place of its own, and with the parts of the routes and
/// the flows that lie within the group. It keeps its template while that has room, and the rules that still apply.
[[nodiscard]] Json withGroup(const Json& cellStudy, const Json& grouping, const Group& group);

/// Of a study of groups, rows or sites. Takes any data.
[[nodiscard]] std::vector<std::string> machineNamesOf(const Json& study);

}  // namespace shopwright::layout::grouping
