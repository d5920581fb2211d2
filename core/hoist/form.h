#pragma once

#include "core/tables/form.h"

namespace shopwright::hoist {

[[nodiscard]] Form formOf(const Json& study);

}  // namespace shopwright::hoist
