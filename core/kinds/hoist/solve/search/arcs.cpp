#include "core/kinds/hoist/solve/search/arcs.h"

#include <algorithm>

#include "core/kinds/hoist/solve/search/collision.h"

namespace shopwright::hoist {
namespace {

constexpr double unreachable = 1e15;  // seconds; finite, so that sums of arcs stay numbers

}  // namespace

Interval ArcMaker::moveTime(int move) const {
    const int origin = work_.origins[move];
    Interval range{unreachable, 0};
    for (const int from : choices_.tanks(origin)) {
        for (const int to : choices_.tanks(origin + 1)) {
            if (from == to) continue;
            const double seconds = line_.moveTime(*work_.stays[origin].step, from, to);
            range = {std::min(range.low, seconds), std::max(range.high, seconds)};
        }
    }
    return range;
}

Instant ArcMaker::entering(int index) const {
    const Stay& stay = work_.stays[index];
    if (!stay.isFirst()) {
        const Interval move = moveTime(stay.moveIn);
        return {stay.moveIn, move.low, move.high};
    }
    // Unless a carrier is handed over, nothing is gained by a longer stay at a station.
    return work_.handsOver ? Instant{work_.startEvent(stay.job)}
                           : Instant{stay.moveOut, -stay.step->min, -stay.step->min};
}

Instant ArcMaker::leaving(int index) const {
    const Stay& stay = work_.stays[index];
    if (!stay.isLast()) return {stay.moveOut};
    if (work_.handsOver) return {work_.endEvent(stay.job)};
    const Interval move = moveTime(stay.moveIn);
    return {stay.moveIn, move.low + stay.step->min, move.high + stay.step->min};
}

void ArcMaker::addWindow(int stay, std::vector<Arc>& arcs) const {
    const Step& step = *work_.stays[stay].step;
    const Instant in = entering(stay);
    const Instant out = leaving(stay);
    if (in.event == out.event) return;
    arcs.push_back({in.event, out.event, in.early + step.min, 0, Cause::ShortestSoak, stay});
    if (step.max < endless) arcs.push_back({out.event, in.event, -in.late - step.max, 0, Cause::LongestSoak, stay});
}

void ArcMaker::addStay(int index, bool plainest, std::vector<Arc>& arcs) const {
    const Stay& stay = work_.stays[index];
    addWindow(index, arcs);
    int places = 0;
    for (const int tank : choices_.tanks(index)) places = std::max(places, line_.tanks[tank].capacity);
    if (places != unlimited) arcs.push_back(makesRoom(index, index).plusCycles(-places));
    if (!stay.isLast() && work_.plantRules) arcs.push_back(trip(stay.moveOut, stay.moveOut).plusCycles(-1));
    const Instant in = entering(index);
    const int out = leaving(index).event;
    if (plainest && in.event != out) arcs.push_back({out, in.event, -in.late - stay.step->min, -1});
}

std::vector<Arc> ArcMaker::routes(bool plainest) const {
    std::vector<Arc> arcs;
    for (int stay = 0; stay < work_.stayCount(); ++stay) addStay(stay, plainest, arcs);
    for (int job = 0; job < work_.jobCount(); ++job) {
        const int carriers = line_.pools[work_.jobs[job].pool];
        if (carriers != unlimited && work_.plantRules) arcs.push_back(freesCarrier(job, job).plusCycles(-carriers));
        if (!plainest || job == 0) continue;
        const bool followsTwin = work_.jobs[job - 1].recipe == work_.jobs[job].recipe;
        arcs.push_back({followsTwin ? work_.firstMove(job - 1) : 0, work_.firstMove(job)});
        arcs.push_back({work_.firstMove(job), 0, 0, -1});
    }
    return arcs;
}

Arc ArcMaker::trip(int move, int next) const {
    const int origin = work_.origins[move];
    const Step& step = *work_.stays[origin].step;
    double least = unreachable;
    for (const int to : choices_.tanks(origin + 1)) {
        double loaded = unreachable;
        for (const int from : choices_.tanks(origin)) {
            if (from != to) loaded = std::min(loaded, line_.moveTime(step, from, to));
        }
        for (const int pickUp : choices_.tanks(work_.origins[next])) {
            least = std::min(least, loaded + line_.travel(to, pickUp));
        }
    }
    return {move, next, least + line_.hoistBuffer, 0, Cause::HoistTrip, move, next};
}

std::optional<Alternation> ArcMaker::betweenMoves(int first, int second, int offset) const {
    if (offset == 0 || (!work_.plantRules && offset < 0)) return Alternation{trip(first, second), trip(second, first)};
    if (!work_.plantRules) return {};
    const auto pathOf = [&](int move) {
        const int origin = work_.origins[move];
        return pathOfMove(line_, *work_.stays[origin].step, choices_.tank(origin), choices_.tank(origin + 1));
    };
    const int lower = offset > 0 ? first : second;
    const int upper = offset > 0 ? second : first;
    const auto lags = collidingLags(pathOf(lower), pathOf(upper), std::abs(offset) * line_.safetyDistance, line_.speed);
    if (!lags) return {};
    const Arc upperWaits{lower, upper, lags->high, 0, Cause::KeepingClear, lower, upper};
    const Arc lowerWaits{upper, lower, -lags->low, 0, Cause::KeepingClear, upper, lower};
    return offset > 0 ? Alternation{upperWaits, lowerWaits} : Alternation{lowerWaits, upperWaits};
}

Arc ArcMaker::leavesFirst(int stay, int next) const {
    const Instant out = leaving(stay);
    const Instant in = entering(next);
    const double seconds = stay == next && in.event == out.event ? work_.stays[stay].step->min : out.early - in.late;
    return {out.event, in.event, seconds, 0, Cause::TankPlace, stay, next};
}

double ArcMaker::untilRefill(int stay, int next, int tank, bool includingMoveIn) const {
    const Step& outStep = *work_.stays[stay].step;
    const Step& afterwards = *work_.stays[stay + 1].step;
    const Stay& before = work_.stays[next - 1];
    // If the carrier is set down in the one place that the next must come from, both soak there in between.
    double sharedWait = afterwards.min + (&afterwards == before.step ? 0 : before.step->min);
    if (before.isFirst() && before.step->min <= tolerance) sharedWait = 0;
    double least = unreachable;
    for (const int to : choices_.tanks(stay + 1)) {
        for (const int from : choices_.tanks(next - 1)) {
            if (to == tank || from == tank) continue;
            double between = line_.travel(to, from) + line_.hoistBuffer;
            if (to == from && line_.tanks[to].capacity == 1) between = std::max(between, sharedWait);
            const double moveIn = includingMoveIn ? line_.moveTime(*before.step, from, tank) : 0;
            least = std::min(least, line_.moveTime(outStep, tank, to) + between + moveIn);
        }
    }
    return least;
}

double ArcMaker::turnaround(int stay, int next, int tank) const {
    return cannotSwap(stay, next) ? untilRefill(stay, next, tank, true) : 0;
}

Arc ArcMaker::changeOver(int stay, int next) const {
    Arc arc = leavesFirst(stay, next);
    const bool tankKnown = choices_.tankDecided(stay) || choices_.tankDecided(next);
    if (work_.oneHoist && (tankKnown || stay == next)) {
        arc.seconds = unreachable;
        for (const int tank : choices_.tanks(choices_.tankDecided(next) ? next : stay)) {
            arc.seconds = std::min(arc.seconds, untilRefill(stay, next, tank, false));
        }
        return arc;
    }
    // One hoist makes both moves, or it must have left the tank before another arrives.
    double pause = moveTime(arc.from).low + moveTime(arc.to).low;
    if (!work_.oneHoist) {
        pause = std::min(pause, line_.liftTime + work_.stays[stay].step->drip + line_.safetyDistance / line_.speed +
                                    line_.lowerTime);
    }
    arc.seconds += std::max(pause, 3 * tolerance);
    return arc;
}

bool ArcMaker::cannotSwap(int index, int next) const {
    const Stay& stay = work_.stays[index];
    const bool mayTakeNoTime = stay.isFirst() && stay.step->min <= tolerance;
    return work_.plantRules && !stay.isLast() && !work_.stays[next].isFirst() && !mayTakeNoTime;
}

Arc ArcMaker::makesRoom(int stay, int next) const {
    return cannotSwap(stay, next) ? changeOver(stay, next) : leavesFirst(stay, next);
}

Arc ArcMaker::freesCarrier(int job, int next) const {
    const Arc arc = leavesFirst(work_.jobs[job].lastStay, work_.jobs[next].firstStay);
    return {arc.from, arc.to, arc.seconds, 0, Cause::Carrier, job, next};
}

Alternation ArcMaker::handOver(int job, int taker) const {
    const int end = work_.endEvent(job);
    const int start = work_.startEvent(taker);
    return {{start, end, 0, 0, Cause::HandOver, job, taker}, {end, start, 0, 1, Cause::HandOver, job, taker}};
}

Schedule ArcMaker::scheduleAt(const Timing& timing) const {
    Schedule schedule{.cycleTime = timing.cycleTime()};
    for (const Route& route : work_.jobs) {
        Job& job = schedule.jobs.emplace_back(Job{.recipe = route.recipe});
        for (int stay = route.firstStay; stay <= route.lastStay; ++stay) {
            const Instant in = entering(stay);
            const Instant out = leaving(stay);
            const int move = work_.stays[stay].moveOut;
            job.visits.push_back({choices_.tank(stay), timing.at(in.event) + in.early, timing.at(out.event) + out.early,
                                  move < 0 ? 0 : choices_.state.hoists[move].first});
        }
    }
    return schedule;
}

}  // namespace shopwright::hoist
