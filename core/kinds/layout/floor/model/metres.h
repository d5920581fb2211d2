#pragma once

#include "core/base/json.h"

namespace shopwright::layout::floor {

/// These take any data, however faulty.

[[nodiscard]] bool isInMetres(const Json& study);
/// Whether the study has a field that format version 1 does not know.
[[nodiscard]] bool usesPlantFields(const Json& study);
/// Whether a study in squares has been given such a field, or a length that is not whole squares.
[[nodiscard]] bool needsMetres(const Json& study);
/// Every length of a study, or of some of its lists, times a factor.
[[nodiscard]] Json withLengthsScaled(Json study, double factor);
/// The same hall with its lengths in metres. Costs then count metres, so the prices of moves are scaled with them.
[[nodiscard]] Json inMetres(Json study);

}  // namespace shopwright::layout::floor
