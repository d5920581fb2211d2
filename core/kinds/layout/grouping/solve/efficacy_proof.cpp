#include <numeric>

#include "core/algorithms/matching.h"
#include "core/kinds/layout/grouping/solve/problem.h"

namespace shopwright::layout::grouping {
namespace {

constexpr int mostBlocksEnumerated = 30;

/// Enumerates the groupings of the machines. An efficacy above z needs a positive sum, over the pairs that share a
/// group, of 1 for a visit and -z for a void, less z for every visit (Dinkelbach 1967); and for that sum each
/// product can choose its group alone.
class EfficacyProver {
public:
    EfficacyProver(const Problem& problem, Incumbent<Labels>& best, const RunControl& control)
        : problem_(problem),
          best_(best),
          control_(control),
          products_(problem.plant.productCount()),
          order_(problem.blocks.size()),
          groupOf_(problem.blocks.size(), -1),
          sizes_(problem.blocks.size()),
          met_(problem.blockCount(), products_),
          regrets_(problem.blockCount(), products_),
          unplacedVisits_(problem.visits) {
        std::iota(order_.begin(), order_.end(), 0);
        std::ranges::stable_sort(order_, std::greater(), [&](int block) { return problem.productsOf[block].size(); });
    }

    /// False if stopped.
    bool descend(int depth, int groups) {
        if (!control_.spend(1 + static_cast<std::int64_t>(products_) * groups / 16)) return false;
        if (depth == problem_.blockCount()) {
            while (improveProducts(groups)) {
            }
            return true;
        }
        // Each visit to a machine not yet placed adds 1 at most.
        if (best_.cost() <= 1) {
            const double target = 1 - best_.cost();
            double most = unplacedVisits_ - target * problem_.visits;
            for (int product = 0; product < products_; ++product)
                most += std::max(0.0, bestGroup(product, groups, target).first);
            if (most < 1e-9) return true;
        }
        const int block = order_[depth];
        for (int group = 0; group < std::min(groups + 1, problem_.mostGroups); ++group) {
            const auto isRival = [&](int rival) { return groupOf_[rival] == group; };
            if (sizes_[group] + problem_.sizeOf(block) > problem_.mostInGroup ||
                std::ranges::any_of(problem_.rivals[block], isRival))
                continue;
            note(block, group, 1);
            const bool goesOn = descend(depth + 1, std::max(groups, group + 1));
            note(block, group, -1);
            if (!goesOn) return false;
        }
        return true;
    }

private:
    void note(int block, int group, int sign) {
        groupOf_[block] = sign > 0 ? group : -1;
        sizes_[group] += sign * problem_.sizeOf(block);
        for (const auto& [product, count] : problem_.productsOf[block]) {
            met_[group][product] += sign * count;
            unplacedVisits_ -= sign * count;
        }
    }

    [[nodiscard]] double worth(int product, int group, double target) const {
        return met_[group][product] - target * (sizes_[group] - met_[group][product]);
    }

    /// Group -1 is that of the products without machines.
    [[nodiscard]] std::pair<double, int> bestGroup(int product, int groups, double target) const {
        std::pair best(problem_.plant.allowsResidual ? 0 : -HUGE_VAL, -1);
        for (int group = 0; group < groups; ++group) best = std::max(best, {worth(product, group, target), group});
        return best;
    }

    /// Says whether these groups of machines gave a new best.
    bool improveProducts(int groups) {
        const double target = std::max(0.0, 1 - best_.cost());
        std::vector<int> chosen;
        double sum = -target * problem_.visits;
        for (int product = 0; product < products_; ++product) {
            const auto [most, group] = bestGroup(product, groups, target);
            chosen.push_back(group);
            sum += most;
            for (int other = 0; other < groups; ++other)
                regrets_[other][product] = most - worth(product, other, target);
        }
        if (sum < 1e-9 && best_.cost() <= 1) return false;
        if (!problem_.plant.allowsResidual) {  // each group takes the product that minds least
            matching_.solve(regrets_, groups, products_);
            for (int product = 0; product < products_; ++product) {
                if (matching_.rowOf(product) >= 0) chosen[product] = matching_.rowOf(product);
            }
        }
        double inside = 0;
        double area = 0;
        for (int product = 0; product < products_; ++product) {
            if (chosen[product] < 0) continue;
            inside += met_[chosen[product]][product];
            area += sizes_[chosen[product]];
        }
        return best_.offer({groupOf_, chosen},
                           problem_.visits > 0 ? 1 - inside / (problem_.visits + area - inside) : 1);
    }

    const Problem& problem_;
    Incumbent<Labels>& best_;
    const RunControl& control_;
    int products_;
    std::vector<int> order_;
    std::vector<int> groupOf_;
    std::vector<int> sizes_;
    Matrix<double> met_;  // the machines of each group that each product visits
    Matrix<double> regrets_;
    double unplacedVisits_;
    Matching matching_;
};

}  // namespace

bool proveEfficacy(const Problem& problem, Incumbent<Labels>& best, const RunControl& control) {
    return problem.blockCount() <= mostBlocksEnumerated && EfficacyProver(problem, best, control).descend(0, 0);
}

}  // namespace shopwright::layout::grouping
