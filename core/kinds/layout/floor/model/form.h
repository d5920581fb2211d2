#pragma once

#include "core/study/form.h"

namespace shopwright::layout::floor {

[[nodiscard]] Form form(const Json& study);

}  // namespace shopwright::layout::floor
