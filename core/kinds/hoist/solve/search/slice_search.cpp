#include "core/kinds/hoist/solve/search/slice_search.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/kinds/hoist/solve/search/benchmark_arcs.h"

namespace shopwright::hoist {
namespace {

constexpr int mostEvents = 260;
constexpr std::size_t bytesOfSavedStates = 48'000'000;

}  // namespace

bool SliceSearch::suits(const Workload& work) {
    std::size_t options = 0;
    for (const Stay& stay : work.stays) options += stay.step->tanks.size() * stay.step->tanks.size();
    return work.eventCount() <= mostEvents && options * work.moveCount() <= 4'000'000 &&
           (!work.plantRules || work.moveCount() * work.moveCount() * work.line.hoistCount() <= 600'000);
}

SliceSearch::SliceSearch(const Workload& work, Random random)
    : work_(work),
      random_(random),
      network_(work),
      rivalryFailures_(network_.rivalries().size(), 1),
      tankFailures_(work.stays.size(), 1),
      hoistFailures_(work.origins.size(), 1) {}

SearchResult SliceSearch::run(const Request& request, const RunControl& control) {
    const std::optional<Ticks> ticks = Ticks::forSlice(work_, request.scope.cycleTimes);
    if (!ticks) return searchByInsertion(work_, request.scope, {request.deadEnds, true}, control, &random_);
    request_ = &request;
    control_ = &control;
    result_ = {};
    gaveUp_ = mistrusted_ = false;
    eagernessToChoose_ = static_cast<float>(std::exp2(random_.uniform(-3, 2)));
    zones_ = zoneHoists(work_, request.scope.choices, 0.3, random_);
    guidePhases_.clear();
    if (const Schedule* guide = request.guide) {
        for (const int stay : work_.origins) guidePhases_.push_back(work_.visitOf(*guide, stay).leave);
        for (const Job& job : guide->jobs) {
            guidePhases_.insert(guidePhases_.end(), {job.visits.front().enter, job.visits.back().leave});
        }
        for (double& phase : guidePhases_) phase /= guide->cycleTime;
    }
    network_.breakRotations(request.wholeLine);
    gaveUp_ = !control.spend(1 + work_.moveCount() * work_.moveCount() / 100);
    if (!gaveUp_ && network_.start(request.scope, *ticks) && network_.propagate()) descend(0);
    result_.exhausted = !gaveUp_;
    return std::move(result_);
}

Network::Saved& SliceSearch::savedAt(std::size_t depth) {
    while (saved_.size() <= depth) saved_.push_back(std::make_unique<Network::Saved>());
    return *saved_[depth];
}

bool SliceSearch::goesOn() {
    unpaidNodes_ += 1 + work_.moveCount() / 48;
    if (unpaidNodes_ >= 16 && !gaveUp_) {
        gaveUp_ = !control_->spend(std::exchange(unpaidNodes_, 0)) || (request_->obsolete && request_->obsolete());
    }
    return !gaveUp_;
}

bool SliceSearch::apply(const Decision& decision, bool firstBranch) {
    const bool lower = firstBranch == decision.lowerFirst;
    const int least = lower ? -Standing::noLimit : decision.value + 1;
    const int most = lower ? decision.value : Standing::noLimit;
    bool consistent = false;
    switch (decision.sort) {
    case Decision::Sort::Turns: consistent = network_.limitTurns(decision.subject, least, most); break;
    case Decision::Sort::Hoist: consistent = network_.limitHoists(decision.subject, least, most); break;
    default:
        consistent = firstBranch ? network_.chooseTank(decision.subject, decision.value)
                                 : network_.ruleOutTank(decision.subject, decision.value);
    }
    if (consistent && network_.propagate()) return true;
    deadEnd(decision);
    return false;
}

/// The state is consistent on entry, and void on return.
void SliceSearch::descend(std::size_t depth) {
    while (goesOn()) {
        const Decision decision = choose();
        const bool outOfMemory = (depth + 1) * (network_.distances().bytes() + 4000) > bytesOfSavedStates;
        if (decision.sort == Decision::Sort::None || outOfMemory) return finish();
        if (decision.sort == Decision::Sort::Taker) return tryTakers(decision.subject, depth);
        Network::Saved& saved = savedAt(depth);
        network_.save(saved);
        if (apply(decision, true)) descend(depth + 1);
        if (gaveUp_) return;
        network_.restore(saved);
        if (mistrusted_ && !survivesExactTiming()) return;
        if (!apply(decision, false)) return;
    }
}

void SliceSearch::tryTakers(int job, std::size_t depth) {
    std::vector<int> takers = possibleTakers(work_, network_.choices(), job);
    random_.shuffle(takers);
    Network::Saved& saved = savedAt(depth);
    network_.save(saved);
    for (const int taker : takers) {
        if (network_.chooseTaker(job, taker) && network_.propagate()) {
            descend(depth + 1);
        } else {
            ++takerFailures_;
            deadEnd({});
        }
        if (gaveUp_) return;
        network_.restore(saved);
        if (mistrusted_ && !survivesExactTiming()) return;
    }
}

void SliceSearch::blame(int index) {
    ++rivalryFailures_[index];
    const auto [sort, first, second] = network_.rivalries()[index];
    for (const int each : {first, second}) {
        if (sort == Rivalry::Sort::Stays) ++tankFailures_[each];
        if (sort != Rivalry::Sort::Moves) continue;
        hoistFailures_[each] += 0.25F;
        tankFailures_[work_.origins[each]] += 0.1F;
        tankFailures_[work_.origins[each] + 1] += 0.1F;
    }
}

void SliceSearch::deadEnd(const Decision& decision) {
    if (network_.culprit() >= 0) blame(network_.culprit());
    if (decision.sort == Decision::Sort::Turns) blame(decision.subject);
    if (decision.sort == Decision::Sort::Tank) ++tankFailures_[decision.subject];
    if (++result_.deadEnds > request_->deadEnds) gaveUp_ = true;
}

/// The ticks can allow what no single cycle time does. Timing the turns exactly on the way back up finds the
/// first node at which that was so, and spares the search every order of unrelated moves below it.
bool SliceSearch::survivesExactTiming() {
    std::vector<Arc> arcs;
    std::vector<int> owners;
    network_.listArcs(arcs, owners);
    const Scope& scope = request_->scope;
    Timing timing(work_.eventCount(), scope.cycleTimes.low, work_.line.cycleTimeStep);
    timing.add(arcs);
    timing.add(ArcMaker(work_, network_.choices()).routes(true));
    timing.add(scope.arcs);
    unpaidNodes_ += 8;
    if (goesOn() && timing.settle(scope.cycleTimes.high)) {
        mistrusted_ = false;
        return true;
    }
    for (const int position : timing.criticalPositions()) {
        if (position < std::ssize(owners)) rivalryFailures_[owners[position]] += 0.1F;
    }
    return false;
}

void SliceSearch::finish() {
    const Choices& choices = network_.choices();
    Scope scope{choices, request_->scope.arcs, request_->scope.cycleTimes};
    std::vector<int> owners;
    network_.listArcs(scope.arcs, owners);
    const ArcMaker arcs(work_, choices);
    for (int move = 0; move < work_.moveCount(); ++move) {
        scope.settled.push_back(arcs.tanksDecided(move) && choices.state.hoists[move].decided());
    }
    const Effort effort{std::max<std::int64_t>(20, request_->deadEnds - result_.deadEnds), true};
    SearchResult exact = searchByInsertion(work_, std::move(scope), effort, *control_);
    result_.schedule = std::move(exact.schedule);
    result_.deadEnds += exact.deadEnds;
    gaveUp_ = result_.schedule || !exact.exhausted || result_.deadEnds > request_->deadEnds;
    mistrusted_ = true;
}

}  // namespace shopwright::hoist
