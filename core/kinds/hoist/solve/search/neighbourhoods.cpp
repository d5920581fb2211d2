#include "core/kinds/hoist/solve/search/neighbourhoods.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/kinds/hoist/solve/search/structure.h"

namespace shopwright::hoist {

NeighbourhoodSearch::NeighbourhoodSearch(Record& record, SliceSearch* slices, Random random)
    : record_(record), work_(record.work), slices_(slices), random_(random) {
    sizes_.fill(std::min(12, work_.moveCount()));
}

/// Frees the moves nearest to a random one, by the kind's measure of distance.
std::vector<char> NeighbourhoodSearch::movesToKeep(Kind kind, int freed) {
    const auto visitOf = [this](int move) { return work_.visitOf(current_, work_.origins[move]); };
    const auto jobOf = [this](int move) { return work_.stays[work_.origins[move]].job; };
    const int centre = random_.below(work_.moveCount());
    std::vector<int> critical;
    if (kind == CriticalCircuit) {
        for (const Arc& arc : Structure(work_.line, current_).retime(work_.line).circuit) {
            if (arc.from < work_.moveCount() && critical.size() < 50) critical.push_back(arc.from);
        }
    }
    const auto apartInTime = [&](int move, int other) {
        return std::abs(std::remainder(visitOf(move).leave - visitOf(other).leave, current_.cycleTime));
    };
    const double salt = random_.uniform(0.1, 0.9);
    std::vector<double> distances;
    for (int move = 0; move < work_.moveCount(); ++move) {
        double distance = endless;
        switch (kind) {
        case TimeWindow: distance = apartInTime(move, centre); break;
        case RunOfSteps: distance = std::abs(move - centre); break;
        case StretchOfTrack: distance = work_.line.travel(visitOf(move).tank, visitOf(centre).tank); break;
        case WholeJobs:
            distance = phaseOf((jobOf(move) - jobOf(centre)) * salt, 1) + 1e-5 * std::abs(move - centre);
            break;
        default:
            for (const int other : critical)
                distance = std::min(distance, std::abs(move - other) + random_.uniform(0, 3));
        }
        distances.push_back(distance);
    }
    std::vector<int> order(work_.moveCount());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int move) { return distances[move]; });
    std::vector<char> kept(work_.moveCount(), true);
    for (int index = 0; index < freed; ++index) kept[order[index]] = false;
    return kept;
}

SearchResult NeighbourhoodSearch::search(const Scope& scope, std::int64_t deadEnds, bool guided,
                                         const RunControl& control) {
    if (!slices_) return searchByInsertion(work_, scope, {deadEnds}, control, &random_);
    return slices_->run({scope, deadEnds, guided ? &current_ : nullptr}, control);
}

/// Gives each hoist one zone, which leaves few pairs of moves to order, and plans all times afresh.
void NeighbourhoodSearch::tryZones(double bound, const RunControl& control) {
    Scope scope = record_.wholeLine();
    const std::vector<int> hoists = zoneHoists(work_, scope.choices, 0.35, random_);
    for (int move = 0; move < work_.moveCount(); ++move)
        scope.choices.state.hoists[move] = {hoists[move], hoists[move]};
    const double high = scope.cycleTimes.high - (scope.cycleTimes.high - bound) * std::pow(random_.uniform(), 3);
    scope.cycleTimes = {std::max(bound, high * (slices_ ? 0.97 : 0.8)), high};
    const SearchResult result = search(scope, 1000, false, control);
    if (result.schedule) record_.offer(*result.schedule, control);
}

void NeighbourhoodSearch::step(double bound, const RunControl& control) {
    if (record_.best.cost() < bestSeen_ || ++stepsInVain_ % 400 == 0) {
        current_ = record_.best.best().value();
        bestSeen_ = current_.cycleTime;
    }
    if (work_.line.hoistCount() > 1 && random_.chance(0.25)) return tryZones(bound, control);

    const auto kind = static_cast<Kind>(random_.below(static_cast<int>(KindCount)));
    double& size = sizes_[kind];
    Scope scope = scopeKeeping(work_, record_.open, current_, movesToKeep(kind, static_cast<int>(size)));
    const bool drifts = random_.chance(0.3);
    const double high = drifts ? std::max(current_.cycleTime + 1e-6, bestSeen_ * random_.uniform(1, 1.02))
                               : justBelow(work_.line, current_.cycleTime);
    scope.cycleTimes = {slices_ ? std::max(bound, high * (random_.chance(0.7) ? 0.98 : 0.93)) : bound, high};
    if (scope.cycleTimes.low > high) return;
    const SearchResult result = search(scope, 100, !drifts && random_.chance(0.5), control);
    if (result.schedule) {
        current_ = record_.offer(*result.schedule, control);
    } else {
        size = std::clamp<double>(size * (result.exhausted ? 1.03 : 0.9), std::min(3, work_.moveCount()),
                                  work_.moveCount());
    }
}

}  // namespace shopwright::hoist
