#include "core/kinds/line/solve/prepare/problem.h"

#include <tuple>

namespace shopwright::line {
namespace {

/// With `whole`, a set that loses a member is dropped; without, one that keeps fewer than two.
TaskSets renumbered(const TaskSets& sets, const std::vector<int>& partOf, bool whole) {
    TaskSets result;
    for (const std::vector<int>& set : sets) {
        std::vector<int> parts;
        for (const int task : set) parts.push_back(partOf[task]);
        if (std::erase(parts, -1) > 0 && whole) continue;
        std::ranges::sort(parts);
        parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
        if (whole || parts.size() > 1) result.push_back(std::move(parts));
    }
    return result;
}

}  // namespace

double Problem::cost(const Line& line) const {
    return cost(static_cast<int>(line.size()), blockCount(line));
}

int Problem::mostSteps() const {
    std::vector<double> times;
    for (const Task& task : tasks) times.push_back(task.time);
    std::ranges::sort(times);
    int steps = 0;
    for (double total = 0; steps < size() && (total += times[steps]) <= capacity();) ++steps;
    return std::max(1, std::min({steps, rules.maxSteps, rules.maxBlocksLast}));
}

int Problem::mostParallelBlocks() const {
    return std::min({rules.maxParallelBlocks, rules.maxBlocksLast, rules.headTypes.empty() ? size() : headTypeCount()});
}

int Problem::mostBlocksOn(int stations) const {
    const std::int64_t bySteps = std::int64_t{mostParallelBlocks()} * rules.maxSteps;
    const auto onOne = [&](int limit) { return std::min<std::int64_t>(limit, bySteps); };
    return static_cast<int>(
        std::min<std::int64_t>(size(), onOne(rules.maxBlocks) * (stations - 1) + onOne(rules.maxBlocksLast)));
}

void Problem::index() {
    predecessors.assign(size(), {});
    successors.assign(size(), {});
    for (int task = 0; task < size(); ++task) {
        predecessors[task] = latestOf(*this, before[task]);
        for (const int earlier : predecessors[task]) successors[earlier].push_back(task);
        tasks[task].stepGroup = tasks[task].stationGroup = -1;
        tasks[task].blockSets.clear();
        tasks[task].stationSets.clear();
    }
    const auto forMembers = [&](const TaskSets& sets, auto note) {
        for (int set = 0; std::cmp_less(set, sets.size()); ++set) {
            for (const int task : sets[set]) note(tasks[task], set);
        }
    };
    forMembers(stepGroups, [](Task& task, int group) { task.stepGroup = group; });
    forMembers(stationGroups, [](Task& task, int group) { task.stationGroup = group; });
    forMembers(blockSets, [](Task& task, int set) { task.blockSets.push_back(set); });
    forMembers(stationSets, [](Task& task, int set) { task.stationSets.push_back(set); });
}

std::vector<int> latestOf(const Problem& problem, Bits earlier) {
    std::vector<int> latest;
    for (int task = earlier.last(); task >= 0; task = earlier.last()) {
        latest.push_back(task);
        earlier.remove(task);
        if (!problem.before[task].empty()) earlier -= problem.before[task];
    }
    return latest;
}

Problem contracted(const Problem& problem, const TaskSets& parts) {
    Problem result{.rules = problem.rules};
    std::vector<int> partOf(problem.size(), -1);
    for (const std::vector<int>& part : parts) {
        Task merged{.heads = ~HeadSet{0}, .spindles = 0, .members = part};
        for (const int member : part) {
            partOf[member] = result.size();
            merged.cut = merged.cut.with(problem.tasks[member].cut);
            merged.heads &= problem.tasks[member].heads;
            merged.spindles += problem.tasks[member].spindles;
        }
        merged.time = problem.blockTime(merged.cut);
        result.tasks.push_back(std::move(merged));
    }
    result.after = betweenParts(problem.before, parts);
    for (int task = 0; task < result.size(); ++task) result.after[task].remove(task);
    result.before = transposed(result.after, result.size());
    result.blockApart = betweenParts(problem.blockApart, parts);
    result.stepApart = betweenParts(problem.stepApart, parts);
    result.stationApart = betweenParts(problem.stationApart, parts);
    result.blockSets = renumbered(problem.blockSets, partOf, true);
    result.stationSets = renumbered(problem.stationSets, partOf, true);
    result.stepGroups = renumbered(problem.stepGroups, partOf, false);
    result.stationGroups = renumbered(problem.stationGroups, partOf, false);
    return result;
}

Problem restricted(const Problem& problem, const Bits& kept) {
    TaskSets parts;
    for (const int task : kept) parts.push_back({task});
    Problem result = contracted(problem, parts);
    result.index();
    return result;
}

Problem reversed(const Problem& problem) {
    TaskSets parts;
    for (int task = problem.size(); task-- > 0;) parts.push_back({task});
    Problem result = contracted(problem, parts);
    std::swap(result.before, result.after);
    result.index();
    return result;
}

Line expanded(const Problem& problem, Line line) {
    for (Station& station : line) {
        for (Block& block : station) {
            std::vector<int> members;
            for (const int task : block.operations) {
                members.insert(members.end(), problem.tasks[task].members.begin(), problem.tasks[task].members.end());
            }
            block.operations = std::move(members);
        }
    }
    return tidied(std::move(line));
}

Line turnedBack(const Problem& reversedProblem, const Line& line) {
    Line turned(line.rbegin(), line.rend());
    for (Station& station : turned) {
        for (Block& block : station) block.step = -block.step;
    }
    return expanded(reversedProblem, std::move(turned));
}

Line tidied(Line line) {
    for (Station& station : line) {
        std::erase_if(station, [](const Block& block) { return block.operations.empty(); });
        for (Block& block : station) std::ranges::sort(block.operations);
        std::ranges::sort(station, {},
                          [](const Block& block) { return std::tuple(block.step, block.head, block.operations[0]); });
        int number = 0;
        std::optional<int> previous;
        for (Block& block : station) {
            if (std::exchange(previous, block.step) != block.step) ++number;
            block.step = number;
        }
    }
    std::erase_if(line, [](const Station& station) { return station.empty(); });
    return line;
}

int blockCount(const Line& line) {
    std::size_t blocks = 0;
    for (const Station& station : line) blocks += station.size();
    return static_cast<int>(blocks);
}

Bits tasksOf(const Problem& problem, const Station& station) {
    Bits tasks(problem.size());
    for (const Block& block : station) {
        for (const int task : block.operations) tasks.add(task);
    }
    return tasks;
}

bool overdue(const RunControl& control) {
    constexpr double grace = 0.05;  // seconds
    const auto limit = control.options().timeLimit;
    return control.interrupted() || (limit && control.seconds() > *limit + grace);
}

}  // namespace shopwright::line
