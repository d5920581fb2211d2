#pragma once

#include "core/tables/form.h"

namespace shopwright::staffing {

[[nodiscard]] Form formOf(const Json& study);

}  // namespace shopwright::staffing
