#pragma once

#include <algorithm>
#include <limits>

#include "core/algorithms/bits.h"
#include "core/algorithms/graphs.h"
#include "core/kinds/line/model/model.h"
#include "core/search/run_control.h"

namespace shopwright::line {

inline constexpr double unbounded = std::numeric_limits<double>::infinity();

/// What a set of operations asks of the head that carries them.
struct Cut {
    double stroke = 0;
    double feedMin = 0;
    double feedMax = unbounded;
    double fixedTime = 0;

    [[nodiscard]] double duration() const { return std::max(stroke / feedMax, fixedTime); }
    [[nodiscard]] Cut with(const Cut& other) const {
        return {std::max(stroke, other.stroke), std::max(feedMin, other.feedMin), std::min(feedMax, other.feedMax),
                std::max(fixedTime, other.fixedTime)};
    }
    /// Whether `other` can join this cut, or any that includes it, without slowing it.
    [[nodiscard]] bool absorbs(const Cut& other) const {
        return other.stroke <= stroke && other.feedMax >= feedMax && other.fixedTime <= duration();
    }
};

/// Operations that must share a block.
struct Task {
    Cut cut;
    double time = 0;  // of a block that holds only this task
    HeadSet heads = 1;
    int spindles = 1;
    std::vector<int> members;  // in the study or the problem that this one was made from
    int stepGroup = -1;
    int stationGroup = -1;
    std::vector<int> blockSets;  // the exclusion sets that hold it
    std::vector<int> stationSets;
};

using TaskSets = std::vector<std::vector<int>>;

/// A study in normal form, as the solvers see it. Tasks are in an order that keeps the precedence, and a line of
/// a problem holds its tasks in place of operations.
///
/// Tasks that are apart at one level are apart at the levels below it. Strict precedence is plain precedence
/// between tasks that are apart, and tasks whose feeds clash, or that are too slow together, are apart too.
struct Problem {
    MachineRules rules;
    std::vector<Task> tasks;
    Relation before;  // transitive
    Relation after;
    Adjacency predecessors;  // direct
    Adjacency successors;
    Relation blockApart;
    Relation stepApart;
    Relation stationApart;
    TaskSets blockSets;  // three or more tasks that must not all be together
    TaskSets stationSets;
    TaskSets stepGroups;     // tasks that must be together; a step group lies within a station group
    TaskSets stationGroups;  // the members of one are each other's mates

    [[nodiscard]] int size() const { return static_cast<int>(tasks.size()); }
    [[nodiscard]] Bits everything() const { return Bits::all(size()); }
    /// The time for the steps of one station; on a mobile table, for those of all its `stations` together.
    [[nodiscard]] double capacity(int stations = 1) const {
        return rules.cycleTime * (1 + cycleTolerance) - rules.tableTime -
               rules.stationTime * (rules.mobile() ? stations : 1);
    }
    [[nodiscard]] double blockTime(const Cut& cut) const { return rules.blockTime + cut.duration(); }
    [[nodiscard]] double cost(int stations, int blocks) const {
        return rules.stationCost * stations + rules.blockCost * blocks;
    }
    [[nodiscard]] double cost(const Line& line) const;
    [[nodiscard]] int headTypeCount() const { return std::max(1, static_cast<int>(rules.headTypes.size())); }
    /// The most steps that a station can have, and the most blocks that a step can have.
    [[nodiscard]] int mostSteps() const;
    [[nodiscard]] int mostParallelBlocks() const;
    [[nodiscard]] int mostBlocksOn(int stations) const;

    /// Derives the direct arcs from `before`, and each task's groups and sets from their lists.
    void index();
};

/// The members of `earlier` that precede no other member.
[[nodiscard]] std::vector<int> latestOf(const Problem& problem, Bits earlier);

/// Only these tasks, with the rules that lie wholly among them: a relaxation.
[[nodiscard]] Problem restricted(const Problem& problem, const Bits& kept);
/// With the precedence turned round. Not for a mobile table, whose last station is special.
[[nodiscard]] Problem reversed(const Problem& problem);
/// A task for each part, whose members are that part. `before` is not closed, and nothing is indexed.
[[nodiscard]] Problem contracted(const Problem& problem, const TaskSets& parts);

/// The same line, in terms of what the problem was made from.
[[nodiscard]] Line expanded(const Problem& problem, Line line);
/// A line of `reversed(problem)` as a line of `problem`.
[[nodiscard]] Line turnedBack(const Problem& reversedProblem, const Line& line);
/// Drops empty blocks and stations, numbers the steps from 1, and sorts, so that equal lines compare equal.
[[nodiscard]] Line tidied(Line line);
[[nodiscard]] int blockCount(const Line& line);
[[nodiscard]] Bits tasksOf(const Problem& problem, const Station& station);

/// Preparation and a first line may run a little past the time limit, so that a tiny limit still gives an answer.
[[nodiscard]] bool overdue(const RunControl& control);

}  // namespace shopwright::line
