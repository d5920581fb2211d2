#pragma once

#include "core/kinds/layout/grouping/model/model.h"

namespace shopwright::layout::grouping {

inline constexpr int noGroup = -1;

/// The group of each machine and of each product; the last one, of a thing that is in several.
struct Membership {
    std::vector<int> ofMachine;
    std::vector<int> ofProduct;
};
[[nodiscard]] Membership membershipOf(const Plant& plant, const Groups& groups);

/// Of the machine-product matrix.
struct MatrixCounts {
    double visits = 0;
    double exceptions = 0;  // visits to a machine outside the product's group
    double voids = 0;       // machines of a product's group that it does not visit

    /// The grouping efficacy of Kumar and Chandrasekharan (1990); 0 if nothing visits anything.
    [[nodiscard]] double efficacy() const { return visits > 0 ? (visits - exceptions) / (visits + voids) : 0; }
};
[[nodiscard]] MatrixCounts countMatrix(const Plant& plant, const Groups& groups);

[[nodiscard]] Evaluation check(const Plant& plant, const Groups& groups);

/// The groups as a solution, with their `efficacy`.
[[nodiscard]] Json solutionJson(const Plant& plant, const Groups& groups);

}  // namespace shopwright::layout::grouping
