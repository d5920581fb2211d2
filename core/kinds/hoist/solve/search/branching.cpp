#include <algorithm>
#include <cmath>

#include "core/kinds/hoist/solve/search/slice_search.h"

namespace shopwright::hoist {

/// What has failed most for the room that it has left is decided first, after Boussemart et al. (2004).
SliceSearch::Decision SliceSearch::choose() {
    Decision best;
    float bestScore = 0;
    const auto consider = [&](Decision::Sort sort, int subject, float score) {
        if (score <= bestScore) return;
        bestScore = score;
        best = {sort, subject};
    };
    const Distances& distances = network_.distances();
    const float cyclesATick = 1.0F / static_cast<float>(network_.ticks().perCycle());
    for (const int rivalry : network_.open()) {
        const Standing& standing = network_.standing(rivalry);
        if (standing.mode != Standing::Mode::Binding || standing.fewestTurns == standing.mostTurns) continue;
        const int width = std::max(0, distances.most(standing.followsCell) + distances.most(standing.precedesCell));
        consider(Decision::Sort::Turns, rivalry,
                 rivalryFailures_[rivalry] / (static_cast<float>(width) * cyclesATick + 0.05F));
    }
    const Choices::State& choices = network_.choices().state;
    for (int stay = 0; stay < work_.stayCount(); ++stay) {
        const auto options = static_cast<float>(choices.tankCounts[stay]);
        if (options > 1)
            consider(Decision::Sort::Tank, stay, 4 * eagernessToChoose_ * tankFailures_[stay] / std::sqrt(options));
    }
    for (int move = 0; move < work_.moveCount() && !work_.oneHoist; ++move) {
        const auto others = static_cast<float>(choices.hoists[move].last - choices.hoists[move].first);
        if (others > 0) consider(Decision::Sort::Hoist, move, 2 * eagernessToChoose_ * hoistFailures_[move] / others);
    }
    const auto open = std::ranges::find(choices.takers, -1);
    if (open != choices.takers.end()) {
        consider(Decision::Sort::Taker, static_cast<int>(open - choices.takers.begin()),
                 eagernessToChoose_ * takerFailures_ + 1e-6F);
    }
    switch (best.sort) {
    case Decision::Sort::Turns: return splitTurns(best.subject);
    case Decision::Sort::Tank: return pickTank(best.subject);
    case Decision::Sort::Hoist: return splitHoists(best.subject);
    default: return best;
    }
}

SliceSearch::Decision SliceSearch::splitTurns(int rivalry) {
    const Standing& standing = network_.standing(rivalry);
    const Distances& distances = network_.distances();
    const double cycle = network_.ticks().perCycle();
    const int turns = standing.fewestTurns + (standing.mostTurns - standing.fewestTurns - 1) / 2;
    if (!guidePhases_.empty()) {
        const double lag =
            guidePhases_[distances.toOf(standing.followsCell)] - guidePhases_[distances.fromOf(standing.followsCell)];
        const double backLag =
            guidePhases_[distances.toOf(standing.precedesCell)] - guidePhases_[distances.fromOf(standing.precedesCell)];
        const double missesUpper = standing.followsTicks / cycle + turns + 1 - lag;
        const double missesLower = standing.precedesTicks / cycle - turns - 1 - backLag;
        return {Decision::Sort::Turns, rivalry, turns, missesLower < missesUpper};
    }
    const double roomBelow = distances.most(standing.precedesCell) - standing.precedesTicks + (turns + 1) * cycle;
    const double roomAbove = distances.most(standing.followsCell) - standing.followsTicks - (turns + 1) * cycle;
    return {Decision::Sort::Turns, rivalry, turns, roomBelow * random_.uniform(0.5, 2) >= roomAbove};
}

SliceSearch::Decision SliceSearch::pickTank(int stay) {
    if (request_->guide && random_.chance(0.8)) {
        const int tank = work_.visitOf(*request_->guide, stay).tank;
        if (network_.choices().allows(stay, tank)) return {Decision::Sort::Tank, stay, tank};
    }
    return {Decision::Sort::Tank, stay, tanksByDetour(work_, network_.choices(), stay)[random_.chance(0.1) ? 1 : 0]};
}

SliceSearch::Decision SliceSearch::splitHoists(int move) {
    const HoistRange range = network_.choices().state.hoists[move];
    const int wanted = request_->guide ? work_.visitOf(*request_->guide, work_.origins[move]).hoist : zones_[move];
    const int middle = (range.first + range.last) / 2;
    return {Decision::Sort::Hoist, move, middle, wanted <= middle};
}

}  // namespace shopwright::hoist
