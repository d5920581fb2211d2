#include "core/kinds/line/solve/prepare/normal_form.h"

#include <numeric>

namespace shopwright::line {
namespace {

using Cause = Contradiction::Cause;

void addExclusions(const std::vector<Exclusion>& rules, Relation& apart, TaskSets& sets) {
    const int count = static_cast<int>(apart.size());
    for (const Exclusion& rule : rules) {
        if (rule.groups.size() == 1) {
            const std::vector<int>& set = rule.groups.front();
            set.size() == 2 ? apart[set[0]].add(set[1]) : sets.push_back(set);
            continue;
        }
        Bits earlierGroups(count);
        for (const std::vector<int>& group : rule.groups) {
            for (const int operation : group) apart[operation] |= earlierGroups;
            for (const int operation : group) earlierGroups.add(operation);
        }
    }
    symmetrise(apart);
}

/// A task for each operation, with the rules as they were given.
Problem literalProblem(const LineStudy& study) {
    const int count = static_cast<int>(study.operations.size());
    Problem problem{.rules = study.rules};
    for (const Operation& each : study.operations) {
        const Cut cut = each.stroke > 0 ? Cut{each.stroke, each.feedMin, each.feedMax} : Cut{.fixedTime = each.time};
        problem.tasks.push_back({.cut = cut, .heads = each.heads});
    }
    problem.before = problem.blockApart = problem.stepApart = problem.stationApart = Relation(count, Bits(count));
    for (const Precedence& rule : study.precedence) {
        const Bits earlier(count, rule.earlier);
        for (const int later : rule.later) {
            problem.before[later] |= earlier;
            if (rule.gap == Gap::LaterBlock) problem.stepApart[later] |= earlier;
            if (rule.gap == Gap::LaterStation) problem.stationApart[later] |= earlier;
        }
    }
    symmetrise(problem.stepApart);
    addExclusions(study.notSameBlock, problem.blockApart, problem.blockSets);
    addExclusions(study.notSameStation, problem.stationApart, problem.stationSets);
    for (const Inclusion& rule : study.sameStation) problem.stationGroups.push_back(rule.operations);
    return problem;
}

/// Each stage returns false once there is a verdict other than a problem.
class Normaliser {
public:
    Normaliser(Problem problem, const RunControl& control) : problem_(std::move(problem)), control_(control) {
        for (int task = 0; task < problem_.size(); ++task) problem_.tasks[task].members = {task};
    }

    NormalForm run(TaskSets sameBlock) && {
        do {
            if (!merge(sameBlock) || !tasksArePossible() || !inTime()) return std::move(verdict_);
            groupMates();
            if (!shrinkSets() || !separateByCutting() || !implyPairs() || !groupsArePossible()) {
                return std::move(verdict_);
            }
            sameBlock = matesSharingABlock();
        } while (!sameBlock.empty());
        return std::move(problem_);
    }

private:
    bool inTime() const { return !overdue(control_); }

    bool refute(Cause cause, const std::vector<int>& tasks, double time = 0) {
        Contradiction proof{.cause = cause, .time = time};
        for (const int task : tasks) {
            for (const int member : problem_.tasks[task].members) proof.operations.push_back(member);
        }
        std::ranges::sort(proof.operations);
        verdict_ = std::move(proof);
        return false;
    }

    void contract(const TaskSets& parts) {
        Problem next = contracted(problem_, parts);
        for (Task& task : next.tasks) {
            std::vector<int> members;
            for (const int part : task.members) {
                for (const int member : problem_.tasks[part].members) members.push_back(member);
            }
            task.members = std::move(members);
        }
        problem_ = std::move(next);
    }

    [[nodiscard]] Adjacency arcsAndRings(const TaskSets& groups) const {
        Adjacency arcs;
        for (const Bits& earlier : problem_.before) arcs.push_back(earlier.list());
        for (const std::vector<int>& group : groups) addRing(arcs, group);
        return arcs;
    }

    /// Tasks that then lie on a cycle share a step: one block on a sequential machine, a step group elsewhere.
    bool merge(const TaskSets& sameBlock) {
        if (!sameBlock.empty()) {
            Adjacency rings(problem_.size());
            for (const std::vector<int>& set : sameBlock) addRing(rings, set);
            contract(strongComponents(rings));
        }
        if (!inTime()) return false;
        TaskSets parts;
        TaskSets moments;
        for (const std::vector<int>& cycle : strongComponents(arcsAndRings(problem_.stepGroups))) {
            std::vector<int>& moment = moments.emplace_back();
            for (const int task : cycle) {
                if (moment.empty() || !problem_.rules.sequential()) {
                    moment.push_back(static_cast<int>(parts.size()));
                    parts.emplace_back();
                }
                parts.back().push_back(task);
            }
        }
        if (!inTime()) return false;
        contract(parts);
        closePrecedence(moments);
        return inTime();
    }

    void closePrecedence(const TaskSets& moments) {
        const int count = problem_.size();
        Relation upTo(count);  // a task's moment, and all before it
        problem_.stepGroups.clear();
        for (const std::vector<int>& moment : moments) {
            const Bits own(count, moment);
            Bits pending(count);
            for (const int task : moment) pending |= problem_.before[task];
            pending -= own;
            Bits earlier(count);
            for (int task = pending.last(); task >= 0; task = pending.last()) {
                earlier |= upTo[task];
                pending -= upTo[task];
            }
            for (const int task : moment) {
                problem_.before[task] = earlier;
                upTo[task] = earlier | own;
            }
            if (moment.size() > 1) problem_.stepGroups.push_back(moment);
        }
        problem_.after = transposed(problem_.before, count);
        problem_.index();
    }

    bool tasksArePossible() {
        HeadSet banned = 0;
        for (const HeadSet conflict : problem_.rules.lastHeadConflicts) {
            if (std::has_single_bit(conflict)) banned |= conflict;
        }
        for (int index = 0; index < problem_.size(); ++index) {
            Task& task = problem_.tasks[index];
            task.heads &= ~banned;
            if (problem_.blockApart[index].has(index) || problem_.stepApart[index].has(index) ||
                problem_.stationApart[index].has(index)) {
                return refute(Cause::ApartInBlock, {index});
            }
            if (task.cut.feedMin > task.cut.feedMax) return refute(Cause::FeedsClash, {index});
            if (task.heads == 0) return refute(Cause::NoHeadType, {index});
            if (task.spindles > problem_.rules.maxSpindles) return refute(Cause::TooManySpindles, {index});
            if (task.time > problem_.capacity()) return refute(Cause::TooSlow, {index}, task.time);
        }
        return true;
    }

    void groupMates() {
        Adjacency arcs = problem_.predecessors;
        for (const std::vector<int>& group : problem_.stepGroups) addRing(arcs, group);
        for (const std::vector<int>& group : problem_.stationGroups) addRing(arcs, group);
        problem_.stationGroups = strongComponents(arcs);
        std::erase_if(problem_.stationGroups, [](const auto& group) { return group.size() < 2; });
        for (int group = 0; std::cmp_less(group, problem_.stationGroups.size()); ++group) {
            for (const int task : problem_.stationGroups[group]) problem_.tasks[task].stationGroup = group;
        }
    }

    /// Without the members that are there whenever the others are.
    [[nodiscard]] std::vector<int> essentialMembers(const std::vector<int>& set, bool ofStation) const {
        Bits members(problem_.size());
        for (const int task : set) {
            const int group = problem_.tasks[task].stationGroup;
            members.add(ofStation && group >= 0 ? problem_.stationGroups[group].front() : task);
        }
        std::vector<int> essential = members.list();
        if (ofStation || problem_.rules.sequential()) {
            std::erase_if(essential, [&](int task) {
                return problem_.before[task].meets(members) && problem_.after[task].meets(members);
            });
        }
        return essential;
    }

    bool shrinkSets() {
        for (const bool ofStation : {false, true}) {
            Relation& apart = ofStation ? problem_.stationApart : problem_.blockApart;
            TaskSets& sets = ofStation ? problem_.stationSets : problem_.blockSets;
            for (const std::vector<int>& given : std::exchange(sets, {})) {
                const std::vector<int> set = essentialMembers(given, ofStation);
                if (set.size() == 1) return refute(ofStation ? Cause::ApartInStation : Cause::ApartInBlock, given);
                if (set.size() == 2) {
                    apart[set[0]].add(set[1]);
                    apart[set[1]].add(set[0]);
                } else {
                    sets.push_back(set);
                }
            }
        }
        problem_.index();
        return inTime();
    }

    bool separateByCutting() {
        const double capacity = problem_.capacity();
        const bool oneLane = problem_.mostParallelBlocks() == 1;
        const bool oneStep = problem_.mostSteps() == 1;
        const bool typed = !problem_.rules.headTypes.empty();
        for (int one = 0; one < problem_.size(); ++one) {
            if (one % 64 == 0 && !inTime()) return false;
            const Task& first = problem_.tasks[one];
            Bits& block = problem_.blockApart[one];
            Bits& step = problem_.stepApart[one];
            for (int other = 0; other < one; ++other) {
                const Task& second = problem_.tasks[other];
                if (!step.has(other)) {
                    if (!block.has(other) && canShareBlock(first, second, capacity)) continue;
                    block.add(other);
                    if (!oneLane && !(typed && std::has_single_bit(first.heads | second.heads))) continue;
                    step.add(other);
                }
                if (oneStep || first.time + second.time > capacity) problem_.stationApart[one].add(other);
            }
        }
        for (Relation* apart : {&problem_.blockApart, &problem_.stepApart, &problem_.stationApart}) symmetrise(*apart);
        return true;
    }

    [[nodiscard]] bool canShareBlock(const Task& first, const Task& second, double capacity) const {
        if (first.spindles + second.spindles > problem_.rules.maxSpindles) return false;
        const Cut both = first.cut.with(second.cut);
        return (first.heads & second.heads) != 0 && both.feedMin <= both.feedMax &&
               problem_.blockTime(both) <= capacity;
    }

    /// What comes before one of an ordered pair that is apart, is apart from what comes after the other.
    void spreadAlongPrecedence(Relation& apart) const {
        Relation strictlyBefore(problem_.size(), Bits(problem_.size()));
        for (int task = 0; task < problem_.size(); ++task) {
            Bits& strict = strictlyBefore[task];
            for (const int earlier : problem_.predecessors[task]) strict |= strictlyBefore[earlier];
            for (const int earlier : latestOf(problem_, (apart[task] & problem_.before[task]) - strict)) {
                strict |= problem_.before[earlier];
                strict.add(earlier);
            }
            apart[task] |= strict;
        }
        symmetrise(apart);
    }

    void spreadOverMates() {
        if (problem_.stationGroups.empty()) return;
        for (int side = 0; side < 2; ++side) {
            for (const std::vector<int>& group : problem_.stationGroups) {
                Bits shared(problem_.size());
                for (const int task : group) shared |= problem_.stationApart[task];
                for (const int task : group) problem_.stationApart[task] = shared;
            }
            problem_.stationApart = transposed(problem_.stationApart, problem_.size());
        }
    }

    bool implyPairs() {
        if (!groupsArePossible()) return false;  // before spreading hides which pair is at fault
        spreadOverMates();
        spreadAlongPrecedence(problem_.stationApart);
        spreadOverMates();
        if (!inTime()) return false;
        for (int task = 0; task < problem_.size(); ++task) problem_.stepApart[task] |= problem_.stationApart[task];
        spreadAlongPrecedence(problem_.stepApart);
        for (int task = 0; task < problem_.size(); ++task) problem_.blockApart[task] |= problem_.stepApart[task];
        return inTime();
    }

    bool groupsArePossible() {
        const auto possible = [&](const TaskSets& groups, const Relation& apart, Cause cause) {
            for (const std::vector<int>& group : groups) {
                const Bits members(problem_.size(), group);
                for (const int task : group) {
                    if (apart[task].meets(members)) return refute(cause, {task, (apart[task] & members).last()});
                }
            }
            return true;
        };
        return possible(problem_.stepGroups, problem_.stepApart, Cause::ApartInStep) &&
               possible(problem_.stationGroups, problem_.stationApart, Cause::ApartInStation);
    }

    /// Mates whose station has no time for two blocks.
    [[nodiscard]] TaskSets matesSharingABlock() const {
        TaskSets pairs;
        if (!problem_.rules.sequential()) return pairs;
        const auto time = [&](int task) { return problem_.tasks[task].time; };
        for (const std::vector<int>& group : problem_.stationGroups) {
            const int slowest = *std::ranges::max_element(group, {}, time);
            for (const int task : group) {
                if (task != slowest && time(task) + time(slowest) > problem_.capacity())
                    pairs.push_back({task, slowest});
            }
        }
        return pairs;
    }

    Problem problem_;
    const RunControl& control_;
    NormalForm verdict_ = OutOfTime{};
};

}  // namespace

NormalForm normalForm(const LineStudy& study, const RunControl& control) {
    TaskSets sameBlock;
    for (const Inclusion& rule : study.sameBlock) sameBlock.push_back(rule.operations);
    return Normaliser(literalProblem(study), control).run(std::move(sameBlock));
}

NormalForm withMerged(const Problem& problem, TaskSets sameBlock, const RunControl& control) {
    return Normaliser(problem, control).run(std::move(sameBlock));
}

}  // namespace shopwright::line
