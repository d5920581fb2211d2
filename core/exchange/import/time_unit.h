#pragma once

#include "core/exchange/import/fit/names.h"
#include "core/exchange/import/pieces.h"

namespace shopwright::importing {

/// A study that is still empty counts in seconds if the file does: 25 s is no round number of minutes.
void adoptSeconds(Target& target, PartImport& part, std::vector<Piece>& pieces);

}  // namespace shopwright::importing
