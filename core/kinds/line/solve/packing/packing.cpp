#include "core/kinds/line/solve/packing/packing.h"

#include <cmath>
#include <numeric>

#include "core/kinds/line/solve/packing/packing_beam.h"
#include "core/kinds/line/solve/packing/pattern_bound.h"
#include "core/search/beam_widths.h"

namespace shopwright::line {
namespace {

/// Whether only the times keep tasks off each other's station: directly, or through tasks between them.
bool onlyTimesSeparate(const Problem& problem) {
    for (int task = 0; task < problem.size(); ++task) {
        Bits unexplained = problem.stationApart[task] - problem.after[task];
        for (const int direct : problem.predecessors[task])
            unexplained -= problem.stationApart[direct] & problem.before[direct];
        const auto earlierAndApart = [&](int other) {
            return problem.before[task].has(other) && problem.stationApart[task].has(other);
        };
        for (const int other : unexplained) {
            if (problem.tasks[task].time + problem.tasks[other].time <= problem.capacity() &&
                std::ranges::none_of(problem.successors[other], earlierAndApart)) {
                return false;
            }
        }
    }
    return true;
}

/// The search from one end of the line.
struct End {
    Balance balance;
    int passes = 0;

    std::int64_t work = 0;
};

class PackingSolver {
public:
    PackingSolver(IncumbentAndBounds& incumbent, std::uint64_t stream)
        : incumbent_(incumbent),
          problem_(incumbent.problem()),
          control_(incumbent.control()),
          stream_(stream),
          ticks_(tickTimesOf(problem_)) {}

    void solve(int threads) {
        constexpr int workBeforePatterns = 200;  // most lines are settled sooner than the linear program would be
        Random random = control_.random(stream_);
        std::vector<End> ends;
        for (const bool backwards : {false, true}) {
            End& end = ends.emplace_back(End{balanceOf(problem_, ticks_, backwards, control_)});
            incumbent_.require(end.balance.leastStations, problem_.size());
            if (!incumbent_.settled()) pass(end, random);
            if (control_.shouldStop()) return;
        }
        while (!control_.shouldStop() && std::max(ends[0].work, ends[1].work) < workBeforePatterns)
            pass(lagging(ends), random);
        if (!control_.shouldStop()) addPatternBound(ends);
        const auto work = [&](int worker) {
            Random own = control_.random(stream_ + 1 + worker);
            std::vector<End> mine = threads == 1 ? ends : std::vector{ends[worker % 2]};

            while (!control_.shouldStop()) pass(lagging(mine), own);
        };
        threads == 1 ? work(0) : runSideBySide(control_, work);
    }

private:
    static End& lagging(std::vector<End>& ends) { return *std::ranges::min_element(ends, {}, &End::work); }

    void addPatternBound(std::vector<End>& ends) {
        const auto measure = patternMeasure(ticks_, control_.share(0.2));
        if (!measure) return;
        incumbent_.require(
            measure->stationsFor(std::accumulate(measure->weights.begin(), measure->weights.end(), Ticks{0})), 0);
        for (End& end : ends) {
            Measure& own = end.balance.measures.emplace_back(Measure{.full = measure->full});
            for (const int task : end.balance.original) own.weights.push_back(measure->weights[task]);
        }
    }

    /// Time done counts most. Long tasks count extra, as short ones fill gaps later, and so do those that hold up many.
    static std::vector<double> valuesFor(const End& end, Random& random) {
        const Balance& balance = end.balance;
        const auto capacity = static_cast<double>(balance.capacity);
        // No one weight suits all lines, so each pass draws its own.
        const double forLength = 0.05 * std::pow(10, random.uniform());
        const double forOrder = random.uniform(0, 0.03);
        const Measure* patterns = balance.measures.size() > 3 ? &balance.measures[3] : nullptr;
        std::vector<double> values;
        for (int task = 0; task < balance.size(); ++task) {
            const double share = static_cast<double>(balance.times[task]) / capacity;
            values.push_back(share * (1 + forLength * share) + 1e-9 +
                             forOrder * static_cast<double>(balance.timeFromHere[task]) /
                                 static_cast<double>(balance.timeFromHere[0] + 1));
            if (patterns)
                values.back() +=
                    0.5 * static_cast<double>(patterns->weights[task]) / static_cast<double>(patterns->full);
        }
        return values;
    }

    void pass(End& end, Random& random) {
        const std::vector<int> open = incumbent_.openCounts();
        if (open.empty()) return;
        const RunControl control = control_.share(1);
        const BeamWidths widths{.growth = 3,
                                .widest = static_cast<std::size_t>(widestPackingBeam(end.balance, open.back()))};
        const BeamOrders orders{open.back(), static_cast<int>(widths.at(end.passes++)), valuesFor(end, random)};
        const BeamResult result = packingBeam(end.balance, orders, control);
        if (!result.stationOfTask.empty()) incumbent_.offer(lineOfStations(problem_, result.stationOfTask));
        if (result.complete) incumbent_.close();
        static_cast<void>(control.spend());
        end.work += control.workDone();
    }

    IncumbentAndBounds& incumbent_;
    const Problem& problem_;
    const RunControl& control_;
    std::uint64_t stream_;
    TickTimes ticks_;
};

}  // namespace

bool isPacking(const Problem& problem) {
    const MachineRules& rules = problem.rules;
    if (!rules.sequential() || !problem.stationGroups.empty() || !problem.stationSets.empty() ||
        !rules.headConflicts.empty()) {
        return false;
    }
    const auto alone = [&](const Bits& apart) { return apart.count() == problem.size() - 1; };
    if (!std::ranges::all_of(problem.blockApart, alone)) return false;
    if (const int limit = std::min(rules.maxBlocks, rules.maxSteps); limit < problem.size()) {
        std::vector<double> times;
        for (const Task& task : problem.tasks) times.push_back(task.time);
        std::ranges::sort(times);
        if (std::accumulate(times.begin(), times.begin() + limit + 1, 0.0) <= problem.capacity()) return false;
    }
    return onlyTimesSeparate(problem);
}

Line lineOfStations(const Problem& problem, const std::vector<int>& stationOfTask) {
    Line line(std::ranges::max(stationOfTask) + 1);
    for (int task = 0; task < problem.size(); ++task) {
        line[stationOfTask[task]].push_back({{task}, std::countr_zero(problem.tasks[task].heads), task});
    }
    return tidied(std::move(line));
}

void solvePacking(IncumbentAndBounds& incumbent, int threads, std::uint64_t stream) {
    PackingSolver(incumbent, stream).solve(threads);
}

}  // namespace shopwright::line
