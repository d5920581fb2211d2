#include "core/kinds/line/solve/prepare/bounds.h"

#include <cmath>

namespace shopwright::line {
namespace {

int dividedUp(int amount, int each) {
    return amount == 0 ? 0 : (amount - 1) / each + 1;
}

/// A few heavy cliques, each found by taking tasks greedily in a shaken order of promise.
template <class Weight>
TaskSets heavyCliques(const Relation& apart, const Bits& among, Weight weight) {
    constexpr std::size_t kept = 3;
    const std::vector<int> tasks = among.list();
    if (tasks.size() == 1) return {tasks};
    std::vector<double> promise;
    for (const int task : tasks) promise.push_back(weight(task) * (1 + apart[task].countCommon(among)));
    Random random(tasks.size());
    std::vector<std::pair<double, std::vector<int>>> cliques;
    for (int attempt = 0; attempt < (tasks.size() <= 400 ? 16 : 3); ++attempt) {
        std::vector<std::pair<double, int>> order;
        for (std::size_t index = 0; index < tasks.size(); ++index) {
            order.emplace_back(-promise[index] * random.uniform(1, 1 + 0.1 * attempt), tasks[index]);
        }
        std::ranges::sort(order);
        auto& [lightness, clique] = cliques.emplace_back();
        Bits candidates = among;
        for (const auto& [rank, task] : order) {
            if (!candidates.has(task)) continue;
            clique.push_back(task);
            candidates &= apart[task];
        }
        std::ranges::sort(clique);
        for (const int task : clique) lightness -= weight(task);
    }
    std::ranges::sort(cliques);
    TaskSets best;
    for (const auto& [lightness, clique] : cliques) {
        if (best.size() < kept && (best.empty() || best.back() != clique)) best.push_back(clique);
    }
    return best;
}

int mostOpen(const TaskSets& cliques, const Bits& open) {
    std::ptrdiff_t most = 0;
    for (const std::vector<int>& clique : cliques) {
        most = std::max(most, std::ranges::count_if(clique, [&](int task) { return open.has(task); }));
    }
    return static_cast<int>(most);
}

}  // namespace

Bounds::Bounds(const Problem& problem, const RunControl& control)
    : problem_(problem), tails_(tailsOf(problem, control)), mostSteps_(problem.mostSteps()) {
    const auto one = [](int) { return 1.0; };
    const auto time = [&](int task) { return problem.tasks[task].time; };
    for (const Bits& tasks : componentsNotApart(problem.stationApart, problem.everything())) {
        Zone& zone = zones_.emplace_back(Zone{tasks});
        for (const Bits& component : componentsNotApart(problem.blockApart, tasks)) {
            zone.blockCliques.push_back(heavyCliques(problem.blockApart, component, one));
        }
        zone.stepCliques = heavyCliques(problem.stepApart, tasks, time);
        zone.stepCliques.push_back(heavyCliques(problem.stepApart, tasks, one).front());
        zone.stationCliques = heavyCliques(problem.stationApart, tasks, one);
    }
}

int Bounds::stationsFor(int blocks) const {
    const int onLast = problem_.mostBlocksOn(1);
    if (blocks <= onLast) return std::min(blocks, 1);
    return 1 + dividedUp(blocks - onLast, std::min(onLast, problem_.rules.maxBlocks));
}

/// The three bin-packing bounds of Scholl and Klein (1997): by total time, by halves and by thirds.
int Bounds::stationsForTimes(const std::vector<int>& clique, const Bits& open, double& total) const {
    const double capacity = problem_.capacity() * (1 + 1e-12);  // so that rounding never raises a bound
    int steps = 0;
    int overHalf = 0;
    int halves = 0;
    for (const int task : clique) {
        if (!open.has(task)) continue;
        const double time = problem_.tasks[task].time;
        ++steps;
        total += time;
        overHalf += 2 * time > capacity;
        halves += (3 * time > capacity) + (3 * time > 2 * capacity);
    }
    const int byTime = total > 0 && !problem_.rules.mobile() ? static_cast<int>(std::ceil(total / capacity)) : 0;
    return std::max({byTime, overHalf, dividedUp(halves, 2), dividedUp(steps, mostSteps_)});
}

Need Bounds::ofZone(const Zone& zone, const Bits& open) const {
    Need need;
    for (const TaskSets& cliques : zone.blockCliques) need.blocks += mostOpen(cliques, open);
    if (problem_.rules.maxSpindles < noLimit) {
        int spindles = 0;
        for (const int task : zone.tasks) spindles += open.has(task) ? problem_.tasks[task].spindles : 0;
        need.blocks = std::max(need.blocks, dividedUp(spindles, problem_.rules.maxSpindles));
    }
    need.stations = std::max(stationsFor(need.blocks), mostOpen(zone.stationCliques, open));
    for (const std::vector<int>& clique : zone.stepCliques) {
        double total = 0;
        need.stations = std::max(need.stations, stationsForTimes(clique, open, total));
        need.time = std::max(need.time, total);
    }
    need.blocks = std::max(need.blocks, need.stations);
    return need;
}

Need Bounds::of(const Bits& open) const {
    Need need;
    for (const Zone& zone : zones_) {
        const Need part = ofZone(zone, open);
        need = {need.stations + part.stations, need.blocks + part.blocks, need.time + part.time};
    }
    for (const int task : open) {
        need.stations = std::max(need.stations, tails_.stations[task]);
        need.blocks = std::max(need.blocks, tails_.steps[task]);
    }
    need.stations = std::max(need.stations, stationsFor(need.blocks));
    need.blocks = std::max(need.blocks, need.stations);
    need.time *= 1 - 1e-12;
    return need;
}

}  // namespace shopwright::line
