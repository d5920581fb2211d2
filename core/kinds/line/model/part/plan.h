#pragma once

#include <array>

#include "core/base/reader.h"
#include "core/kinds/line/model/model.h"

namespace shopwright::line {

inline constexpr std::array<std::string_view, 5> constraintLists{"precedence", "same_block", "same_station",
                                                                 "not_same_block", "not_same_station"};

struct PlannedRule {
    std::string list;    // one of `constraintLists`
    Json entry;          // as it would stand in that list
    std::string origin;  // the trade rule that made it
};

/// What a part's features come to, in the form of a study's own data.
struct Plan {
    std::vector<Json> operations;
    std::vector<PlannedRule> rules;
};

/// Whether the study has a part and no operations of its own.
[[nodiscard]] bool followsPart(const Json& study);

/// Empty if the part has an error.
[[nodiscard]] Plan planPart(const Reader& part, const MachineRules& machine);

/// The study with its part's plan written into its own lists, where it can be edited. Throws `InputError`.
[[nodiscard]] Json withPlanWritten(const Json& study);
/// The reverse: drops the operations and the written constraints, and keeps the typed ones.
[[nodiscard]] Json withoutWrittenPlan(Json study);

}  // namespace shopwright::line
