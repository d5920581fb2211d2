#pragma once

#include "core/exchange/import/import.h"

namespace shopwright::importing {

/// Names the columns and the title of a part that are left out, and what is read although it is hidden.
void accountFor(const Grid& grid, PartImport& part);

/// Names a part as left out, whole.
void leaveOutWhole(const Grid& grid, PartImport& part, const Message& reason);

/// Names what is written in `whole` but outside the part's range.
void leaveOutAround(const Grid& grid, PartImport& part, CellRange whole);

}  // namespace shopwright::importing
