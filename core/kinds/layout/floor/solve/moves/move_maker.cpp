#include "core/kinds/layout/floor/solve/moves/move_maker.h"

#include <cassert>

#include "core/kinds/layout/floor/solve/moves/clusters.h"
#include "core/kinds/layout/floor/solve/moves/exchange.h"
#include "core/kinds/layout/floor/solve/moves/relocate.h"

namespace shopwright::layout::floor {
namespace {

/// In hundredths. Without overlaps long moves seldom fit, so refining pushes and shifts clusters more.
struct WeightedMove {
    DrawMove draw;
    int whileArranging;
    int whileRefining;
};
constexpr std::array<WeightedMove, 10> weightedMoves{{
    {drawNudge, 22, 22},
    {drawDisplace, 12, 10},
    {drawTurn, 12, 12},
    {drawDock, 20, 18},
    {drawJump, 2, 2},
    {drawSwap, 10, 8},
    {drawSwapWithNeighbour, 10, 10},
    {drawPush, 4, 8},
    {drawClusterShift, 5, 6},
    {drawClusterTurn, 3, 4},
}};
/// Where moving costs money, the jump home is the only move that saves it.
constexpr int furtherJumpsHome = 10;

/// What pricing relies on: movable cells, each once, and each within its range.
[[maybe_unused]] bool isWellFormed(const MoveContext& on, const Move& move) {
    return std::ranges::all_of(move, [&](const Step& step) {
        return !on.hall.pieces[step.cell].pinned && std::ranges::count(move, step.cell, &Step::cell) == 1 &&
               on.inRange(step.cell, step.pose) == step.pose;
    });
}

}  // namespace

MoveMaker::MoveMaker(const Draft& draft, Random& random, AnnealingStage stage, std::vector<int> active)
    : context_(draft, random, std::move(active)) {
    for (const WeightedMove& move : weightedMoves)
        urn_.insert(urn_.end(), stage == AnnealingStage::Arranging ? move.whileArranging : move.whileRefining,
                    move.draw);
    if (!context_.problem.anchors.empty()) urn_.insert(urn_.end(), furtherJumpsHome, drawJump);
}

bool MoveMaker::drawFor(int cell, Move& move, int radius) {
    move.clear();
    context_.radius = radius;
    const bool drawn = context_.random.pick(urn_)(context_, cell, move);
    assert(!drawn || isWellFormed(context_, move));
    return drawn;
}

}  // namespace shopwright::layout::floor
