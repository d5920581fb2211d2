#include <bit>

#include "core/algorithms/matrix.h"
#include "core/kinds/layout/rows/solve/searches.h"

namespace shopwright::layout::rows {
namespace {

constexpr int mostMachinesInSubsets = 24;
constexpr int mostMachinesBranched = 40;

/// The cost of a row is, for each machine, its width times the mean of the flows that cross its two ends.
class SubsetRecursion {
public:
    explicit SubsetRecursion(const Problem& problem)
        : problem_(problem),
          lowerFlows_(1 << half, problem.machines),
          upperFlows_(1 << half, problem.machines),
          totals_(problem.machines) {
        for (int machine = 0; machine < problem.machines; ++machine) {
            for (const auto& [other, weight] : problem.neighbours[machine]) {
                totals_[machine] += weight;
                Matrix<double>& flows = other < half ? lowerFlows_ : upperFlows_;
                for (int set = 0; set < 1 << half; ++set) flows[set][machine] += (set >> (other % half) & 1) * weight;
            }
        }
    }

    bool run(Incumbent<Rows>& best, const RunControl& control) {
        const unsigned all = (1U << problem_.machines) - 1;
        least_.reserve(all + 1);
        least_.push_back(0);
        for (unsigned set = 1; set <= all; ++set) {
            least_.push_back(bestLast(set).first);
            if (set % 4096 == 0 && !control.spend(4096)) return false;
        }
        if (!std::isfinite(least_[all])) return true;
        std::vector<int> order;
        for (unsigned set = all; set != 0; set ^= 1U << order.back()) order.push_back(bestLast(set).second);
        best.offer({{order.rbegin(), order.rend()}}, least_[all]);
        return true;
    }

private:
    static constexpr int half = mostMachinesInSubsets / 2;

    /// The cheapest way to have the set first in the row, and the machine that then stands last of them.
    [[nodiscard]] std::pair<double, int> bestLast(unsigned set) const {
        const double* lower = lowerFlows_[static_cast<int>(set & ((1U << half) - 1))];
        const double* upper = upperFlows_[static_cast<int>(set >> half)];
        double cut = 0;
        for (unsigned rest = set; rest != 0; rest &= rest - 1) {
            const int machine = std::countr_zero(rest);
            cut += totals_[machine] - lower[machine] - upper[machine];
        }
        const int slot = std::popcount(set) - 1;
        std::pair best(HUGE_VAL, 0);
        for (unsigned rest = set; rest != 0; rest &= rest - 1) {
            const int last = std::countr_zero(rest);
            const Machine& machine = problem_.cell.machines[last];
            if (machine.slot.value_or(slot) != slot) continue;
            const double meanCut = cut - totals_[last] / 2 + lower[last] + upper[last];
            best = std::min(best, {least_[set ^ 1U << last] + (machine.w + problem_.cell.gap) * meanCut, last});
        }
        return best;
    }

    const Problem& problem_;
    Matrix<double> lowerFlows_;  // between each machine and each subset of the first half of the machines
    Matrix<double> upperFlows_;
    std::vector<double> totals_;
    std::vector<double> least_;
};

/// Fills one row after another from the left.
class RowFiller {
public:
    RowFiller(const Problem& problem, Incumbent<Rows>& best, const RunControl& control)
        : problem_(problem),
          cell_(problem.cell),
          best_(best),
          control_(control),
          rows_(cell_.rowCount),
          centres_(problem.machines),
          placed_(problem.machines) {
        for (int machine = 0; machine < problem.machines; ++machine) {
            for (const auto& [other, weight] : problem.neighbours[machine])
                allLeast_ += weight * problem.leastDistance(machine, other) / 2;
            anyRowPins_ = anyRowPins_ || cell_.machines[machine].row;
        }
    }

    /// False if stopped.
    bool run() { return fill(0, 0, problem_.machines, allLeast_); }

private:
    /// `bound` counts the pairs that are placed at their cost, and the others at their least distance.
    bool fill(int row, double left, int unplaced, double bound) {
        if (unplaced == 0) {
            best_.offer(rows_, std::max(0.0, bound));
            return true;
        }
        if (++nodes_ % 256 == 0 && !control_.spend(256)) return false;
        if (bound + beyondReach(row, left) >= best_.cost() * (1 - 1e-12)) return true;
        const int slot = static_cast<int>(rows_[row].size());
        bool rowMayEnd =
            unplaced <= (cell_.rowCount - row - 1) * problem_.perRow && (row > 0 || slot > 0 || anyRowPins_);
        for (int index = 0; index < problem_.machines; ++index) {
            const Machine& machine = cell_.machines[index];
            if (placed_[index]) continue;
            rowMayEnd = rowMayEnd && machine.row != row;
            if (slot == problem_.perRow || machine.row.value_or(row) != row || machine.slot.value_or(slot) != slot)
                continue;
            centres_[index] = {left + machine.w / 2, row * cell_.rowPitch};
            const double raised = bound + addedBy(index);
            if (raised >= best_.cost() * (1 - 1e-12)) continue;
            placed_[index] = 1;
            rows_[row].push_back(index);
            const bool goesOn = fill(row, left + machine.w + cell_.gap, unplaced - 1, raised);
            rows_[row].pop_back();
            placed_[index] = 0;
            if (!goesOn) return false;
        }
        return !rowMayEnd || fill(row + 1, 0, unplaced, bound);
    }

    /// Infinite if a hard rule is broken.
    [[nodiscard]] double addedBy(int machine) const {
        Score added;
        for (const auto& [other, weight] : problem_.neighbours[machine]) {
            if (placed_[other])
                added.cost += weight * (problem_.distance(centres_[machine], centres_[other]) -
                                        problem_.leastDistance(machine, other));
        }
        for (const int index : problem_.rulesOf[machine]) {
            const ProximityRule& rule = cell_.proximity[index];
            const int other = rule.first + rule.second - machine;
            if (placed_[other]) added += problem_.scoreOf(rule, problem_.distance(centres_[machine], centres_[other]));
        }
        return added.isLegal() ? added.cost : HUGE_VAL;
    }

    /// What the unplaced machines add because they can only go further along this row, or into a later one.
    [[nodiscard]] double beyondReach(int row, double left) const {
        double sum = 0;
        for (int machine = 0; machine < problem_.machines; ++machine) {
            if (placed_[machine]) continue;
            double inThisRow = 0;
            double inLaterRow = 0;
            for (const auto& [other, weight] : problem_.neighbours[machine]) {
                if (!placed_[other]) continue;
                const double least = problem_.leastDistance(machine, other);
                const Centre nearest{std::max(centres_[other].x, left + cell_.machines[machine].w / 2),
                                     row * cell_.rowPitch};
                inThisRow += weight * std::max(0.0, problem_.distance(nearest, centres_[other]) - least);
                inLaterRow += weight * std::max(0.0, (row + 1) * cell_.rowPitch - centres_[other].y - least);
            }
            sum += row + 1 < cell_.rowCount ? std::min(inThisRow, inLaterRow) : inThisRow;
        }
        return sum;
    }

    const Problem& problem_;
    const Cell& cell_;
    Incumbent<Rows>& best_;
    const RunControl& control_;
    Rows rows_;
    std::vector<Centre> centres_;
    std::vector<char> placed_;
    double allLeast_ = 0;
    bool anyRowPins_ = false;  // without them, an empty first row only shifts an arrangement down
    std::int64_t nodes_ = 0;
};

}  // namespace

bool suitsSubsets(const Problem& problem) {
    return problem.cell.rowCount == 1 && problem.cell.proximity.empty() && problem.machines <= mostMachinesInSubsets;
}

bool searchExactly(const Problem& problem, Incumbent<Rows>& best, const RunControl& control) {
    if (suitsSubsets(problem)) return SubsetRecursion(problem).run(best, control);
    return problem.machines <= mostMachinesBranched && RowFiller(problem, best, control).run();
}

}  // namespace shopwright::layout::rows
