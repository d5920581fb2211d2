#include "core/kinds/layout/grouping/check/check.h"

#include <algorithm>
#include <map>

#include "core/base/wording.h"
#include "core/kinds/layout/grouping/model/json.h"

namespace shopwright::layout::grouping {
namespace {

/// Says whether each thing is in exactly one group.
bool checkEachOnce(const Groups& groups, std::vector<int> Group::* members, int count,
                   const std::function<Item(int)>& itemOf, std::vector<Finding>& broken) {
    std::vector<int> uses(count);
    for (const Group& group : groups) {
        for (const int member : group.*members) ++uses[member];
    }
    for (int member = 0; member < count; ++member) {
        if (uses[member] == 1) continue;
        broken.push_back({uses[member] == 0 ? say("{} is in no cell.", itemOf(member).id)
                                            : say("{} is listed more than once.", itemOf(member).id),
                          {itemOf(member)}});
    }
    return std::ranges::count(uses, 1) == count;
}

int checkSizes(const Plant& plant, const Groups& groups, std::vector<Finding>& broken) {
    int cells = 0;
    for (std::size_t index = 0; index < groups.size(); ++index) {
        const Group& group = groups[index];
        cells += group.machines.empty() ? 0 : 1;
        const auto report = [&](const Message& what) {
            broken.push_back({say("Cell {} {}.", index + 1, what)});
            for (const int machine : group.machines) broken.back().items.push_back(plant.itemOf(machine));
        };
        if (plant.mostInGroup && std::cmp_greater(group.machines.size(), *plant.mostInGroup)) {
            report(say("has {} machines; the limit is {}", group.machines.size(), *plant.mostInGroup));
        }
        if (plant.objective == Objective::Efficacy && !plant.allowsResidual &&
            group.machines.empty() != group.products.empty()) {
            report(group.machines.empty() ? "has products but no machine" : "has machines but no product");
        }
    }
    if (plant.mostGroups && cells > *plant.mostGroups) {
        broken.push_back({say("There are {} cells; the limit is {}.", cells, *plant.mostGroups)});
    }
    return cells;
}

}  // namespace

Membership membershipOf(const Plant& plant, const Groups& groups) {
    Membership membership{std::vector(plant.machines.size(), noGroup), std::vector(plant.visits.size(), noGroup)};
    for (int group = 0; std::cmp_less(group, groups.size()); ++group) {
        for (const int machine : groups[group].machines) membership.ofMachine[machine] = group;
        for (const int product : groups[group].products) membership.ofProduct[product] = group;
    }
    return membership;
}

MatrixCounts countMatrix(const Plant& plant, const Groups& groups) {
    const Membership membership = membershipOf(plant, groups);
    MatrixCounts counts;
    for (int product = 0; product < plant.productCount(); ++product) {
        const int group = membership.ofProduct[product];
        const auto inside = std::ranges::count_if(plant.visits[product], [&](int machine) {
            return group != noGroup && membership.ofMachine[machine] == group;
        });
        counts.visits += static_cast<double>(plant.visits[product].size());
        counts.exceptions += static_cast<double>(std::ssize(plant.visits[product]) - inside);
        if (group != noGroup) counts.voids += static_cast<double>(std::ssize(groups[group].machines) - inside);
    }
    return counts;
}

Evaluation check(const Plant& plant, const Groups& groups) {
    Evaluation evaluation;
    std::vector<Finding>& broken = evaluation.violations;
    const bool byEfficacy = plant.objective == Objective::Efficacy;
    bool complete = checkEachOnce(
        groups, &Group::machines, plant.machineCount(), [&](int machine) { return plant.itemOf(machine); }, broken);
    if (byEfficacy) {
        complete &= checkEachOnce(
            groups, &Group::products, plant.productCount(), [&](int product) { return plant.productItem(product); },
            broken);
    }
    const int cells = checkSizes(plant, groups, broken);
    if (!complete) return evaluation;

    const std::vector<int> groupOf = membershipOf(plant, groups).ofMachine;
    std::map<std::pair<int, int>, double> bothWays;
    double between = 0;
    double trips = 0;
    double tripsWithin = 0;
    double heaviest = plant.traffic().flows.empty() ? 1 : 0;
    for (const Flow& flow : plant.traffic().flows) {
        heaviest = std::max(heaviest, bothWays[std::minmax(flow.from.place, flow.to.place)] += flow.rate);
        between += groupOf[flow.from.place] != groupOf[flow.to.place] ? flow.rate : 0;
        trips += flow.trips;
        tripsWithin += groupOf[flow.from.place] == groupOf[flow.to.place] ? flow.trips : 0;
    }
    double penalty = 0;
    for (const Pair& pair : plant.pairs) {
        if ((groupOf[pair.first] == groupOf[pair.second]) == pair.together) continue;
        penalty += pair.hard ? 0 : pair.weight * heaviest;
        if (!pair.hard) continue;
        broken.push_back({say("{} and {} must be in {}.", plant.machines[pair.first], plant.machines[pair.second],
                              pair.together ? "one cell" : "different cells"),
                          {plant.itemOf(pair.first), plant.itemOf(pair.second)}});
    }
    const MatrixCounts counts = countMatrix(plant, groups);
    evaluation.objective = byEfficacy ? 1 - counts.efficacy() : between + penalty;
    evaluation.figures = {
        {byEfficacy ? "Share of misfits" : "Traffic between cells", *evaluation.objective, "", Better::Lower},
        {"Efficacy", 100 * counts.efficacy(), "%", Better::Higher},
        {"Cells", static_cast<double>(cells)},
        {"Exceptions", counts.exceptions, "", Better::Lower},
        {"Voids", counts.voids, "", Better::Lower},
        {"Trips within cells", trips > 0 ? 100 * tripsWithin / trips : 100, "%", Better::Higher}};
    if (!byEfficacy && !plant.pairs.empty())
        evaluation.figures.push_back({"Rule penalties", penalty, "", Better::Lower});
    return evaluation;
}

Json solutionJson(const Plant& plant, const Groups& groups) {
    return groupsJson(plant, groups).set("efficacy", countMatrix(plant, groups).efficacy());
}

}  // namespace shopwright::layout::grouping
