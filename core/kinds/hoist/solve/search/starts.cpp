#include "core/kinds/hoist/solve/search/starts.h"

#include <algorithm>
#include <numeric>

#include "core/kinds/hoist/solve/search/bounds.h"
#include "core/kinds/hoist/solve/search/exact.h"
#include "core/kinds/hoist/solve/search/structure.h"

namespace shopwright::hoist {
namespace {

/// `repeats` copies of the cycle, less the jobs that the line does not ask for. Its hand-overs may be broken.
Schedule repeated(const Line& line, const Schedule& part, int repeats) {
    Schedule whole{.cycleTime = part.cycleTime * repeats};
    std::vector<int> counts(line.recipes.size());
    for (int repeat = 0; repeat < repeats; ++repeat) {
        for (Job job : part.jobs) {
            if (++counts[job.recipe] > line.recipes[job.recipe].count) continue;
            for (Visit& visit : job.visits) {
                visit.enter += repeat * part.cycleTime;
                visit.leave += repeat * part.cycleTime;
            }
            whole.jobs.push_back(std::move(job));
        }
    }
    return normalised(std::move(whole));
}

int smallestFactor(int number) {
    int factor = 2;
    while (number % factor != 0) ++factor;
    return factor;
}

}  // namespace

void startOneAtATime(Record& record) {
    const Workload& work = record.work;
    Scope scope = record.wholeLine();
    for (int stay = 0; stay < work.stayCount(); ++stay) {
        const std::vector<int> tanks = tanksByDetour(work, scope.choices, stay);
        const Route& route = work.jobs[work.stays[stay].job];
        const int loading = scope.choices.tank(route.firstStay);
        const bool returns = work.handsOver && stay == route.lastStay && scope.choices.allows(stay, loading);
        scope.choices.chooseTank(stay, returns ? loading : tanks.front());
    }
    if (narrowToReach(work, scope.choices)) scope.choices = record.open;
    const ArcMaker arcs(work, scope.choices);
    for (int move = 0; move < work.moveCount(); ++move) {
        HoistRange& hoists = scope.choices.state.hoists[move];
        const int previous = move > 0 ? scope.choices.state.hoists[move - 1].first : 0;
        hoists.first = hoists.last = std::clamp(previous, hoists.first, hoists.last);
        scope.settled.push_back(arcs.tanksDecided(move));
    }
    for (int job = 0; job < work.jobCount(); ++job) {
        const int next = (job + 1) % work.jobCount();
        const int lastMove = work.stays[work.jobs[job].lastStay].moveIn;
        Arc lineIsEmpty = arcs.trip(lastMove, work.firstMove(next));
        const double atStations =
            work.stays[work.jobs[job].lastStay].step->min + work.stays[work.jobs[next].firstStay].step->min;
        lineIsEmpty.seconds = std::max(lineIsEmpty.seconds, arcs.moveTime(lastMove).high + atStations);
        scope.arcs.push_back(lineIsEmpty.plusCycles(next == 0 ? -1 : 0));
    }
    for (const std::vector<int>& jobs : work.jobsOfPool) {
        for (std::size_t index = 0; index < jobs.size() && work.handsOver; ++index) {
            const int taker = jobs[(index + 1) % jobs.size()];
            const Alternation pair = arcs.handOver(jobs[index], taker);
            const int turns = index + 1 == jobs.size() ? 1 : 0;
            scope.choices.state.takers[jobs[index]] = taker;
            scope.arcs.insert(scope.arcs.end(), {pair.followsAt(turns), pair.precedesAt(turns)});
        }
    }
    const std::int64_t work30Ms = std::min(2000, 3'000'000 / (work.moveCount() * work.moveCount()) + 100);
    const RunControl ownBudget({.timeLimit = std::nullopt, .workLimit = work30Ms, .threads = 1});
    const SearchResult result = searchByInsertion(work, std::move(scope), {100, true}, ownBudget);
    if (result.schedule) record.best.offer(*result.schedule, result.schedule->cycleTime);
}

void startFromSmallerMix(Record& record, const RunControl& control) {
    const Line& line = record.work.line;
    int common = 0;
    int largest = 0;
    for (const Recipe& recipe : line.recipes) {
        common = std::gcd(common, recipe.count);
        largest = std::max(largest, recipe.count);
    }
    if (largest < 2) return;
    // Of the divisors, the one that adds the fewest surplus jobs.
    int repeats = common > 1 ? smallestFactor(common) : 2;
    const auto surplus = [&](int divisor) {
        int jobs = 0;
        for (const Recipe& recipe : line.recipes) jobs += (divisor - recipe.count % divisor) % divisor;
        return jobs;
    };
    if (surplus(3) < surplus(repeats)) repeats = 3;
    Line smaller = line;
    for (Recipe& recipe : smaller.recipes) recipe.count = (recipe.count + repeats - 1) / repeats;
    const Workload part(smaller);
    Choices open(part);
    if (narrowToReach(part, open)) return;
    const double promise = repeats * leastCycleTime(part, open, control);
    if (promise > record.ceiling() || (common == 1 && promise > 1.5 * record.bound)) return;

    const Answer answer = shortestCycle(smaller, control.share(0.5).silent(), Strategy::ProveAndImprove);
    if (!answer.schedule) return;
    const Schedule whole = repeated(line, *answer.schedule, repeats);
    if (surplus(repeats) == 0) {
        record.offer(whole, control);
        return;
    }
    Scope scope = scopeKeeping(record.work, record.open, whole, std::vector<char>(record.work.moveCount(), true));
    scope.cycleTimes = {record.bound, record.ceiling()};
    const SearchResult mended = searchByInsertion(record.work, std::move(scope), {.deadEnds = 2000}, control);
    if (mended.schedule) record.offer(*mended.schedule, control);
}

}  // namespace shopwright::hoist
