#pragma once

#include "core/study/form.h"

namespace shopwright::layout::rows {

[[nodiscard]] Form form(const Json& study);

}  // namespace shopwright::layout::rows
