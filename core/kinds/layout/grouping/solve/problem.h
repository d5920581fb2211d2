#pragma once

#include "core/kinds/layout/grouping/model/model.h"
#include "core/kinds/layout/solve/neighbours.h"
#include "core/kinds/layout/solve/restarts.h"
#include "core/search/incumbent.h"

namespace shopwright::layout::grouping {

/// The group of each block, and under efficacy of each product. Groups are numbered from 0, with gaps.
struct Labels {
    std::vector<int> ofBlock;
    std::vector<int> ofProduct;
};

/// Machines that must be together form one block.
struct Problem {
    explicit Problem(const Plant& studied);

    const Plant& plant;
    std::vector<std::vector<int>> blocks;  // their machines
    std::vector<int> blockOf;
    std::vector<std::vector<int>> rivals;  // for each block, those that it must be apart from
    int mostInGroup;
    int mostGroups;
    /// What parting two blocks costs; negative if they should be apart.
    Neighbours ties;
    double costOfOneGroup = 0;
    /// How many machines of a block a product visits, by block and by product.
    Neighbours productsOf;
    Neighbours blocksOf;
    double visits = 0;

    [[nodiscard]] int blockCount() const { return static_cast<int>(blocks.size()); }
    [[nodiscard]] int sizeOf(int block) const { return static_cast<int>(blocks[block].size()); }
    /// The start of Souilah (1994): large blocks first, then those with rivals, each in a random group that takes it.
    /// A block that none takes goes in anyway, and breaks a rule.
    [[nodiscard]] std::vector<int> randomGroups(int groups, Random& random) const;
    /// In a fixed order: groups by their first machine, those without machines last.
    [[nodiscard]] Groups groupsOf(const Labels& labels) const;
};

/// Which blocks are in which group, and the hard rules that this breaks.
class Partition {
public:
    /// With room for this many groups.
    Partition(const Problem& problem, int groups);

    void load(const std::vector<int>& groupOfBlock);
    [[nodiscard]] const std::vector<int>& labels() const { return groupOf_; }
    [[nodiscard]] int groupOf(int block) const { return groupOf_[block]; }
    [[nodiscard]] const std::vector<int>& blocksIn(int group) const { return members_[group]; }
    [[nodiscard]] int machinesIn(int group) const { return sizes_[group]; }
    [[nodiscard]] int groupCount() const { return static_cast<int>(sizes_.size()); }
    /// Machines over the limit of a group, rivals together, and groups over the limit.
    [[nodiscard]] int breaches() const { return breaches_ + std::max(0, used_ - problem_.mostGroups); }

    void move(int block, int group) {
        leave(block);
        join(block, group);
    }

private:
    void leave(int block);
    void join(int block, int group);
    [[nodiscard]] int clashes(int block) const;

    const Problem& problem_;
    std::vector<int> groupOf_;
    std::vector<std::vector<int>> members_;
    std::vector<int> slotOf_;  // in its group's members
    std::vector<int> sizes_;
    int used_ = 0;
    int breaches_ = 0;
};

/// No grouping by traffic costs less: a machine shares its group with only so many others.
[[nodiscard]] double trafficBound(const Problem& problem);

/// The annealers restart until the budget is spent or `bound` is reached. The exact searches say whether every
/// grouping was accounted for.
void annealTraffic(const Problem& problem, double bound, Incumbent<Labels>& best, const RunControl& control);
void annealTrafficAsSouilah(const Problem& problem, Incumbent<Labels>& best, const RunControl& control);
[[nodiscard]] bool proveTraffic(const Problem& problem, Incumbent<Labels>& best, const RunControl& control);
void annealEfficacy(const Problem& problem, double bound, Incumbent<Labels>& best, const RunControl& control);
[[nodiscard]] bool proveEfficacy(const Problem& problem, Incumbent<Labels>& best, const RunControl& control);

/// In the form of a solution.
[[nodiscard]] Json labelsJson(const Problem& problem, const Labels& labels);

}  // namespace shopwright::layout::grouping
