#include "core/algorithms/matching.h"

#include <cmath>

namespace shopwright {

double Matching::solve(const Matrix<double>& costs, int rows, int columns) {
    const int root = columns;  // a further column, from which each search starts
    rowPrices_.assign(rows, 0);
    columnPrices_.assign(columns + 1, 0);
    rowOf_.assign(columns + 1, -1);
    cameFrom_.resize(columns + 1);
    for (int added = 0; added < rows; ++added) {
        slack_.assign(columns + 1, HUGE_VAL);
        reached_.assign(columns + 1, 0);
        rowOf_[root] = added;
        int at = root;
        while (rowOf_[at] >= 0) {
            reached_[at] = 1;
            const int row = rowOf_[at];
            int nearest = root;
            for (int column = 0; column < columns; ++column) {
                if (reached_[column]) continue;
                if (const double slack = regret(costs, row, column); slack < slack_[column]) {
                    slack_[column] = slack;
                    cameFrom_[column] = at;
                }
                if (slack_[column] < slack_[nearest]) nearest = column;
            }
            const double step = slack_[nearest];
            for (int column = 0; column <= columns; ++column) {
                if (reached_[column]) {
                    rowPrices_[rowOf_[column]] += step;
                    columnPrices_[column] -= step;
                } else {
                    slack_[column] -= step;
                }
            }
            at = nearest;
        }
        for (; at != root; at = cameFrom_[at]) rowOf_[at] = rowOf_[cameFrom_[at]];
    }
    double total = 0;
    for (int column = 0; column < columns; ++column) total += rowOf_[column] >= 0 ? costs[rowOf_[column]][column] : 0;
    return total;
}

}  // namespace shopwright
