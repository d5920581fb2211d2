#pragma once

#include "core/hoist/model.h"
#include "core/project/reader.h"

namespace shopwright::hoist {

/// Reports the moves that no hoist could make as described, for a line whose fields are each valid.
void reportMoveFaults(const Reader& study, const Line& line);

}  // namespace shopwright::hoist
