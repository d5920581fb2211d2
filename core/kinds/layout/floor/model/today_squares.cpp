#include "core/kinds/layout/floor/model/today_squares.h"

#include <algorithm>

#include "core/kinds/layout/floor/model/geometry.h"

namespace shopwright::layout::floor {
namespace {

/// The nearest squares. The hall is rounded inwards and zones outwards; what they gain by that, the cell gives up.
Rect leastSquaresOf(const Floor& floor, const Extent& extent) {
    constexpr int far = 1 << 20;
    constexpr double hair = 1e-6;
    Rect squares = squaresNearest(extent);
    const auto keepWithin = [&squares](int left, int top, int right, int bottom) {
        const Rect part = commonPart(squares, {left, top, right - left, bottom - top});
        if (part.w > 0 && part.h > 0) squares = part;
    };
    if (extent.x + extent.w <= floor.trueSize.w + hair) keepWithin(-far, -far, floor.width, far);
    if (extent.y + extent.h <= floor.trueSize.h + hair) keepWithin(-far, -far, far, floor.height);
    for (const Zone& zone : floor.zones) {
        if (!zone.keepsCellsOut() || gapBetween(squares, zone.rect) >= 0) continue;
        const Extent& other = zone.trueExtent;
        if (extent.x + extent.w <= other.x + hair) {
            keepWithin(-far, -far, zone.rect.x, far);
        } else if (extent.y + extent.h <= other.y + hair) {
            keepWithin(-far, -far, far, zone.rect.y);
        } else if (other.x + other.w <= extent.x + hair) {
            keepWithin(zone.rect.x + zone.rect.w, -far, far, far);
        } else if (other.y + other.h <= extent.y + hair) {
            keepWithin(-far, zone.rect.y + zone.rect.h, far, far);
        }
    }
    return squares;
}

/// Takes back each edge's row of `touched` that is free, so that a cell a hand's breadth from an aisle is on it.
Rect widened(Rect squares, const Rect& touched, const std::vector<Rect>& taken) {
    const auto tryRow = [&](const Rect& row, const Rect& wider) {
        const auto meets = [&row](const Rect& other) {
            return other.w > 0 && other.h > 0 && gapBetween(row, other) < 0;
        };
        if (contains(touched, wider) && std::ranges::none_of(taken, meets)) squares = wider;
    };
    tryRow({squares.x, squares.y - 1, squares.w, 1}, {squares.x, squares.y - 1, squares.w, squares.h + 1});
    tryRow({squares.x, squares.y + squares.h, squares.w, 1}, {squares.x, squares.y, squares.w, squares.h + 1});
    tryRow({squares.x - 1, squares.y, 1, squares.h}, {squares.x - 1, squares.y, squares.w + 1, squares.h});
    tryRow({squares.x + squares.w, squares.y, 1, squares.h}, {squares.x, squares.y, squares.w + 1, squares.h});
    return squares;
}

}  // namespace

void settleToday(Floor& floor) {
    std::vector<Rect> taken;  // by each cell, then by all else
    for (const Cell& cell : floor.cells) {
        taken.push_back(cell.today   ? leastSquaresOf(floor, trueExtent(cell, *cell.today))
                        : cell.fixed ? footprint(cell, *cell.at)
                                     : Rect{0, 0, 0, 0});
    }
    std::ranges::copy(floor.todayAisles, std::back_inserter(taken));
    for (const Zone& zone : floor.zones) {
        if (zone.keepsCellsOut()) taken.push_back(zone.rect);
    }
    for (int index = 0; index < floor.cellCount(); ++index) {
        Cell& cell = floor.cells[index];
        if (!cell.today) continue;
        const Rect touched = footprint(cell, *cell.today);
        taken[index] = widened(taken[index], commonPart(touched, {0, 0, floor.width, floor.height}), taken);
        if (taken[index] == touched) continue;
        cell.todaySquares = taken[index];
        cell.today = fromFirstSquare(cell, *cell.today);
        if (cell.at) cell.at = fromFirstSquare(cell, *cell.at);
    }
}

Placement fromFirstSquare(const Cell& cell, Placement placement) {
    const Rect squares = footprint(cell, placement);
    placement.inset = {placement.inset.x + placement.x - squares.x, placement.inset.y + placement.y - squares.y};
    placement.x = squares.x;
    placement.y = squares.y;
    return placement;
}

}  // namespace shopwright::layout::floor
