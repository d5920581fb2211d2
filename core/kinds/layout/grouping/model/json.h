#pragma once

#include "core/base/reader.h"
#include "core/kinds/layout/grouping/model/model.h"

namespace shopwright::layout::grouping {

[[nodiscard]] Plant readPlant(const Reader& study);
/// Throws `InputError` if the study has an error.
[[nodiscard]] Plant plantOf(const Json& study);

/// Throws `InputError` for an unknown name or a malformed list.
[[nodiscard]] Groups groupsOf(const Plant& plant, const Json& solution);
/// Leaves out groups that hold nothing.
[[nodiscard]] Json groupsJson(const Plant& plant, const Groups& groups);

/// A machine-part matrix as a study: a line `machines parts`, then for each machine its number and those of its
/// parts. Nothing if the text is not one.
[[nodiscard]] std::optional<Json> readMachinePartMatrix(std::string_view text);

}  // namespace shopwright::layout::grouping
