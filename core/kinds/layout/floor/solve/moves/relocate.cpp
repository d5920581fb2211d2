#include "core/kinds/layout/floor/solve/moves/relocate.h"

namespace shopwright::layout::floor {
namespace {

/// At a limit on moves, a cell can leave its place only if another returns to its own.
void sendOneHome(MoveContext& on, Move& move) {
    constexpr int tries = 8;
    const Anchor& anchor = on.random.pick(on.problem.anchors);
    if (anchor[move[0].cell] != on.now.pose(move[0].cell) || on.random.below(2) == 0) return;
    for (int attempt = 0; attempt < tries; ++attempt) {
        const int other = on.random.pick(on.active);
        const std::optional<Pose>& home = anchor[other];
        if (!home || *home == on.now.pose(other) || other == move[0].cell ||
            !on.hall.pieces[other].allows(home->facing))
            continue;
        move.add(other, on.inRange(other, *home));
        return;
    }
}

bool relocate(MoveContext& on, int cell, Pose pose, Move& move) {
    pose = on.inRange(cell, pose);
    if (pose == on.now.pose(cell)) return false;
    move.add(cell, pose);
    if (on.problem.limits.any()) sendOneHome(on, move);
    return true;
}

}  // namespace

bool drawNudge(MoveContext& on, int cell, Move& move) {
    const Pose& pose = on.now.pose(cell);
    const Square nudge = on.anyNudge();
    return relocate(on, cell, {pose.x + nudge.x, pose.y + nudge.y, pose.facing}, move);
}

bool drawDisplace(MoveContext& on, int cell, Move& move) {
    const Pose& pose = on.now.pose(cell);
    const Pose displaced{pose.x + on.random.between(-on.radius, on.radius),
                         pose.y + on.random.between(-on.radius, on.radius),
                         on.random.below(3) == 0 ? on.anyFacing(cell) : pose.facing};
    return relocate(on, cell, displaced, move);
}

bool drawTurn(MoveContext& on, int cell, Move& move) {
    return relocate(on, cell, on.over(cell, on.anyFacing(cell), on.now.box(cell)), move);
}

bool drawJump(MoveContext& on, int cell, Move& move) {
    const Piece& piece = on.hall.pieces[cell];
    if (!on.problem.anchors.empty() && on.random.below(4) != 0) {
        const std::optional<Pose>& home = on.random.pick(on.problem.anchors)[cell];
        if (home && piece.allows(home->facing)) return relocate(on, cell, *home, move);
    }
    const Pose anywhere{on.random.between(piece.range.left, piece.range.right),
                        on.random.between(piece.range.top, piece.range.bottom), on.anyFacing(cell)};
    return relocate(on, cell, anywhere, move);
}

bool drawDock(MoveContext& on, int cell, Move& move) {
    const std::vector<int>& links = on.problem.linksOf[cell];
    if (links.empty()) return false;
    const Link& link = on.problem.links[links[std::min(on.random.below(links.size()), on.random.below(links.size()))]];
    const bool isFirst = link.firstPiece == cell;
    const int facing = on.anyFacing(cell);
    const Square own = on.hall.endOffsets[isFirst ? link.firstEnd : link.secondEnd][facing];
    const Square target = on.now.square(isFirst ? link.secondEnd : link.firstEnd);
    const int reach =
        on.draft.spacing() + 1 + on.random.below(4) + (on.hall.hasPorts ? 0 : static_cast<int>(on.hall.cellSize));
    const Pose pose{(target.x - own.x) / on.hall.zoom + on.random.between(-reach, reach),
                    (target.y - own.y) / on.hall.zoom + on.random.between(-reach, reach), facing};
    // Step out of the partner by the shortest way, so that the two at least do not overlap.
    const Box box = on.hall.pieces[cell].boxAt(pose);
    const int partner = link.otherPiece(cell);
    const Box kept = on.now.box(partner).grown(on.hall.floor.isDoor(partner) ? 0 : on.draft.spacing());
    Square out;
    if (box.meets(kept)) {
        const auto shorter = [](int forwards, int backwards) { return forwards < -backwards ? forwards : backwards; };
        out = {shorter(kept.right - box.left, kept.left - box.right),
               shorter(kept.bottom - box.top, kept.top - box.bottom)};
        (std::abs(out.x) < std::abs(out.y) ? out.y : out.x) = 0;
    }
    return relocate(on, cell, {pose.x + out.x, pose.y + out.y, facing}, move);
}

}  // namespace shopwright::layout::floor
