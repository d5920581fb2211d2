#pragma once

#include <array>

#include "core/base/json.h"
#include "core/kinds/line/model/model.h"

namespace shopwright::line {

inline constexpr std::array machines{Machine::Transfer, Machine::RotaryTable, Machine::MobileTable};

/// The study's part, pace and costs on another machine, with that machine's usual limits.
///
/// The sides from which the part is reached are its head types or, without any, its faces. On a rotary table the
/// top side, or else the first, is vertical and the rest horizontal. On a mobile table they take the left, right,
/// top and front heads. Throws `InputError` if the study is faulty, or has more sides than the machine can reach.
[[nodiscard]] Json onMachine(const Json& study, Machine machine);

/// The cycle time, given or from the demand; null if the study is faulty.
[[nodiscard]] Json cycleTimeOf(const Json& study);
[[nodiscard]] Json withCycleTime(Json study, const Json& cycleTime);

}  // namespace shopwright::line
