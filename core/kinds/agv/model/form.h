#pragma once

#include "core/study/form.h"

namespace shopwright::agv {

[[nodiscard]] Form formOf(const Json& study);

}  // namespace shopwright::agv
