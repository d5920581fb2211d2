#pragma once

#include "core/base/reader.h"
#include "core/kinds/hoist/model/model.h"

namespace shopwright::hoist {

/// Reports every fault; the line is usable only if there was no error.
[[nodiscard]] Line readLine(const Reader& study);
/// Throws `InputError`.
[[nodiscard]] Line lineOf(const Json& study);

/// Throws `InputError` unless every job visits the steps of a recipe in order, in tanks of the line.
[[nodiscard]] Schedule scheduleOf(const Line& line, const Json& solution);
[[nodiscard]] Json toJson(const Line& line, const Schedule& schedule);
[[nodiscard]] Json toJson(const Line& line, const Sequence& sequence);
/// Without the noise of arithmetic: 1807.4, not 1807.3999999999999.
[[nodiscard]] double tidy(double seconds);

}  // namespace shopwright::hoist
