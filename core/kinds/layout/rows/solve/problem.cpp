#include <numeric>
#include <ranges>

#include "core/kinds/layout/rows/solve/searches.h"

namespace shopwright::layout::rows {

Problem::Problem(const Cell& studied)
    : cell(studied),
      machines(cell.machineCount()),
      perRow(std::min(machines, cell.perRow.value_or(machines))),
      neighbours(neighboursOf(cell.traffic(), cell.machines.size())),
      rulesOf(cell.machines.size()) {
    for (int rule = 0; std::cmp_less(rule, cell.proximity.size()); ++rule) {
        rulesOf[cell.proximity[rule].first].push_back(rule);
        rulesOf[cell.proximity[rule].second].push_back(rule);
    }
    double widths = 0;
    for (const Machine& machine : cell.machines) widths += machine.w + cell.gap;
    if (machines > 0) usualWidth = widths / machines;
}

Rows Problem::randomRows(Random& random) const {
    std::vector<int> order(machines);
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    std::ranges::stable_sort(
        order, {}, [&](int index) { return std::pair(!cell.machines[index].row, !cell.machines[index].slot); });
    // A compact block is the best start: rows far apart are better left empty.
    const double square = std::sqrt(machines * usualWidth / std::max(1e-9, cell.rowPitch));
    const int compact = static_cast<int>(std::min<double>(std::ceil(square), cell.rowCount));
    const int used = std::clamp(compact, (machines + perRow - 1) / perRow, cell.rowCount);
    Rows rows(cell.rowCount);
    std::vector<int> needed(cell.rowCount);  // to reach the last pinned slot
    for (const int index : order) {
        const Machine& machine = cell.machines[index];
        const auto fullness = [&](int row) {
            const int size = static_cast<int>(rows[row].size());
            const bool slotTaken = machine.slot && std::ranges::any_of(rows[row], [&](int other) {
                                       return cell.machines[other].slot == machine.slot;
                                   });
            return std::tuple(size >= perRow, machine.row.value_or(row) != row, slotTaken, size >= needed[row],
                              row >= used, size);
        };
        const int row = std::ranges::min(std::views::iota(0, cell.rowCount), {}, fullness);
        rows[row].push_back(index);
        needed[row] = std::max(needed[row], machine.slot.value_or(-1) + 1);
    }
    for (std::vector<int>& row : rows) {
        random.shuffle(row);
        for (const int index : std::vector(row)) {
            const std::optional<int> slot = cell.machines[index].slot;
            if (slot && std::cmp_less(*slot, row.size()))
                std::iter_swap(std::ranges::find(row, index), row.begin() + *slot);
        }
    }
    return rows;
}

double lowerBound(const Problem& problem) {
    // In one row a machine has two neighbours at most, two beyond those, and so on.
    const Cell& cell = problem.cell;
    const double narrowest = cell.machines.empty() ? 0 : std::ranges::min(cell.machines, {}, &Machine::w).w + cell.gap;
    double twice = 0;
    for (int machine = 0; machine < problem.machines; ++machine) {
        std::vector<Neighbour> partners = problem.neighbours[machine];
        std::ranges::sort(partners, std::greater(), &Neighbour::weight);
        for (std::size_t rank = 0; rank < partners.size(); ++rank) {
            const std::size_t between = cell.rowCount == 1 ? rank / 2 : 0;
            twice += partners[rank].weight *
                     (problem.leastDistance(machine, partners[rank].place) + static_cast<double>(between) * narrowest);
        }
    }
    return twice / 2;
}

}  // namespace shopwright::layout::rows
