#include "core/kinds/layout/floor/solve/moves/exchange.h"

namespace shopwright::layout::floor {
namespace {

bool exchangePlaces(MoveContext& on, int cell, int other, Move& move) {
    if (other == cell || !on.isActive[other]) return false;
    move.add(cell, on.over(cell, on.anyFacing(cell), on.now.box(other)));
    move.add(other, on.over(other, on.anyFacing(other), on.now.box(cell)));
    return true;
}

}  // namespace

bool drawSwap(MoveContext& on, int cell, Move& move) {
    return exchangePlaces(on, cell, on.random.pick(on.active), move);
}

bool drawSwapWithNeighbour(MoveContext& on, int cell, Move& move) {
    on.found.clear();
    on.draft.claims().collectMeeting(on.draft.claim(on.now.box(cell)).grown(static_cast<int>(on.hall.cellSize / 2) + 1),
                                     on.found);
    return exchangePlaces(on, cell, on.random.pick(on.found), move);
}

}  // namespace shopwright::layout::floor
