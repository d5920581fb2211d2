#pragma once

#include "core/study/form.h"

namespace shopwright::staffing {

[[nodiscard]] Form formOf(const Json& study);

}  // namespace shopwright::staffing
