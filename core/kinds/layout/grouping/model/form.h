#pragma once

#include "core/study/form.h"

namespace shopwright::layout::grouping {

[[nodiscard]] Form form(const Json& study);

}  // namespace shopwright::layout::grouping
