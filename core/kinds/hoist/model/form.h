#pragma once

#include "core/study/form.h"

namespace shopwright::hoist {

[[nodiscard]] Form formOf(const Json& study);

}  // namespace shopwright::hoist
