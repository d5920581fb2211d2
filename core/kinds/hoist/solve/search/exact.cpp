#include "core/kinds/hoist/solve/search/exact.h"

#include <algorithm>
#include <atomic>
#include <cmath>

#include "core/kinds/hoist/solve/search/bounds.h"
#include "core/kinds/hoist/solve/search/neighbourhoods.h"
#include "core/kinds/hoist/solve/search/slices.h"
#include "core/kinds/hoist/solve/search/starts.h"

namespace shopwright::hoist {
namespace {

class Campaign {
public:
    Campaign(Record& record, const RunControl& control, Strategy strategy)
        : record_(record), board_(record), control_(control.share(1)), strategy_(strategy) {}

    Answer run() {
        if (!control_.shouldStop()) runSideBySide(control_, [this](int worker) { work(worker); });
        const double bound = exhausted_ ? endless : board_.bound();
        return {record_.best.best(), std::min(bound, record_.best.cost()), bound == endless};
    }

private:
    void work(int worker) {
        Random random = control_.random(worker + 1);
        std::optional<SliceSearch> slices;
        if (SliceSearch::suits(record_.work)) slices.emplace(record_.work, Random(random.bits()));
        NeighbourhoodSearch neighbourhoods(record_, slices ? &*slices : nullptr, Random(random.bits()));
        // Each share counts the work of this thread alone.
        const RunControl proving = control_.share(1);
        const RunControl improving = control_.share(1);
        std::int64_t deadEnds = 50;
        while (control_.spend()) {
            const double bound = board_.bound();
            const bool satisfied = strategy_ == Strategy::AnySchedule && record_.best.cost() < endless;
            if (bound == endless || exhausted_ || satisfied) return control_.finish();
            control_.reportBound(bound);
            if (isTimeToImprove(bound, proving.workDone(), improving.workDone(), slices.has_value())) {
                neighbourhoods.step(bound, improving);
            } else if (slices) {
                searchSlice(*slices, random, proving);
            } else {
                searchWholeLine(deadEnds, random, proving);
                deadEnds += deadEnds / 4;
            }
        }
    }

    /// Improving gets more of the work the further off a proof looks.
    [[nodiscard]] bool isTimeToImprove(double bound, std::int64_t proving, std::int64_t improving, bool sliced) const {
        if (strategy_ == Strategy::Prove || record_.best.cost() == endless) return false;
        const double gap = 1 - bound / record_.best.cost();
        const double ratio = sliced ? std::clamp(4 * gap, 0.2, 1.0) : 8;
        return static_cast<double>(improving) < ratio * static_cast<double>(proving - (sliced ? 3000 : 0));
    }

    void searchSlice(SliceSearch& slices, Random& random, const RunControl& control) {
        const std::optional<SliceBoard::Turn> turn = board_.take();
        if (!turn) return;
        const Scope scope{.choices = record_.open, .cycleTimes = turn->cycleTimes};
        const bool guided = record_.best.cost() < 1.1 * turn->cycleTimes.high && random.chance(0.3);
        const std::optional<Schedule> guide = guided ? record_.best.best() : std::nullopt;
        const SearchResult result = slices.run(
            {scope, turn->deadEnds, guide ? &*guide : nullptr, true, [&] { return board_.isSettled(*turn); }}, control);
        if (result.schedule) record_.offer(*result.schedule, control);
        board_.giveBack(*turn, result);
    }

    /// Starting from a generous cycle time leaves room to place the moves, so most runs do that.
    void searchWholeLine(std::int64_t deadEnds, Random& random, const RunControl& control) {
        Scope scope = record_.wholeLine();
        const bool complete = random.chance(0.2);
        if (!complete) scope.cycleTimes.low *= std::pow(scope.cycleTimes.high / scope.cycleTimes.low, random.uniform());
        const SearchResult result = searchByInsertion(record_.work, std::move(scope), {deadEnds}, control, &random);
        if (result.schedule) record_.offer(*result.schedule, control);
        if (complete && result.exhausted) exhausted_ = true;
    }

    Record& record_;
    SliceBoard board_;
    RunControl control_;
    Strategy strategy_;
    std::atomic<bool> exhausted_ = false;
};

}  // namespace

Answer shortestCycle(const Line& line, const RunControl& control, Strategy strategy) {
    Record record(line, control);
    if (narrowToReach(record.work, record.open) || !carriersCanReturn(record.work, record.open))
        return {.proved = true};
    record.bound = leastCycleTime(record.work, record.open, control);
    record.horizon = std::max(record.bound, cycleTimeHorizon(record.work, record.open));
    control.reportBound(record.bound);
    startOneAtATime(record);
    if (strategy == Strategy::AnySchedule && record.best.cost() < endless) return {record.best.best(), record.bound};
    if (!record.meetsBound() && !control.shouldStop()) startFromSmallerMix(record, control);
    bool proved = record.meetsBound();
    if (!proved && !control.shouldStop()) {
        const SearchResult brief =
            searchByInsertion(record.work, record.wholeLine(), {.deadEnds = 150}, control.share(0.2));
        if (brief.schedule) record.offer(*brief.schedule, control);
        proved = brief.exhausted;
    }
    if (proved) return {record.best.best(), record.best.cost(), true};
    return Campaign(record, control, strategy).run();
}

}  // namespace shopwright::hoist
