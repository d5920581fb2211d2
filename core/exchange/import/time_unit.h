#pragma once

#include "core/exchange/import/fit/names.h"
#include "core/exchange/import/pieces.h"

namespace shopwright::importing {

/// A study that is still empty counts in seconds if the file does, or has fractions where the study takes
/// whole minutes only.
void adoptSeconds(Target& target, const Grid& sheet, PartImport& part, std::vector<Piece>& pieces);

}  // namespace shopwright::importing
