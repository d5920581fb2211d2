#pragma once

#include "core/base/json.h"
#include "core/base/message.h"

/// Aids that prepare the routings of a study of any layout model.
namespace shopwright::layout {

struct Prepared {
    Json study;
    Message summary;  // one sentence on what was done
};

/// Sets the shares of alternative routes so that the busiest machine's load is least; where capacity is left, as
/// much demand as fits stays on the main routes. Throws `InputError` if there is nothing to go by.
[[nodiscard]] Prepared balanceRoutes(const Json& study);

/// Puts a buffer between neighbours in a route whose shift patterns or batch policies differ (Souilah 1994). It is
/// a new machine, or on a floor a new cell.
[[nodiscard]] Prepared insertBuffers(const Json& study);

}  // namespace shopwright::layout
