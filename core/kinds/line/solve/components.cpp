#include "core/kinds/line/solve/components.h"

#include <cmath>

namespace shopwright::line {
namespace {

/// Zones that wait for each other are joined; the rest come in an order that keeps the precedence.
std::vector<Bits> independentParts(const Problem& problem, const std::vector<Bounds::Zone>& zones) {
    std::vector<int> zoneOf(problem.size());
    for (int zone = 0; std::cmp_less(zone, zones.size()); ++zone) {
        for (const int task : zones[zone].tasks) zoneOf[task] = zone;
    }
    Adjacency waitsFor(zones.size());
    for (int task = 0; task < problem.size(); ++task) {
        for (const int earlier : problem.predecessors[task]) waitsFor[zoneOf[task]].push_back(zoneOf[earlier]);
    }
    std::vector<Bits> parts;
    for (const std::vector<int>& component : strongComponents(waitsFor)) {
        Bits& part = parts.emplace_back(problem.size());
        for (const int zone : component) part |= zones[zone].tasks;
    }
    return parts;
}

/// The tasks on a machine with one block to a station and no station rules, at a cost of 1 a block.
Problem blocksAlone(const Problem& problem, const Bits& tasks) {
    Problem part = restricted(problem, tasks);
    MachineRules& rules = part.rules;
    rules.stationCost = 1;
    rules.blockCost = 0;
    rules.maxStations = noLimit;
    rules.maxBlocks = rules.maxBlocksLast = rules.maxSteps = 1;
    rules.headConflicts.clear();
    rules.lastHeadConflicts.clear();
    part.stationApart = part.stepApart = part.blockApart;
    part.stationGroups.clear();
    part.index();
    return part;
}

}  // namespace

void solveZonesApart(IncumbentAndBounds& incumbent, const Bounds& bounds, Strategy strategy, std::uint64_t stream) {
    const Problem& problem = incumbent.problem();
    if (problem.rules.mobile() || bounds.zones().size() < 2) return;
    const std::vector<Bits> parts = independentParts(problem, bounds.zones());
    if (parts.size() < 2) return;
    const RunControl control = incumbent.control().share(0.8).silent();
    Line joined;
    bool whole = true;
    double bound = 0;
    int tasksLeft = problem.size();
    for (const Bits& tasks : parts) {
        if (overdue(control)) return;
        const Problem part = restricted(problem, tasks);
        const Answer answer = optimise(part, strategy, control.share(1.0 * part.size() / tasksLeft),
                                       {.nested = part.size() < 10}, stream);
        tasksLeft -= part.size();
        if (answer.proven && !answer.line) return incumbent.close();
        bound += answer.bound;
        whole = whole && answer.line;
        if (!whole) continue;
        for (Station& station : expanded(part, *answer.line)) joined.push_back(std::move(station));
    }
    if (whole) incumbent.offer(joined);
    incumbent.require(0, 0, bound);
}

void boundByComponents(IncumbentAndBounds& incumbent, const Bounds& bounds) {
    constexpr int mostTasks = 300;
    const Problem& problem = incumbent.problem();
    if (!problem.rules.sequential() || problem.rules.maxSpindles <= 3 || problem.size() > 4 * mostTasks) return;
    const RunControl control = incumbent.control().share(0.25).silent();
    int stations = 0;
    int blocks = 0;
    for (const Bounds::Zone& zone : bounds.zones()) {
        const std::vector<Bits> components = componentsNotApart(problem.blockApart, zone.tasks);
        int inZone = 0;
        for (std::size_t index = 0; index < components.size(); ++index) {
            int fewest = static_cast<int>(zone.blockCliques[index].front().size());
            if (const int size = components[index].count(); size > 2 && size <= mostTasks && !control.shouldStop()) {
                const Answer answer =
                    optimise(blocksAlone(problem, components[index]), Strategy::Quick,
                             control.limitedTo(size == problem.size() ? 2000 : 10'000), {.nested = true});
                fewest = std::max(fewest, static_cast<int>(std::lround(std::min<double>(answer.bound, size))));
            }
            inZone += fewest;
        }
        blocks += inZone;
        stations += std::max(bounds.stationsFor(inZone), bounds.ofZone(zone, zone.tasks).stations);
    }
    incumbent.require(stations, blocks);
}

}  // namespace shopwright::line
