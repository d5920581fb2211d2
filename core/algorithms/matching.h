#pragma once

#include "core/algorithms/matrix.h"

namespace shopwright {

/// The cheapest way to give each row a column of its own, by the Hungarian method (Kuhn 1955) with shortest paths.
class Matching {
public:
    /// Uses the first `rows` rows and `columns` columns, at least as many, whose costs are finite. Gives the total.
    double solve(const Matrix<double>& costs, int rows, int columns);

    /// -1 if no row took it.
    [[nodiscard]] int rowOf(int column) const { return rowOf_[column]; }
    /// Giving this column to this row makes the total at least this much dearer.
    [[nodiscard]] double regret(const Matrix<double>& costs, int row, int column) const {
        return costs[row][column] - rowPrices_[row] - columnPrices_[column];
    }

private:
    std::vector<double> rowPrices_;
    std::vector<double> columnPrices_;
    std::vector<int> rowOf_;
    std::vector<double> slack_;
    std::vector<int> cameFrom_;
    std::vector<char> reached_;
};

}  // namespace shopwright
