#include "core/kinds/layout/grouping/solve/problem.h"

#include <map>
#include <numeric>

namespace shopwright::layout::grouping {
namespace {

std::vector<int> blocksOfMachines(const Plant& plant) {
    std::vector<int> leader(plant.machines.size());
    std::iota(leader.begin(), leader.end(), 0);
    const auto leaderOf = [&](int machine) {
        while (leader[machine] != machine) machine = leader[machine] = leader[leader[machine]];
        return machine;
    };
    for (const Pair& pair : plant.pairs) {
        if (!pair.hard || !pair.together) continue;
        const auto [first, second] = std::minmax({leaderOf(pair.first), leaderOf(pair.second)});
        leader[second] = first;
    }
    std::vector<int> blockOf(leader.size());
    int blocks = 0;
    for (int machine = 0; machine < plant.machineCount(); ++machine) {
        blockOf[machine] = leaderOf(machine) == machine ? blocks++ : blockOf[leaderOf(machine)];
    }
    return blockOf;
}

}  // namespace

Problem::Problem(const Plant& studied)
    : plant(studied),
      blockOf(blocksOfMachines(plant)),
      mostInGroup(std::min(plant.machineCount(), plant.mostInGroup.value_or(plant.machineCount()))) {
    for (int machine = 0; machine < plant.machineCount(); ++machine) {
        if (blockOf[machine] == blockCount()) blocks.emplace_back();
        blocks[blockOf[machine]].push_back(machine);
    }
    mostGroups = std::min(blockCount(), plant.mostGroups.value_or(blockCount()));
    if (plant.objective == Objective::Efficacy && !plant.allowsResidual)
        mostGroups = std::min(mostGroups, plant.productCount());
    rivals.resize(blocks.size());
    ties.resize(blocks.size());
    const auto tie = [&](int first, int second, double weight) {
        if (blockOf[first] != blockOf[second]) ties[blockOf[first]].push_back({blockOf[second], weight});
    };
    double heaviest = plant.traffic().flows.empty() ? 1 : 0;
    const Neighbours partners = neighboursOf(plant.traffic(), plant.machines.size());
    for (int machine = 0; machine < plant.machineCount(); ++machine) {
        for (const auto& [other, weight] : partners[machine]) {
            tie(machine, other, weight);
            heaviest = std::max(heaviest, weight);
        }
    }
    for (const Pair& pair : plant.pairs) {
        for (const auto& [own, other] : {std::pair(pair.first, pair.second), std::pair(pair.second, pair.first)}) {
            if (!pair.hard) tie(own, other, (pair.together ? 1 : -1) * pair.weight * heaviest);
            if (pair.hard && !pair.together) rivals[blockOf[own]].push_back(blockOf[other]);
        }
        if (!pair.hard && !pair.together) costOfOneGroup += pair.weight * heaviest;
    }
    mergeRepeats(ties);

    productsOf.resize(blocks.size());
    blocksOf.resize(plant.visits.size());
    for (int product = 0; product < plant.productCount(); ++product) {
        for (const int machine : plant.visits[product]) {
            productsOf[blockOf[machine]].push_back({product, 1});
            blocksOf[product].push_back({blockOf[machine], 1});
            ++visits;
        }
    }
    mergeRepeats(productsOf);
    mergeRepeats(blocksOf);
}

std::vector<int> Problem::randomGroups(int groups, Random& random) const {
    std::vector<int> order(blocks.size());
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    std::ranges::stable_sort(order, std::greater(),
                             [&](int block) { return std::pair(sizeOf(block), rivals[block].size()); });
    std::vector<int> groupOf(blocks.size(), -1);
    std::vector<int> sizes(std::clamp(groups, 1, mostGroups));
    for (const int block : order) {
        const int count = static_cast<int>(sizes.size());
        const int first = random.below(count);
        for (int step = 0; step < count && groupOf[block] < 0; ++step) {
            const int group = (first + step) % count;
            const bool welcome =
                std::ranges::none_of(rivals[block], [&](int rival) { return groupOf[rival] == group; });
            if (welcome && sizes[group] + sizeOf(block) <= mostInGroup) groupOf[block] = group;
        }
        if (groupOf[block] < 0) groupOf[block] = count < mostGroups ? count : first;
        if (groupOf[block] == count) sizes.push_back(0);
        sizes[groupOf[block]] += sizeOf(block);
    }
    return groupOf;
}

Groups Problem::groupsOf(const Labels& labels) const {
    Groups groups;
    std::map<int, std::size_t> positionOf;
    const auto group = [&](int label) -> Group& {
        if (positionOf.try_emplace(label, groups.size()).second) groups.emplace_back();
        return groups[positionOf[label]];
    };
    for (int machine = 0; machine < plant.machineCount(); ++machine)
        group(labels.ofBlock[blockOf[machine]]).machines.push_back(machine);
    for (int product = 0; std::cmp_less(product, labels.ofProduct.size()); ++product) {
        const int label = labels.ofProduct[product];
        group(positionOf.contains(label) ? label : -1).products.push_back(product);
    }
    return groups;
}

Partition::Partition(const Problem& problem, int groups)
    : problem_(problem), members_(groups), slotOf_(problem.blocks.size()), sizes_(groups) {}

void Partition::load(const std::vector<int>& groupOfBlock) {
    groupOf_.assign(groupOfBlock.size(), -1);
    for (std::vector<int>& members : members_) members.clear();
    std::ranges::fill(sizes_, 0);
    used_ = breaches_ = 0;
    for (int block = 0; block < problem_.blockCount(); ++block) join(block, groupOfBlock[block]);
}

/// What the block adds to the breaches of the group that it is in.
int Partition::clashes(int block) const {
    const int group = groupOf_[block];
    int count = std::clamp(sizes_[group] - problem_.mostInGroup, 0, problem_.sizeOf(block));
    for (const int rival : problem_.rivals[block]) count += groupOf_[rival] == group ? 1 : 0;
    return count;
}

void Partition::leave(int block) {
    breaches_ -= clashes(block);
    std::vector<int>& members = members_[groupOf_[block]];
    slotOf_[members.back()] = slotOf_[block];
    members[slotOf_[block]] = members.back();
    members.pop_back();
    sizes_[groupOf_[block]] -= problem_.sizeOf(block);
    used_ -= members.empty() ? 1 : 0;
}

void Partition::join(int block, int group) {
    used_ += members_[group].empty() ? 1 : 0;
    groupOf_[block] = group;
    slotOf_[block] = static_cast<int>(members_[group].size());
    members_[group].push_back(block);
    sizes_[group] += problem_.sizeOf(block);
    breaches_ += clashes(block);
}

}  // namespace shopwright::layout::grouping
