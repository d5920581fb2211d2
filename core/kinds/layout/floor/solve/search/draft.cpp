#include "core/kinds/layout/floor/solve/search/draft.h"

namespace shopwright::layout::floor {
namespace {

void countRule(const Rule& rule, double missed, int sign, SideCosts& side) {
    side.penalty += sign * rule.price * missed;
    if (!rule.hard || missed == 0) return;
    side.hardMissed += sign * missed;
    side.hardBroken += sign;
}

}  // namespace

Draft::Draft(const Problem& problem, int spacing)
    : problem_(problem),
      spacing_(spacing),
      arrangement_(problem),
      claims_(problem.hall.floor.cells.size()),
      missed_(problem.rules.size()),
      moving_(problem.hall.pieces.size()) {}

void Draft::load(const Poses& poses) {
    for (const int cell : problem_.hall.movable) {
        arrangement_.put(cell, poses[cell]);
        claims_.set(cell, claim(arrangement_.box(cell)));
    }
    recount();
}

void Draft::recount() {
    side_ = {};
    for (std::size_t index = 0; index < missed_.size(); ++index) {
        missed_[index] = arrangement_.missed(problem_.rules[index]);
        countRule(problem_.rules[index], missed_[index], 1, side_);
    }
    if (problem_.anchors.empty()) return;
    for (const int cell : problem_.hall.movable) side_.tally.add(problem_, cell, arrangement_.pose(cell), 1);
}

void Draft::priceSide(int cell, const Pose& from) {
    for (const int index : problem_.rulesOf[cell]) {
        const Rule& rule = problem_.rules[index];
        if (leavesTo(cell, rule.first + rule.second - cell)) continue;
        countRule(rule, missed_[index], -1, sideAfter_);
        countRule(rule, arrangement_.missed(rule), 1, sideAfter_);
    }
    sideAfter_.tally.add(problem_, cell, from, -1);
    sideAfter_.tally.add(problem_, cell, arrangement_.pose(cell), 1);
    if (sideAfter_.tally.counts == std::array{0, 0}) sideAfter_.tally.cost = 0;
}

void Draft::keep() {
    side_ = sideAfter_;
    for (const Step& step : undo_) {
        moving_[step.cell] = 0;
        claims_.set(step.cell, claim(arrangement_.box(step.cell)));
        for (const int index : problem_.rulesOf[step.cell]) missed_[index] = arrangement_.missed(problem_.rules[index]);
    }
}

}  // namespace shopwright::layout::floor
