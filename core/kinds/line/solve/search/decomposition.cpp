#include "core/kinds/line/solve/search/decomposition.h"

#include <span>

#include "core/kinds/line/solve/optimise.h"
#include "core/kinds/line/solve/prepare/normal_form.h"

namespace shopwright::line {
namespace {

constexpr int mostStationsInRun = 3;
constexpr int mostTasksInRun = 30;

Bits tasksOfRun(const Problem& problem, std::span<const Station> run) {
    Bits tasks(problem.size());
    for (const Station& station : run) tasks |= tasksOf(problem, station);
    return tasks;
}

/// One station of one or two blocks, or two of one block each, leave nothing to gain by themselves.
bool isTrivial(const Line& run) {
    return blockCount(run) <= 2;
}

/// A cheaper line for the tasks of `present`, in which its first `fixedStations` stations keep their blocks.
std::optional<Line> cheaperWithBlocksKept(const Problem& problem, const Line& present, std::size_t fixedStations,
                                          int mostStations, const RunControl& control) {
    Problem part = restricted(problem, tasksOfRun(problem, present));
    part.rules.maxStations = mostStations;
    std::vector<int> indexInPart(problem.size());
    for (int task = 0; task < part.size(); ++task) indexInPart[part.tasks[task].members.front()] = task;
    TaskSets blocks;
    for (const Station& station : std::span(present).first(fixedStations)) {
        for (const Block& block : station) {
            std::vector<int>& set = blocks.emplace_back();
            for (const int task : block.operations) set.push_back(indexInPart[task]);
        }
    }
    const NormalForm merged = withMerged(part, std::move(blocks), control);
    const Problem* aggregated = std::get_if<Problem>(&merged);
    if (!aggregated) return std::nullopt;
    const Goal cheaper{.ceiling = problem.cost(present) * (1 - 1e-9), .nested = true};
    const Answer answer = optimise(*aggregated, Strategy::Graph, control.limitedTo(300).silent(), cheaper);
    if (!answer.line) return std::nullopt;
    return expanded(part, expanded(*aggregated, *answer.line));
}

}  // namespace

Line decomposed(const Problem& problem, const Line& start, Random& random, const RunControl& control) {
    Line solved;
    for (std::size_t next = 0; next < start.size();) {
        Line run{start[next++]};
        for (int more = random.below(mostStationsInRun); more > 0 && next < start.size(); --more) {
            if (tasksOfRun(problem, run).count() + tasksOf(problem, start[next]).count() > mostTasksInRun) break;
            run.push_back(start[next++]);
        }
        const std::size_t fixedStations = solved.size();
        solved.insert(solved.end(), run.begin(), run.end());
        if ((fixedStations == 0 && isTrivial(run)) || control.shouldStop()) continue;
        const int mostStations = problem.rules.maxStations - static_cast<int>(start.size() - next);
        if (auto cheaper = cheaperWithBlocksKept(problem, solved, fixedStations, mostStations, control)) {
            solved = std::move(*cheaper);
        }
    }
    return solved;
}

Line withRunResolved(const Problem& problem, Line line, Random& random, const RunControl& control) {
    constexpr int mostTasks = 220;
    const int count = static_cast<int>(line.size());
    const int first = random.below(std::max(1, count - 1));
    int length = std::min(count - first, random.between(2, 5));
    const auto tasks = [&] { return tasksOfRun(problem, std::span(line).subspan(first, length)); };
    while (length > 2 && tasks().count() > mostTasks) --length;
    const Line run(line.begin() + first, line.begin() + first + length);

    Problem part = restricted(problem, tasks());
    part.rules.maxStations = problem.rules.maxStations - (count - length);
    // Either direction fills its first stations best, so that equal lines keep moving work along.
    const std::optional<Problem> turned = random.chance(0.5) ? std::optional(reversed(part)) : std::nullopt;
    const Answer answer = optimise(turned ? *turned : part, Strategy::Quick, control.limitedTo(1500).silent(),
                                   {.ceiling = problem.cost(run), .nested = true}, random.bits());
    if (!answer.line) return line;
    const Line again = expanded(part, turned ? turnedBack(*turned, *answer.line) : *answer.line);
    line.insert(line.erase(line.begin() + first, line.begin() + first + length), again.begin(), again.end());
    return line;
}

}  // namespace shopwright::line
