#include <numeric>

#include "core/algorithms/matrix.h"
#include "core/kinds/layout/grouping/solve/problem.h"
#include "core/kinds/layout/solve/souilah_schedule.h"

namespace shopwright::layout::grouping {
namespace {

constexpr int mostBlocksBranched = 120;

/// A grouping under change. A move transfers a block to another group, perhaps a new one, or swaps two.
class TrafficWalk {
public:
    TrafficWalk(const Problem& problem, Incumbent<Labels>& best, Random& random)
        : problem_(problem), best_(best), random_(random), partition_(problem, problem.mostGroups) {}

    void restart() {
        partition_.load(problem_.randomGroups((problem_.plant.machineCount() - 1) / problem_.mostInGroup + 1, random_));
        recount();
    }

    [[nodiscard]] double cost() const { return cost_; }
    [[nodiscard]] const Partition& partition() const { return partition_; }

    /// Makes a move and gives its change. `keep` or `takeBack` must follow, unless it gives nothing.
    std::optional<Score> propose() {
        block_ = random_.below(problem_.blockCount());
        from_ = partition_.groupOf(block_);
        const std::vector<Neighbour>& ties = problem_.ties[block_];
        to_ = ties.empty() || random_.below(8) == 0 ? random_.below(partition_.groupCount())
                                                    : partition_.groupOf(random_.pick(ties).place);
        if (to_ == from_) return std::nullopt;
        const bool full = partition_.machinesIn(to_) + problem_.sizeOf(block_) > problem_.mostInGroup;
        partner_ = !partition_.blocksIn(to_).empty() && random_.below(8) < (full ? 7 : 2)
                       ? random_.pick(partition_.blocksIn(to_))
                       : -1;
        const int breaches = partition_.breaches();
        change_ = transfer(block_, to_);
        if (partner_ >= 0) change_ += transfer(partner_, from_);
        return Score{change_, static_cast<double>(partition_.breaches() - breaches)};
    }

    void keep() {
        cost_ += change_;
        if (partition_.breaches() == 0 && cost_ < best_.cost() * (1 - 1e-12)) recount();
    }

    void takeBack() {
        partition_.move(block_, from_);
        if (partner_ >= 0) partition_.move(partner_, to_);
    }

private:
    double transfer(int block, int group) {
        const int own = partition_.groupOf(block);
        double change = 0;
        for (const auto& [other, weight] : problem_.ties[block]) {
            change +=
                weight * ((partition_.groupOf(other) == own ? 1 : 0) - (partition_.groupOf(other) == group ? 1 : 0));
        }
        partition_.move(block, group);
        return change;
    }

    void recount() {
        cost_ = problem_.costOfOneGroup;
        for (int block = 0; block < problem_.blockCount(); ++block) {
            for (const auto& [other, weight] : problem_.ties[block]) {
                if (other < block && partition_.groupOf(other) != partition_.groupOf(block)) cost_ += weight;
            }
        }
        if (partition_.breaches() == 0) best_.offer({partition_.labels()}, std::max(0.0, cost_));
    }

    const Problem& problem_;
    Incumbent<Labels>& best_;
    Random& random_;
    Partition partition_;
    double cost_ = 0;
    int block_ = 0;
    int partner_ = -1;
    int from_ = 0;
    int to_ = 0;
    double change_ = 0;
};

/// The least that the ties among the blocks for which `counts` holds can cost.
template <class Counts>
double leastAmong(const Problem& problem, Counts counts) {
    double twice = 0;
    for (int block = 0; block < problem.blockCount(); ++block) {
        std::vector<double> weights;
        for (const auto& [other, weight] : problem.ties[block]) {
            if (counts(block) && counts(other)) weights.push_back(weight);
        }
        std::ranges::sort(weights, std::greater());
        for (int rank = 0; std::cmp_less(rank, weights.size()); ++rank) {
            if (weights[rank] < 0 || rank >= problem.mostInGroup - problem.sizeOf(block)) twice += weights[rank];
        }
    }
    return twice / 2;
}

/// Gives each block in turn an existing group or the next new one.
class GroupBrancher {
public:
    GroupBrancher(const Problem& problem, Incumbent<Labels>& best, const RunControl& control)
        : problem_(problem),
          best_(best),
          control_(control),
          count_(problem.blockCount()),
          groupOf_(count_, -1),
          sizes_(count_),
          toGroup_(count_, count_),
          toPlaced_(count_) {
        std::vector<double> pull(count_);
        for (int block = 0; block < count_; ++block) {
            for (const Neighbour& tie : problem.ties[block]) pull[block] += 1e-3 * std::abs(tie.weight);
        }
        std::vector<bool> later(count_, true);
        for (int depth = 0; depth < count_; ++depth) {
            amongLater_.push_back(leastAmong(problem, [&](int block) { return later[block]; }));
            order_.push_back(static_cast<int>(std::ranges::max_element(pull) - pull.begin()));
            later[order_.back()] = false;
            pull[order_.back()] = -HUGE_VAL;
            for (const auto& [other, weight] : problem.ties[order_.back()]) pull[other] += std::abs(weight);
        }
    }

    /// False if stopped.
    bool descend(int depth, int groups, double cost) {
        if (depth == count_) {
            best_.offer({groupOf_}, std::max(0.0, cost));
            return true;
        }
        if (++nodes_ % 64 == 0 && !control_.spend(64LL * count_)) return false;
        double bound = cost + amongLater_[depth];
        for (int later = depth; later < count_; ++later) bound += leastAgainstPlaced(order_[later], groups);
        if (bound >= best_.cost() * (1 - 1e-12)) return true;
        const int block = order_[depth];
        for (int group = 0; group < std::min(groups + 1, problem_.mostGroups); ++group) {
            const auto isRival = [&](int rival) { return groupOf_[rival] == group; };
            if (!hasRoom(block, group) || std::ranges::any_of(problem_.rivals[block], isRival)) continue;
            const double added = toPlaced_[block] - toGroup_[block][group];
            note(block, group, 1);
            const bool goesOn = descend(depth + 1, std::max(groups, group + 1), cost + added);
            note(block, group, -1);
            if (!goesOn) return false;
        }
        return true;
    }

private:
    [[nodiscard]] bool hasRoom(int block, int group) const {
        return sizes_[group] + problem_.sizeOf(block) <= problem_.mostInGroup;
    }

    [[nodiscard]] double leastAgainstPlaced(int block, int groups) const {
        double kept = groups < problem_.mostGroups ? 0 : -HUGE_VAL;
        for (int group = 0; group < groups; ++group) {
            if (hasRoom(block, group)) kept = std::max(kept, toGroup_[block][group]);
        }
        return toPlaced_[block] - kept;
    }

    void note(int block, int group, int sign) {
        groupOf_[block] = sign > 0 ? group : -1;
        sizes_[group] += sign * problem_.sizeOf(block);
        for (const auto& [other, weight] : problem_.ties[block]) {
            toGroup_[other][group] += sign * weight;
            toPlaced_[other] += sign * weight;
        }
    }

    const Problem& problem_;
    Incumbent<Labels>& best_;
    const RunControl& control_;
    int count_;
    std::vector<int> order_;
    std::vector<double> amongLater_;  // by depth
    std::vector<int> groupOf_;
    std::vector<int> sizes_;
    Matrix<double> toGroup_;  // each block's ties to the placed blocks of each group
    std::vector<double> toPlaced_;
    std::int64_t nodes_ = 0;
};

double typicalTie(const Problem& problem) {
    double sum = 0;
    for (const std::vector<Neighbour>& ties : problem.ties) {
        for (const Neighbour& tie : ties) sum += std::abs(tie.weight) / std::sqrt(static_cast<double>(ties.size()));
    }
    return sum / problem.blockCount();
}

}  // namespace

double trafficBound(const Problem& problem) {
    return std::max(0.0, problem.costOfOneGroup + leastAmong(problem, [](int) { return true; }));
}

void annealTraffic(const Problem& problem, double bound, Incumbent<Labels>& best, const RunControl& control) {
    constexpr int movesInBatch = 200;
    const double blocks = problem.blockCount();
    const double scale = typicalTie(problem);
    runSideBySide(control, [&](int worker) {
        Random random = control.random(worker);
        TrafficWalk walk(problem, best, random);
        RunLengths lengths(200 * blocks, 500 * blocks * blocks);
        do {
            walk.restart();
            coolDown(scheduleFor(scale, {1, 0.03}, random), lengths.next(), control, [&](const AnnealingLevel& level) {
                for (int move = 0; move < movesInBatch; ++move) {
                    const auto change = walk.propose();
                    if (!change) continue;
                    change->priced(level.breachPrice) <= acceptanceLimit(random, level.temperature) ? walk.keep()
                                                                                                    : walk.takeBack();
                }
                if (worker == 0)
                    showProgress(control, walk.cost(), level.temperature,
                                 [&] { return labelsJson(problem, {walk.partition().labels()}); });
                return movesInBatch;
            });
        } while (!meetsBound(best.cost(), bound) && control.spend());
    });
}

void annealTrafficAsSouilah(const Problem& problem, Incumbent<Labels>& best, const RunControl& control) {
    Random random = control.random();
    TrafficWalk walk(problem, best, random);
    walk.restart();
    const double breachPrice = 100 * std::max(1.0, typicalTie(problem));
    const auto propose = [&]() -> std::optional<double> {
        const auto change = walk.propose();
        if (change && change->breach <= 0) return change->priced(breachPrice);
        if (change) walk.takeBack();
        return std::nullopt;
    };
    const auto keep = [&](double temperature) {
        walk.keep();
        showProgress(control, walk.cost(), temperature,
                     [&] { return labelsJson(problem, {walk.partition().labels()}); });
    };
    annealBySchedule(problem.plant.schedule, 1, {propose, keep, [&] { walk.takeBack(); }}, random, control);
}

bool proveTraffic(const Problem& problem, Incumbent<Labels>& best, const RunControl& control) {
    return problem.blockCount() <= mostBlocksBranched &&
           GroupBrancher(problem, best, control).descend(0, 0, problem.costOfOneGroup);
}

}  // namespace shopwright::layout::grouping
