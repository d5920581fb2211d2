#pragma once

#include "core/exchange/import/fit/columns.h"

namespace shopwright::importing {

/// Finds a matrix's corner, its names and its entries. A block that is no matrix gets no entries, unless `insist`.
void fitMatrix(Target& target, Block& block, const Table& table, PartImport& part, ColumnMatcher& matcher, bool insist);

}  // namespace shopwright::importing
