#include "core/kinds/line/solve/exact/slots.h"

namespace shopwright::line {

Slots::Slots(const Problem& problem, int leastStations, int mostStations, int mostBlocks)
    : stations(mostStations),
      steps(std::clamp(mostBlocks - leastStations + 1, 1, problem.mostSteps())),
      lanes(std::clamp(mostBlocks - leastStations + 1, 1, problem.mostParallelBlocks())),
      typed(!problem.rules.headTypes.empty()) {
    if (typed) lanes = problem.headTypeCount();
}

Line Slots::lineOf(const std::vector<int>& places) const {
    Line line(stations);
    for (int slot = 0; slot < count(); ++slot) {
        for (int lane = 0; lane < lanes; ++lane) line[slot / steps].push_back({{}, typed ? lane : 0, slot % steps + 1});
    }
    for (int task = 0; std::cmp_less(task, places.size()); ++task) {
        line[places[task] / (steps * lanes)][places[task] % (steps * lanes)].operations.push_back(task);
    }
    return tidied(std::move(line));
}

std::vector<Arc> essentialArcs(const Problem& problem) {
    std::vector<Arc> arcs;
    for (int later = 0; later < problem.size(); ++later) {
        for (const int earlier : problem.predecessors[later]) {
            if (!problem.stepApart[later].has(earlier)) arcs.push_back({earlier, later, Gap::None});
        }
        for (const Gap gap : {Gap::LaterBlock, Gap::LaterStation}) {
            const Relation& apart = gap == Gap::LaterBlock ? problem.stepApart : problem.stationApart;
            Bits strict = apart[later] & problem.before[later];
            for (const int earlier : problem.predecessors[later]) strict -= apart[earlier] & problem.before[earlier];
            if (gap == Gap::LaterBlock) strict -= problem.stationApart[later];
            for (const int earlier : latestOf(problem, strict)) arcs.push_back({earlier, later, gap});
        }
    }
    return arcs;
}

Relation pairsToState(const Problem& problem, const Relation& apart, const Relation* alreadyApart) {
    Relation pairs = apart;
    for (int task = 0; task < problem.size(); ++task) {
        if (alreadyApart) pairs[task] -= (*alreadyApart)[task];
        pairs[task] -= (problem.before[task] | problem.after[task]) & problem.stepApart[task];
    }
    return pairs;
}

}  // namespace shopwright::line
