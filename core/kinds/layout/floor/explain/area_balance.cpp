#include "core/kinds/layout/floor/explain/area_balance.h"

#include <algorithm>

#include "core/kinds/layout/floor/model/geometry.h"

namespace shopwright::layout::floor {

AreaBalance areaBalanceOf(const Floor& floor, const Layout& layout) {
    std::vector<bool> taken(static_cast<std::size_t>(floor.width) * floor.height);
    const auto take = [&](const Rect& rect) {
        const Rect inHall = commonPart(rect, {0, 0, floor.width, floor.height});
        double squares = 0;
        for (int y = inHall.y; y < inHall.y + inHall.h; ++y) {
            for (int x = inHall.x; x < inHall.x + inHall.w; ++x) {
                squares += taken[y * floor.width + x] ? 0 : 1;
                taken[y * floor.width + x] = true;
            }
        }
        return squares;
    };
    const auto takeZones = [&](ZoneType type, bool implied) {
        double squares = 0;
        for (const Zone& zone : floor.zones)
            squares += zone.type == type && zone.implied == implied ? take(zone.rect) : 0;
        return squares;
    };
    takeZones(ZoneType::Blocked, true);
    AreaBalance balance;
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        if (!layout[cell]) continue;
        const Extent extent = trueExtent(floor.cells[cell], *layout[cell]);
        const double squares = take(squaresTouching(extent));
        balance.cells += std::min(squares, extent.w * extent.h);
        balance.free += squares - std::min(squares, extent.w * extent.h);
    }
    balance.blocked = takeZones(ZoneType::Blocked, false);
    balance.columns = takeZones(ZoneType::Column, false);
    balance.aisles = takeZones(ZoneType::Aisle, false) + takeZones(ZoneType::Aisle, true);
    for (const Rect& aisle : layout.aisles) balance.aisles += take(aisle);
    balance.free += take({0, 0, floor.width, floor.height});
    // The strips along the walls that the grid leaves out.
    balance.free += trueAreaOfHall(floor) - balance.whole();
    return balance;
}

}  // namespace shopwright::layout::floor
