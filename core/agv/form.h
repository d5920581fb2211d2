#pragma once

#include "core/tables/form.h"

namespace shopwright::agv {

[[nodiscard]] Form formOf(const Json& study);

}  // namespace shopwright::agv
