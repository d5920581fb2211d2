#include "core/kinds/layout/floor/solve/search/hall.h"

#include <cmath>

namespace shopwright::layout::floor {
namespace {

/// Turns the port a quarter at a time, with the cell.
std::array<Square, facingCount> portOffsets(const Cell& cell, const Port& port) {
    const bool level = port.side == Side::Top || port.side == Side::Bottom;
    const int outside = port.side == Side::Bottom ? cell.h : port.side == Side::Right ? cell.w : -1;
    const Square upright = level ? Square{port.offset, outside} : Square{outside, port.offset};
    std::array<Square, facingCount> offsets;
    offsets[0] = upright;
    offsets[4] = {cell.w - 1 - upright.x, upright.y};
    for (const int facing : {1, 2, 3, 5, 6, 7}) {
        const Square before = offsets[facing - 1];
        const int heightBefore = facing % 2 != 0 ? cell.h : cell.w;
        offsets[facing] = {heightBefore - 1 - before.y, before.x};
    }
    return offsets;
}

}  // namespace

Hall::Hall(const Floor& studied)
    : floor(studied),
      width(floor.width),
      height(floor.height),
      routed(floor.metric == Metric::Routed),
      hasPorts(floor.measure == Measure::Ports),
      zoom(hasPorts ? 1 : 2),
      grid(width, height) {
    std::vector<Box> obstacles;
    for (const Zone& zone : floor.zones) {
        if (zone.stopsVehicles()) grid.block(Box::of(zone.rect));
        if (zone.keepsCellsOut()) closed.push_back(Box::of(zone.rect).grown(zone.clearance));
        if (zone.type == ZoneType::Blocked) obstacles.push_back(Box::of(zone.rect));
    }
    double sizes = 0;
    for (const Cell& cell : floor.cells) {
        addCell(cell);
        const Piece& piece = pieces.back();
        if (!piece.pinned) {
            movable.push_back(static_cast<int>(pieces.size()) - 1);
            sizes += std::sqrt(static_cast<double>(cell.w) * cell.h) + floor.clearance;
            continue;
        }
        obstacles.push_back(piece.boxAt(*piece.pinned));
        grid.block(obstacles.back());
        closed.push_back(obstacles.back().grown(floor.clearance));
        for (int end = piece.firstEnd; hasPorts && end < piece.firstEnd + piece.endCount; ++end) {
            closed.push_back(Box::of(endAt(end, *piece.pinned)));
        }
    }
    if (!movable.empty()) cellSize = sizes / static_cast<double>(movable.size());
    for (const Door& door : floor.doors) {
        pieces.push_back(
            {.pinned = Pose{door.square.x, door.square.y}, .firstEnd = static_cast<int>(endOffsets.size())});
        endOffsets.emplace_back().fill({zoom - 1, zoom - 1});
        closed.push_back(Box::of(door.square));
    }
    sumClosedSquares();
    if (routed) walls = Walls(width, height, std::move(obstacles));
}

void Hall::addCell(const Cell& cell) {
    Piece piece{.w = cell.w,
                .h = cell.h,
                .range = grid.bounds().grown(-floor.wallClearance),
                .firstEnd = static_cast<int>(endOffsets.size())};
    if (cell.region) piece.range = piece.range.within(Box::of(*cell.region));
    if (cell.fixed) piece.pinned = poseOf(*cell.at);
    for (int mirrored = 0; mirrored <= (cell.canMirror ? 1 : 0); ++mirrored) {
        for (const int rotation : cell.rotations) {
            const int facing = rotation / 90 + 4 * mirrored;
            if (piece.corners(facing).empty()) continue;
            piece.facings.push_back(facing);
            piece.facingMask |= 1U << facing;
        }
    }
    if (hasPorts) {
        piece.endCount = static_cast<int>(cell.ports.size());
        for (const Port& port : cell.ports) endOffsets.push_back(portOffsets(cell, port));
    } else {
        auto& centres = endOffsets.emplace_back();
        for (int facing = 0; facing < facingCount; ++facing)
            centres[facing] = {piece.width(facing), piece.height(facing)};
    }
    pieces.push_back(std::move(piece));
}

void Hall::sumClosedSquares() {
    Grid open(width, height);
    for (const Box& box : closed) open.block(box);
    const int stride = width + 1;
    closedSums_.assign(static_cast<std::size_t>(stride) * (height + 1), 0);
    for (int y = 0; y < height; ++y) {
        int inRow = 0;
        for (int x = 0; x < width; ++x) {
            inRow += open.isFree(open.indexOf({x, y})) ? 0 : 1;
            closedSums_[(y + 1) * stride + x + 1] = closedSums_[y * stride + x + 1] + inRow;
        }
    }
}

Layout layoutOf(const Poses& poses) {
    Layout layout;
    for (const Pose& pose : poses) layout.placements.emplace_back(placementOf(pose));
    return layout;
}

}  // namespace shopwright::layout::floor
