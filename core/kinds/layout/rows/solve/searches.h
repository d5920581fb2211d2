#pragma once

#include "core/kinds/layout/rows/model/model.h"
#include "core/kinds/layout/solve/neighbours.h"
#include "core/kinds/layout/solve/restarts.h"
#include "core/search/incumbent.h"

namespace shopwright::layout::rows {

struct Centre {
    double x = 0;
    double y = 0;
    friend bool operator==(const Centre&, const Centre&) = default;
};

/// A cell with room for all its machines, as the searches see it.
struct Problem {
    explicit Problem(const Cell& studied);

    const Cell& cell;
    int machines;
    int perRow;
    Neighbours neighbours;
    std::vector<std::vector<int>> rulesOf;
    double usualWidth = 1;

    [[nodiscard]] double distance(Centre first, Centre second) const {
        const double across = std::abs(first.x - second.x);
        const double down = std::abs(first.y - second.y);
        return cell.straight && down > 0 ? std::sqrt(across * across + down * down) : across + down;
    }
    [[nodiscard]] Score scoreOf(const ProximityRule& rule, double apart) const {
        return scoreOfRule(rule, apart, cell.traffic().heaviest, usualWidth);
    }
    /// No arrangement puts the two nearer.
    [[nodiscard]] double leastDistance(int first, int second) const {
        const double sideBySide = (cell.machines[first].w + cell.machines[second].w) / 2 + cell.gap;
        return cell.rowCount > 1 ? std::min(sideBySide, cell.rowPitch) : sideBySide;
    }
    /// Keeps the limit on each row, and the pins where that is easy.
    [[nodiscard]] Rows randomRows(Random& random) const;
};

/// No arrangement costs less.
[[nodiscard]] double lowerBound(const Problem& problem);

/// Annealing with restarts, on swaps, insertions and reversals, until the budget is spent or `bound` is reached.
void searchByAnnealing(const Problem& problem, double bound, Incumbent<Rows>& best, const RunControl& control);
/// One run of the swaps and insertions of Souilah (1994), under his schedule.
void searchAsSouilah(const Problem& problem, Incumbent<Rows>& best, const RunControl& control);

/// One row without distance rules, of up to 24 machines.
[[nodiscard]] bool suitsSubsets(const Problem& problem);
/// By the recursion on subsets of Picard and Queyranne (1981) where that suits, else by branch and bound. Says
/// whether every arrangement was accounted for.
[[nodiscard]] bool searchExactly(const Problem& problem, Incumbent<Rows>& best, const RunControl& control);

}  // namespace shopwright::layout::rows
