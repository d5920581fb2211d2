#include "core/kinds/layout/floor/solve/search/annealer.h"

#include "core/kinds/layout/floor/solve/moves/move_maker.h"

namespace shopwright::layout::floor {
namespace {

constexpr int movesInBatch = 512;
/// The overlap that a run tolerates while hot, as a share of its cells' area, is drawn between these: little suits a
/// crowded hall, and much lets cells pass through one another.
constexpr double leastToleratedOverlap = 0.25;
constexpr double mostToleratedOverlap = 1.2;
/// The penalty on overlaps adapts by up to this factor, at this rate in e-folds over a whole run.
constexpr double mostPenaltyBoost = 8;
constexpr double boostRate = 30;
/// The rest of the budget is for squeezing out the last overlaps.
constexpr double coolingShare = 0.9;

double plannedMoves(const Pass& pass) {
    return static_cast<double>(pass.movesPerCell) * static_cast<double>(pass.active.size());
}

}  // namespace

Annealer::Annealer(const Problem& problem, Random& random, const Display* display, RunControl whole)
    : problem_(problem),
      whole_(std::move(whole)),
      hall_(problem.hall),
      random_(random),
      display_(display),
      refiner_(problem) {
    for (std::size_t index = 0; index < limits_.size(); ++index) {
        limits_[index] =
            static_cast<float>(-std::log((static_cast<double>(index) + 0.5) / static_cast<double>(limits_.size())));
    }
}

Poses Annealer::scattered() {
    Poses poses = Arrangement(problem_).poses();
    for (const int cell : hall_.movable) {
        const int facing = random_.pick(hall_.pieces[cell].facings);
        const Box corners = hall_.pieces[cell].corners(facing);
        poses[cell] = {random_.between(corners.left, corners.right - 1),
                       random_.between(corners.top, corners.bottom - 1), facing};
    }
    return poses;
}

std::optional<Scored> Annealer::arrange(const Poses& start, const Pass& pass, const RunControl& control) {
    Arranger arranger(problem_, pass.access);
    arranger.load(start);
    const Arrangement& now = arranger.draft().arrangement();
    MoveMaker maker(arranger.draft(), random_, AnnealingStage::Arranging, pass.active);
    Move move;
    const double pricePerSquare = problem_.costScale / (hall_.cellSize * hall_.cellSize);
    const double activeArea = hall_.cellSize * hall_.cellSize * static_cast<double>(pass.active.size());
    const double toleratedArea = random_.logUniform(leastToleratedOverlap, mostToleratedOverlap) * activeArea;
    double boost = 1;
    double lastProgress = 0;
    const std::int64_t moves = runAnnealing(plannedMoves(pass), control.share(coolingShare), [&](double progress) {
        const double heat = pass.heat.at(progress);
        const double temperature = heat * problem_.costScale;
        // Cells can leave an overfull corner of the hall only while it is warm, so the overlap must fall with the heat.
        const double tolerated = toleratedArea * (std::sqrt(heat) - std::sqrt(1.5 * pass.heat.end));
        const double step = boostRate * (progress - std::exchange(lastProgress, progress));
        boost = std::clamp(boost * std::exp(arranger.faults() > std::max(0.0, tolerated) ? step : -step), 1.0,
                           mostPenaltyBoost);
        const double faultPrice = boost * pass.overlapPenalty.at(progress) * pricePerSquare;
        const int radius = std::max(3, static_cast<int>(3 * hall_.cellSize * std::min(heat, 2.0)));
        for (int count = 0; count < movesInBatch; ++count) {
            if (maker.draw(move, radius)) arranger.attempt(move, temperature * random_.pick(limits_), faultPrice);
        }
        if (display_) display_->show(now, arranger.cost(), temperature);
        return movesInBatch;
    });
    // Squeeze out the last overlaps: raise their price, and move mainly the cells that have them.
    const GeometricSchedule squeeze{boost * pass.overlapPenalty.end, 100 * boost * pass.overlapPenalty.end};
    const GeometricSchedule rewarming{pass.heat.end, 10 * pass.heat.end};
    const std::int64_t batches = 20 + moves / movesInBatch / 5;
    for (std::int64_t batch = 0; !arranger.isSound(); ++batch) {
        if (batch == batches || !control.spend(movesInBatch)) return std::nullopt;
        const double progress =
            std::max(static_cast<double>(batch) / static_cast<double>(batches), 10 * control.fractionUsed() - 9);
        const double temperature = rewarming.at(progress) * problem_.costScale;
        const double faultPrice = squeeze.at(progress) * pricePerSquare;
        const std::vector<int> faulty = arranger.cellsAtFault();
        for (int count = 0; count < movesInBatch && !arranger.isSound(); ++count) {
            const int cell = random_.pick(count % 2 == 0 && !faulty.empty() ? faulty : pass.active);
            if (maker.drawFor(cell, move, 3)) arranger.attempt(move, temperature * random_.pick(limits_), faultPrice);
        }
    }
    return Scored{now.poses(), arranger.cost()};
}

std::optional<Scored> Annealer::refine(const Poses& start, const Pass& pass, const RunControl& control) {
    if (!refiner_.load(start, whole_)) return std::nullopt;
    const Arrangement& now = refiner_.draft().arrangement();
    std::optional<Scored> best;
    const auto noteBest = [&] {
        if (!refiner_.isLegal() || (best && refiner_.cost() >= best->cost - 1e-12 * problem_.costScale)) return;
        refiner_.recount();
        if (refiner_.isLegal()) best = {now.poses(), refiner_.cost()};
    };
    noteBest();
    MoveMaker maker(refiner_.draft(), random_, AnnealingStage::Refining, pass.active);
    Move move;
    runAnnealing(plannedMoves(pass), control, [&](double progress) {
        const double temperature = pass.heat.at(progress) * problem_.costScale;
        std::int64_t effort = 0;
        for (; effort < movesInBatch; ++effort) {
            if (maker.draw(move, 3) && refiner_.attempt(move, temperature * random_.pick(limits_))) noteBest();
            effort += refiner_.takeEffort();
        }
        if (display_) display_->show(now, refiner_.cost(), temperature);
        return effort;
    });
    return best;
}

}  // namespace shopwright::layout::floor
