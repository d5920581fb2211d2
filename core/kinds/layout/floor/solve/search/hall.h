#pragma once

#include "core/kinds/layout/floor/solve/search/walls.h"

namespace shopwright::layout::floor {

/// A cell or a door as the searches see it. Its ends are its ports, or with `Measure::Centres` its centre.
struct Piece {
    int w = 1;
    int h = 1;
    std::optional<Pose> pinned;
    std::vector<int> facings;  // those allowed
    unsigned facingMask = 0;
    Box range;  // the hall less the wall clearance, within the cell's region
    int firstEnd = 0;
    int endCount = 1;

    [[nodiscard]] int width(int facing) const { return facing % 2 != 0 ? h : w; }
    [[nodiscard]] int height(int facing) const { return facing % 2 != 0 ? w : h; }
    [[nodiscard]] bool allows(int facing) const { return (facingMask >> facing & 1U) != 0; }
    [[nodiscard]] Box boxAt(const Pose& pose) const {
        return {pose.x, pose.y, pose.x + width(pose.facing), pose.y + height(pose.facing)};
    }
    /// Where its top left square may be.
    [[nodiscard]] Box corners(int facing) const {
        return {range.left, range.top, range.right - width(facing) + 1, range.bottom - height(facing) + 1};
    }
};

/// All that the searches need to know and that does not depend on demand. The floor must outlive it.
struct Hall {
    explicit Hall(const Floor& studied);

    const Floor& floor;
    int width;
    int height;
    bool routed;
    bool hasPorts;
    int zoom;                   // ends count in squares, or in half squares if they are centres
    std::vector<Piece> pieces;  // the floor's places
    std::vector<int> movable;
    std::vector<std::array<Square, facingCount>> endOffsets;  // from the top left square, by end and facing
    Grid grid;                                                // blocked by zones and pinned cells
    std::vector<Box> closed;                                  // what no movable cell may cover, clearances included
    Walls walls;
    double cellSize = 1;  // of a typical movable cell with its aisle

    [[nodiscard]] Square endAt(int end, const Pose& pose) const {
        const Square offset = endOffsets[end][pose.facing];
        return {pose.x * zoom + offset.x, pose.y * zoom + offset.y};
    }
    /// The box must be inside the hall.
    [[nodiscard]] int closedSquaresIn(const Box& box) const {
        const int* upper = &closedSums_[box.top * (width + 1)];
        const int* lower = &closedSums_[box.bottom * (width + 1)];
        return lower[box.right] - lower[box.left] - upper[box.right] + upper[box.left];
    }
    /// The piece must be inside the hall.
    [[nodiscard]] int blockedPorts(int piece, const Pose& pose) const {
        int blocked = 0;
        const int first = pieces[piece].firstEnd;
        for (int end = first; hasPorts && end < first + pieces[piece].endCount; ++end) {
            blocked += grid.isFree(grid.indexOf(endAt(end, pose))) ? 0 : 1;
        }
        return blocked;
    }
    /// Whether a movable cell could stand there if no other movable cell were in the way.
    [[nodiscard]] bool admits(int piece, const Pose& pose) const {
        const Box box = pieces[piece].boxAt(pose);
        return pieces[piece].allows(pose.facing) && pieces[piece].range.holds(box) && closedSquaresIn(box) == 0 &&
               blockedPorts(piece, pose) == 0;
    }
    [[nodiscard]] int endOf(Terminal terminal) const {
        return pieces[terminal.place].firstEnd + (hasPorts ? terminal.port : 0);
    }

private:
    void addCell(const Cell& cell);
    void sumClosedSquares();

    std::vector<int> closedSums_;  // a summed-area table
};

[[nodiscard]] Layout layoutOf(const Poses& poses);

}  // namespace shopwright::layout::floor
