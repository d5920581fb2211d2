#pragma once

#include <memory>

#include "core/kinds/layout/sites/solve/problem.h"

namespace shopwright::layout::sites {

struct Found {
    Permutation permutation;
    Score score;

    /// Legal before illegal, then by cost.
    [[nodiscard]] std::pair<double, double> rank() const { return {score.isLegal() ? 0 : score.breach, score.cost}; }
};

struct TabuRun {
    std::int64_t iterations = 0;
    double longestBan = 8;  // times the number of sites; a ban lasts that times the cube of a uniform number
    /// Called now and then with the best of this run, and with where it stands.
    std::function<void(const Found& best, const Found& now)> report;
};

/// The robust tabu search of Taillard (1991), for one thread.
class TabuSearch {
public:
    virtual ~TabuSearch() = default;
    /// The best assignment on the way from `start`, which must keep to the open sites.
    [[nodiscard]] virtual Found improve(const Permutation& start, const TabuRun& run, const RunControl& control) = 0;
};

/// In 32 bits if `whole` has the problem's layers, which is twice as fast.
[[nodiscard]] std::unique_ptr<TabuSearch> makeTabuSearch(const Problem& problem,
                                                         const std::optional<Layers<std::int32_t>>& whole,
                                                         Random& random);

}  // namespace shopwright::layout::sites
