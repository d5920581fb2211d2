#pragma once

#include "core/base/reader.h"
#include "core/kinds/layout/floor/model/layouts.h"

namespace shopwright::layout::floor {

/// After an error the lists still follow the study's, and every index and size is safe to use.
[[nodiscard]] Floor readFloor(const Reader& study);
/// Throws `InputError` if the study has an error.
[[nodiscard]] Floor floorOf(const Json& study);

}  // namespace shopwright::layout::floor
