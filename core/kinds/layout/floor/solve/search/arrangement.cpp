#include "core/kinds/layout/floor/solve/search/arrangement.h"

namespace shopwright::layout::floor {

Arrangement::Arrangement(const Problem& problem)
    : hall_(problem.hall),
      straight_(hall_.floor.metric == Metric::Euclidean),
      unzoom_(1.0 / hall_.zoom),
      poses_(hall_.pieces.size()),
      boxes_(hall_.pieces.size()),
      ends_(hall_.endOffsets.size()),
      shadows_(ends_.size()) {
    constexpr int endless = 1'000'000;
    for (int cell = 0; cell < hall_.floor.cellCount(); ++cell) {
        const Piece& piece = hall_.pieces[cell];
        for (int end = piece.firstEnd; end < piece.firstEnd + piece.endCount; ++end) {
            for (int facing = 0; facing < facingCount; ++facing) {
                const Square port = hall_.endOffsets[end][facing];
                const int width = piece.width(facing);
                const int height = piece.height(facing);
                shadows_[end][facing] = port.y < 0         ? Shadow{{0, height, width, endless}, true}
                                        : port.y == height ? Shadow{{0, -endless, width, 0}, true}
                                        : port.x < 0       ? Shadow{{width, 0, endless, height}, false}
                                                           : Shadow{{-endless, 0, 0, height}, false};
            }
        }
    }
    for (int index = 0; std::cmp_less(index, hall_.pieces.size()); ++index) {
        const Piece& piece = hall_.pieces[index];
        if (!piece.pinned) continue;
        Pose pose = *piece.pinned;
        // While a layout is being drawn by hand, a cell may stand outside the hall; it then counts as at the edge.
        if (const Box bounds = hall_.grid.bounds(); !bounds.holds(piece.boxAt(pose))) {
            pose.x = std::max(0, std::min(pose.x, bounds.right - piece.width(pose.facing)));
            pose.y = std::max(0, std::min(pose.y, bounds.bottom - piece.height(pose.facing)));
            if (!bounds.holds(piece.boxAt(pose))) continue;
        }
        put(index, pose);
    }
}

bool Arrangement::coversPort(int cover, int owner) const {
    const Piece& piece = hall_.pieces[owner];
    for (int end = piece.firstEnd; hall_.hasPorts && end < piece.firstEnd + piece.endCount; ++end) {
        if (boxes_[cover].holds(ends_[end].square)) return true;
    }
    return false;
}

}  // namespace shopwright::layout::floor
