#include "core/kinds/layout/floor/solve/search/annealer.h"

#include "core/kinds/layout/floor/solve/search/move_maker.h"

namespace shopwright::layout::floor {
namespace {

constexpr int movesInBatch = 512;
constexpr Cooling toleratedOverlap{0.25, 1.2};  // the range of its share of the cells' area, at a heat of 1

constexpr MoveMix arrangingMix{.nudge = 22,
                               .displace = 12,
                               .turn = 12,
                               .dock = 20,
                               .jump = 2,
                               .swap = 10,
                               .swapNear = 10,
                               .push = 4,
                               .shiftGroup = 5,
                               .turnGroup = 3};
constexpr MoveMix refiningMix{.nudge = 22,
                              .displace = 10,
                              .turn = 12,
                              .dock = 18,
                              .jump = 2,
                              .swap = 8,
                              .swapNear = 10,
                              .push = 8,
                              .shiftGroup = 6,
                              .turnGroup = 4};

/// How far a pass has come, from 0 to 1.
double progressOf(const Pass& pass, std::int64_t moves, const RunControl& control) {
    const double planned = static_cast<double>(pass.movesPerCell) * static_cast<double>(pass.active.size());
    return moves >= static_cast<std::int64_t>(planned)
               ? 1
               : std::max(static_cast<double>(moves) / planned, control.fractionUsed());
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
    MoveMaker maker(arranger.draft(), random_, arrangingMix, pass.active);
    Move move;
    const double pricePerSquare = problem_.costScale / (hall_.cellSize * hall_.cellSize);
    const RunControl cooling = control.share(0.9);
    std::int64_t moves = 0;
    const double activeArea = hall_.cellSize * hall_.cellSize * static_cast<double>(pass.active.size());
    const double toleratedArea = toleratedOverlap.at(random_.uniform()) * activeArea;
    double boost = 1;
    double lastProgress = 0;
    for (double progress = 0; progress < 1; progress = progressOf(pass, moves += movesInBatch, cooling)) {
        const double heat = pass.heat.at(progress);
        const double temperature = heat * problem_.costScale;
        // Cells can leave an overfull corner of the hall only while it is warm, so the overlap must fall with the heat.
        const double tolerated = toleratedArea * (std::sqrt(heat) - std::sqrt(1.5 * pass.heat.end));
        const double step = 30 * (progress - std::exchange(lastProgress, progress));
        boost = std::clamp(boost * std::exp(arranger.faults() > std::max(0.0, tolerated) ? step : -step), 1.0, 8.0);
        const double faultPrice = boost * pass.stiffness.at(progress) * pricePerSquare;
        const int radius = std::max(3, static_cast<int>(3 * hall_.cellSize * std::min(heat, 2.0)));
        for (int count = 0; count < movesInBatch; ++count) {
            if (maker.draw(move, radius)) arranger.attempt(move, temperature * random_.pick(limits_), faultPrice);
        }
        if (display_) display_->show(now, arranger.cost(), temperature);
        if (!cooling.spend(movesInBatch)) break;
    }
    // Squeeze out the last overlaps: raise their price, and move mainly the cells that have them.
    const Cooling squeeze{boost * pass.stiffness.end, 100 * boost * pass.stiffness.end};
    const Cooling rewarming{pass.heat.end, 10 * pass.heat.end};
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
    MoveMaker maker(refiner_.draft(), random_, refiningMix, pass.active);
    Move move;
    std::int64_t moves = 0;
    for (double progress = progressOf(pass, 0, control); progress < 1; progress = progressOf(pass, moves, control)) {
        const double temperature = pass.heat.at(progress) * problem_.costScale;
        std::int64_t effort = 0;
        for (; effort < movesInBatch; ++effort) {
            if (maker.draw(move, 3) && refiner_.attempt(move, temperature * random_.pick(limits_))) noteBest();
            effort += refiner_.takeEffort();
        }
        moves += effort;
        if (display_) display_->show(now, refiner_.cost(), temperature);
        if (!control.spend(effort)) break;
    }
    return best;
}

}  // namespace shopwright::layout::floor
