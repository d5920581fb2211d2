#pragma once

#include "core/base/reader.h"
#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

/// The floor's grid and zones must have been read.
[[nodiscard]] Cell readCell(const Reader& item, const Floor& floor, IdIndex& names);

[[nodiscard]] int readRotation(const Reader& rotation);
[[nodiscard]] Side readSide(const Reader& side, Side fallback);
[[nodiscard]] const char* sideWord(Side side);

}  // namespace shopwright::layout::floor
