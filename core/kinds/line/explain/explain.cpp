
#include "core/kinds/line/explain/explain.h"
#include "core/base/wording.h"
#include "core/kinds/line/check/check.h"
#include "core/kinds/line/check/timing.h"
#include "core/kinds/line/model/json.h"
#include "core/kinds/line/solve/prepare/bounds.h"
#include "core/kinds/line/solve/prepare/normal_form.h"

namespace shopwright::line {
namespace {

Finding bottleneck(const LineStudy& study, const Line& line, const LineTiming& timing) {
    const StationTiming& station = timing.stations[timing.slowestStation];
    const auto slowest = std::ranges::max_element(station.blocks, {}, &BlockTiming::time);
    const auto index = slowest - station.blocks.begin();
    const auto id = [&](std::optional<int> operation) { return study.operations[*operation].id; };
    Message cause;
    std::vector<int> operations;
    if (slowest->fixedTimeBy) {
        cause = say(", set by {}", id(slowest->fixedTimeBy));
        operations = {*slowest->fixedTimeBy};
    } else if (slowest->strokeBy) {
        cause = say(": the {} mm stroke of {} at the feed of {}", readable(slowest->stroke), id(slowest->strokeBy),
                    id(slowest->feedBy));
        operations = {*slowest->strokeBy, *slowest->feedBy};
    }
    const Message allowed = timeText(study, study.rules.cycleTime);
    const Message lead =
        study.rules.mobile()
            ? say("The stations work in turn, {} of the {} allowed; station {} takes longest, {}.",
                  timeText(study, timing.cycle), allowed, timing.slowestStation + 1, timeText(study, station.time))
            : say("Station {} sets the cycle: {} of the {} allowed.", timing.slowestStation + 1,
                  timeText(study, timing.cycle), allowed);
    const char* head = line[timing.slowestStation].size() > 1 ? "slowest head" : "head";
    return findingAbout(study,
                        say("{} Its {}, {}.{}, takes {}{}.", lead, head, timing.slowestStation + 1, index + 1,
                            timeText(study, slowest->time), cause),
                        operations);
}

std::vector<int> oneOperationOfEach(const Problem& problem, const std::vector<int>& tasks) {
    std::vector<int> operations;
    for (const int task : tasks) operations.push_back(problem.tasks[task].members.front());
    std::ranges::sort(operations);
    return operations;
}

/// The strongest plain reasons why there cannot be fewer stations and heads.
void addLowerLimits(const LineStudy& study, const Problem& problem, const Bounds& bounds,
                    std::vector<Finding>& findings) {
    std::vector<int> ownHeads;
    std::vector<int> ownStations;
    std::vector<int> inTurn;
    for (const Bounds::Zone& zone : bounds.zones()) {
        for (const TaskSets& cliques : zone.blockCliques)
            ownHeads.insert(ownHeads.end(), cliques[0].begin(), cliques[0].end());
        ownStations.insert(ownStations.end(), zone.stationCliques[0].begin(), zone.stationCliques[0].end());
        inTurn.insert(inTurn.end(), zone.stepCliques[0].begin(), zone.stepCliques[0].end());
    }
    const auto tell = [&](const std::vector<int>& tasks, const Message& before, const Message& after) {
        const std::vector<int> operations = oneOperationOfEach(problem, tasks);
        findings.push_back(
            findingAbout(study, say("{} {} {}.", before, namesOf(study, operations), after), operations));
    };
    double work = 0;
    for (const int task : inTurn) work += problem.tasks[task].time;
    const double byTime = problem.rules.mobile() || work == 0 ? 0 : work / problem.capacity();
    if (byTime > static_cast<double>(ownStations.size())) {
        tell(inTurn, "No two of",
             say("can cut at once. They take {} in all, the working time of {} stations", timeText(study, work),
                 readable(byTime)));
    } else if (ownStations.size() > 1) {
        tell(ownStations, "No two of", say("can share a station, so at least {} are needed", ownStations.size()));
    }
    if (ownHeads.size() > 1 && study.rules.maxSpindles > 1) {
        const int stations = bounds.stationsFor(static_cast<int>(ownHeads.size()));
        const Message filling = stations > 1 ? say(", which fill {} stations", stations) : "";
        tell(ownHeads, "No two of",
             say("can share a head, so at least {} heads are needed{}", ownHeads.size(), filling));
    }
    const std::vector<int>& tails = bounds.tails().stations;
    if (const auto longest = std::ranges::max_element(tails); std::cmp_greater(*longest, ownStations.size())) {
        tell({static_cast<int>(longest - tails.begin())}, "Operation",
             say("and those that must follow it need at least {} stations", *longest));
    }
}

}  // namespace

std::vector<Finding> explain(const LineStudy& study, const Line& line) {
    constexpr std::size_t mostOperationsToAnalyse = 1200;
    const LineTiming timing = timingOf(study, line);
    if (line[timing.slowestStation].empty()) return {};
    std::vector<Finding> findings{bottleneck(study, line, timing)};
    if (study.operations.size() <= mostOperationsToAnalyse) {
        const RunControl unhurried({.timeLimit = std::nullopt, .threads = 1});
        const NormalForm form = normalForm(study, unhurried);
        if (const auto* problem = std::get_if<Problem>(&form))
            addLowerLimits(study, *problem, Bounds(*problem, unhurried), findings);
    }
    const auto full = std::ranges::count_if(
        line, [&](const Station& station) { return std::cmp_greater_equal(station.size(), study.rules.maxBlocks); });
    if (full > 0 && line.size() > 1) {
        findings.push_back({say("The limit of {} per station is reached on {} of the {} stations.",
                                counted(study.rules.maxBlocks, "head"), full, line.size())});
    }
    return findings;
}

}  // namespace shopwright::line
