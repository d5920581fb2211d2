#pragma once

#include "core/base/reader.h"
#include "core/kinds/hoist/model/model.h"

namespace shopwright::hoist {

/// Reports the moves that no hoist could make as described, for a line whose fields are each valid.
void reportMoveFaults(const Reader& study, const Line& line);

}  // namespace shopwright::hoist
