#include "core/kinds/line/shortest_cycle.h"

#include <cmath>

#include "core/kinds/line/explain/timed_line.h"
#include "core/kinds/line/model/json.h"
#include "core/kinds/line/model/machine_types.h"
#include "core/kinds/line/solve/measures.h"
#include "core/kinds/line/solve/solve.h"
#include "core/kinds/line/type.h"
#include "core/study/checked_solve.h"

namespace shopwright::line {
namespace {

constexpr double resolution = 1e-6;

/// A cycle time that is pleasant to read, and that the line still keeps.
double roundedUp(double cycle) {
    if (cycle < 1e-9) return 1e-9;
    const double scale = std::pow(10.0, 5 - std::floor(std::log10(cycle)));
    return std::ceil(cycle * scale * (1 - cycleTolerance / 2)) / scale;
}

Candidate candidateAtItsCycle(const Json& data, const LineStudy& study, const Line& line, const RunControl& control) {
    Candidate candidate = checkedCandidate(
        studyType(), withCycleTime(data, roundedUp(cycleOf(study, line))),
        {.status = Status::Feasible, .objective = costOf(study, line), .solution = timedLineJson(study, line)},
        control);
    candidate.name = "shortest cycle";
    candidate.method = "auto";
    return candidate;
}

}  // namespace

ShortestCycle shortestCycle(const Json& data, const Budget& budget, const RunControl& control) {
    LineStudy study = studyOf(data);
    study.rules.maxStations = std::min(study.rules.maxStations, std::max(0, budget.stations.value_or(noLimit)));
    const auto ask = [&](double cycle, double share) {
        study.rules.cycleTime = cycle;
        return findLine(study, control.share(share), budget.cost.value_or(unbounded));
    };
    // A line at the present cycle is a far better start than one without any limit.
    Answer best = ask(study.rules.cycleTime, 0.3);
    ShortestCycle result{.bound = !best.line && best.proven ? study.rules.cycleTime : 0};
    if (!best.line) best = ask(Range::largest, 1);
    if (!best.line) return {.proven = best.proven};

    double fastest = cycleOf(study, *best.line);
    double givenUp = result.bound;  // no line was found at this cycle, with or without a proof
    const auto settled = [&] { return result.bound >= fastest * (1 - resolution); };
    for (int probe = 1; !settled() && !control.shouldStop(); ++probe) {
        // Every third probe tries for the proof, which bisection alone would take twenty to reach.
        const bool forProof = probe % 3 == 0 || givenUp >= fastest * (1 - 1e-3);
        const double cycle = forProof ? fastest * (1 - resolution) : (givenUp + fastest) / 2;
        const Answer answer = ask(cycle, givenUp >= cycle ? 1 : 0.25);
        if (answer.line) {
            best = answer;
            fastest = cycleOf(study, *best.line);
            if (givenUp >= fastest) givenUp = result.bound;
        } else {
            givenUp = std::max(givenUp, cycle);
            if (answer.proven) result.bound = std::max(result.bound, cycle);
        }
    }
    result.proven = settled();
    result.candidate = candidateAtItsCycle(data, study, *best.line, control);
    return result;
}

}  // namespace shopwright::line
