#pragma once

#include "core/study/form.h"

namespace shopwright::layout::sites {

[[nodiscard]] Form form(const Json& study);

}  // namespace shopwright::layout::sites
