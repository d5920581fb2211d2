#pragma once

#include <optional>
#include <string_view>

#include "core/base/message.h"
#include "core/base/reader.h"
#include "core/kinds/line/model/model.h"
#include "core/study/outcome.h"

namespace shopwright::line {

/// Without operations of its own, the study gets them from its part.
[[nodiscard]] LineStudy readStudy(const Reader& study);
/// Throws `InputError`.
[[nodiscard]] LineStudy studyOf(const Json& study);
[[nodiscard]] MachineRules readMachineRules(const Reader& study);

/// How many of a time unit make an hour, for the usual names of seconds, minutes and hours.
[[nodiscard]] std::optional<double> unitsPerHour(std::string_view unit);

/// Reads the form of a solution, not its legality. Throws `InputError`.
[[nodiscard]] Line readLine(const LineStudy& study, const Json& solution);
[[nodiscard]] Json writeLine(const LineStudy& study, const Line& line);

/// A sentence about these operations.
[[nodiscard]] Finding findingAbout(const LineStudy& study, Message message, const std::vector<int>& operations);
/// `a, b and c`
[[nodiscard]] Message namesOf(const LineStudy& study, const std::vector<int>& operations);
/// `0.975 min`
[[nodiscard]] Message timeText(const LineStudy& study, double time);

/// A simple assembly line balancing instance, or nothing if the text is in another format.
[[nodiscard]] std::optional<Json> readAlb(std::string_view text);

}  // namespace shopwright::line
