#include "core/kinds/layout/floor/solve/moves/clusters.h"

#include <climits>

namespace shopwright::layout::floor {
namespace {

/// One of the eight symmetries of a square, about a centre given in half squares.
struct Symmetry {
    bool flipsX;
    bool flipsY;
    bool transposes;
    Square centre;

    [[nodiscard]] Box of(const Box& box) const {
        Square offset{box.left + box.right - centre.x, box.top + box.bottom - centre.y};
        Square size{box.width(), box.height()};
        if (transposes) {
            std::swap(offset.x, offset.y);
            std::swap(size.x, size.y);
        }
        const int left = (centre.x + (flipsX ? -offset.x : offset.x) - size.x) >> 1;
        const int top = (centre.y + (flipsY ? -offset.y : offset.y) - size.y) >> 1;
        return {left, top, left + size.x, top + size.y};
    }
};

/// Grows a cluster along short links, the heavier the likelier, after Wolff (1989).
void gatherCluster(MoveContext& on, int cell, Move& move) {
    const int most = 2 + std::min(on.random.below(10), on.random.below(10));
    const double reach = on.hall.cellSize * on.hall.zoom;
    const double usualRate = on.random.uniform(0.1, 0.6) * on.problem.costScale / on.hall.cellSize;
    move.add(cell, on.now.pose(cell));
    for (int index = 0; index < move.size(); ++index) {
        const int member = move[index].cell;
        for (const int linkIndex : on.problem.linksOf[member]) {
            if (move.size() == most) return;
            const Link& link = on.problem.links[linkIndex];
            const int other = link.otherPiece(member);
            if (!on.isActive[other] || manhattan(on.now.square(link.firstEnd), on.now.square(link.secondEnd)) > reach) {
                continue;
            }
            if (on.random.uniform() * usualRate < link.rate && !move.moves(other)) move.add(other, on.now.pose(other));
        }
    }
}

}  // namespace

bool drawPush(MoveContext& on, int cell, Move& move) {
    const Square nudge = on.anyNudge();
    const auto shove = [&](int pushed) {
        const Pose& from = on.now.pose(pushed);
        const Pose to{from.x + nudge.x, from.y + nudge.y, from.facing};
        if (move.size() == Move::mostSteps || !on.isActive[pushed] || on.inRange(pushed, to) != to) return false;
        move.add(pushed, to);
        return true;
    };
    if (!shove(cell)) return false;
    for (int index = 0; index < move.size(); ++index) {
        const Box from = on.draft.claims().box(move[index].cell);
        const Box to = from.shifted(nudge.x, nudge.y);
        on.found.clear();
        on.draft.claims().collectMeeting(to, on.found);
        for (const int other : on.found) {
            const Box box = on.draft.claims().box(other);
            if (sharedArea(to, box) > sharedArea(from, box) && !move.moves(other) && !shove(other)) return false;
        }
    }
    return move.size() > 1;
}

bool drawClusterShift(MoveContext& on, int cell, Move& move) {
    gatherCluster(on, cell, move);
    Square shift = on.anyNudge();
    if (on.random.below(3) == 0) {
        const int reach = static_cast<int>(on.hall.cellSize);
        shift = {on.random.between(-reach, reach), on.random.between(-reach, reach)};
    }
    for (int index = 0; index < move.size(); ++index) {
        Step& step = move[index];
        step.pose = on.inRange(step.cell, {step.pose.x + shift.x, step.pose.y + shift.y, step.pose.facing});
    }
    return move.size() > 1;
}

bool drawClusterTurn(MoveContext& on, int cell, Move& move) {
    gatherCluster(on, cell, move);
    if (move.size() < 2) return false;
    Box all = on.now.box(cell);
    for (const Step& step : move) all = all.joined(on.now.box(step.cell));
    const int choice = 1 + std::min(on.random.below(7), on.random.below(7));
    const Symmetry symmetry{
        (choice & 1) != 0, (choice & 2) != 0, (choice & 4) != 0, {all.left + all.right, all.top + all.bottom}};
    for (int index = 0; index < move.size(); ++index) {
        Step& step = move[index];
        const Piece& piece = on.hall.pieces[step.cell];
        const Box image = symmetry.of(on.now.box(step.cell));
        // A cell that may not be mirrored takes the facing that brings its ports nearest to their images.
        int least = INT_MAX;
        for (const int facing : piece.facings) {
            const Pose pose{image.left, image.top, facing};
            if (piece.width(facing) != image.width()) continue;
            int astray = 0;
            for (int end = piece.firstEnd; on.hall.hasPorts && end < piece.firstEnd + piece.endCount; ++end) {
                const Box port = symmetry.of(Box::of(on.now.square(end)));
                astray += manhattan({port.left, port.top}, on.hall.endAt(end, pose));
            }
            if (astray >= least) continue;
            least = astray;
            step.pose = on.inRange(step.cell, pose);
        }
        if (least == INT_MAX) return false;
    }
    return true;
}

}  // namespace shopwright::layout::floor
