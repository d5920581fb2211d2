#pragma once

#include "core/base/reader.h"
#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

/// The grid, the hall's size and outline, its clearances and its zones.
void readHall(const Reader& study, Floor& floor);
/// Adds the door, and its apron if it has one.
void readDoor(const Reader& item, Floor& floor, IdIndex& names);
/// The transports, and what the search may lay for them.
void readTransports(const Reader& study, Floor& floor, IdIndex& ids);

}  // namespace shopwright::layout::floor
