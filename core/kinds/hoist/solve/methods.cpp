#include "core/kinds/hoist/solve/methods.h"

#include <algorithm>

#include "core/base/message.h"
#include "core/kinds/hoist/model/json.h"
#include "core/kinds/hoist/solve/diagnosis.h"
#include "core/kinds/hoist/solve/robustness.h"
#include "core/kinds/hoist/solve/search/exact.h"
#include "core/kinds/hoist/solve/source/construction.h"
#include "core/kinds/hoist/solve/source/genetic.h"

namespace shopwright::hoist {
namespace {

constexpr int constructionRuns = 1000;
constexpr int choquetRuns = 100;

Outcome withSchedule(const Line& line, const Schedule& schedule) {
    Json solution = toJson(line, schedule).set("indicators", toJson(indicatorsOf(line, schedule)));
    if (line.robustness) solution.set("robustness", toJson(robustnessOf(line, schedule, *line.robustness)));
    return {.status = Status::Feasible, .objective = tidy(schedule.cycleTime), .solution = std::move(solution)};
}

Outcome infeasibleBecause(std::vector<Finding> reasons) {
    Json conflict = Json::array();
    for (const Finding& reason : reasons) conflict.push(reason.message.english());
    return {.status = Status::Infeasible,
            .solution = Json::object({{"conflict", conflict}}),
            .reasons = std::move(reasons)};
}

Outcome unknownBecause(Message reason) {
    return {.reasons = {{std::move(reason)}}};
}

Outcome searchExactly(const Line& line, const RunControl& control, Strategy strategy) {
    const Answer answer = shortestCycle(line, control, strategy);
    if (answer.proved && !answer.schedule) return infeasibleBecause(whyInfeasible(line, control));
    Outcome outcome = answer.schedule ? withSchedule(line, *answer.schedule)
                                      : unknownBecause(
                                            "No cycle was found in the time given, and none was ruled out. "
                                            "Allow more time, or widen the narrowest soak windows.");
    if (answer.proved) outcome.status = Status::Optimal;
    outcome.bound = tidy(answer.bound);
    return outcome;
}

Outcome timeGivenSequence(const Workload& work, const RunControl& control) {
    requireWholeSequence(work);
    TimedSequence timed = timeSequence(work, work.line.sequence, control, true);
    if (timed.schedule) return withSchedule(work.line, *timed.schedule);
    if (timed.conflict.empty()) return unknownBecause("The time ran out before the programme was timed.");
    Outcome outcome = infeasibleBecause(timed.conflict);
    outcome.reasons = {{"This hoist programme cannot be run; another may suit the line."}};
    std::ranges::copy(timed.conflict, std::back_inserter(outcome.reasons));
    return outcome;
}

Outcome withSequence(const Line& line, const TimedSequence& timed) {
    if (!timed.schedule)
        return unknownBecause("No run of this method gave a cycle that can be run. Try the method \"auto\".");
    Outcome outcome = withSchedule(line, *timed.schedule);
    outcome.solution.set("sequence", toJson(line, timed.sequence));
    return outcome;
}

/// Gives `take` each run that succeeds, and returns the tally.
Json constructRepeatedly(const Workload& work, Priority priority, int runs, const RunControl& control,
                         const std::function<void(TimedSequence)>& take) {
    Random random = control.random();
    int made = 0;
    int feasible = 0;
    for (; made < runs && control.spend(); ++made) {
        TimedSequence timed = constructSequence(work, priority, random, control);
        if (!timed.schedule) continue;
        ++feasible;
        take(std::move(timed));
    }
    return Json::object({{"made", made}, {"feasible", feasible}, {"share", feasible / std::max(1.0, 1.0 * made)}});
}

Outcome bestOfRuns(const Workload& work, Priority priority, const RunControl& control) {
    TimedSequence best;
    const Json tally = constructRepeatedly(work, priority, constructionRuns, control, [&](TimedSequence timed) {
        control.reportBest(timed.cycleTime());
        if (timed.cycleTime() < best.cycleTime()) best = std::move(timed);
    });
    Outcome outcome = withSequence(work.line, best);
    if (best.schedule) outcome.solution.set("runs", tally);
    return outcome;
}

Outcome lowestChoquetScore(const Workload& work, const RunControl& control) {
    const Line& line = work.line;
    std::vector<std::pair<double, TimedSequence>> scored;
    const Json tally =
        constructRepeatedly(work, Priority::ShortestSoakFirst, choquetRuns, control, [&](TimedSequence timed) {
            const double score = indicatorsOf(line, *timed.schedule).choquet;
            scored.emplace_back(score, std::move(timed));
        });
    if (scored.empty()) return withSequence(line, {});
    std::ranges::stable_sort(scored, {}, &std::pair<double, TimedSequence>::first);
    Outcome outcome = withSequence(line, scored.front().second);
    Json candidates = Json::array();
    for (const auto& [score, timed] : scored) {
        if (line.robustness && score > line.robustness->threshold.value_or(endless)) break;
        candidates.push(Json::object({{"cycle_time", tidy(timed.cycleTime())}, {"choquet", tidy(score)}}));
        if (candidates.size() > 1 && std::ssize(outcome.alternatives) < control.options().alternatives) {
            outcome.alternatives.push_back(withSequence(line, timed).solution);
        }
    }
    outcome.solution.set("runs", tally).setAt(Path::parse("robustness.candidates"), candidates);
    return outcome;
}

}  // namespace

Outcome solve(const Line& line, const RunControl& control) {
    const std::string& method = control.options().method;
    if (method == "auto") return searchExactly(line, control, Strategy::ProveAndImprove);
    if (method == "exact") return searchExactly(line, control, Strategy::Prove);
    const Workload work(line);
    if (!work.oneHoist) {
        throw InputError(
            say("the method \"{}\" needs one hoist and the plant's rules; use \"auto\" or \"exact\"", method));
    }
    if (method == "sequence") return timeGivenSequence(work, control);
    if (method == "genetic") return withSequence(line, evolveSequence(work, control));
    if (method == "choquet") return lowestChoquetScore(work, control);
    if (method == "csa_sptf") return bestOfRuns(work, Priority::ShortestSoakFirst, control);
    return bestOfRuns(work, method == "csa_lptf" ? Priority::LongestSoakFirst : Priority::Random, control);
}

}  // namespace shopwright::hoist
