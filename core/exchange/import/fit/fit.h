#pragma once

#include "core/exchange/import/fit/block.h"
#include "core/exchange/import/import.h"

namespace shopwright::importing {

/// How a block would be read as a table, in the shape that the user chose or that suits it best. Only its first rows
/// are looked at.
[[nodiscard]] PartImport fitTable(Target& target, Block& block, const Table& table, const PartChoices& choices,
                                  const ImportChoices& all);

[[nodiscard]] PartImport fitShape(Target& target, Block& block, const Table& table, Shape shape,
                                  const PartChoices& choices, const ImportChoices& all);

/// Whether the first reading is the better one.
[[nodiscard]] bool fitsBetter(const PartImport& first, const PartImport& second);

}  // namespace shopwright::importing
