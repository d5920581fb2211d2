#pragma once

#include "core/chain/origin.h"
#include "core/search/run_control.h"

namespace shopwright::chain {

/// Appends a workshop of the grouping's cells, in a hall with room for them, two doors and the grouping's products
/// and flows. Cell studies are made or refreshed first, and those without a result are solved.
void deriveWorkshop(Project& project, std::size_t grouping, const RunControl& control);

/// Brings a derived study, and the studies between it and its sources, up to date. A workshop keeps its hall, its
/// cells' places and pins, and whatever was added to it by hand. New studies are appended; none is removed.
void refresh(Project& project, std::size_t study, const RunControl& control);

}  // namespace shopwright::chain
