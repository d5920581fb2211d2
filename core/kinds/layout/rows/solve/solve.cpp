#include "core/kinds/layout/rows/solve/solve.h"

#include <map>
#include <numeric>

#include "core/base/wording.h"
#include "core/kinds/layout/rows/model/json.h"
#include "core/kinds/layout/rows/solve/searches.h"
#include "core/kinds/layout/solve/rule_conflicts.h"

namespace shopwright::layout::rows {
namespace {

constexpr int mostMachinesToProve = 12;
constexpr int mostMachinesToProveInOneRow = 22;

std::optional<Finding> lackOfRoom(const Cell& cell) {
    const int perRow = std::min(cell.machineCount(), cell.perRow.value_or(cell.machineCount()));
    if (cell.machineCount() > perRow * cell.rowCount) {
        return Finding{say("There is no room for {} in {} of at most {}.", counted(cell.machines.size(), "machine"),
                           counted(cell.rowCount, "row"), perRow)};
    }
    std::map<std::pair<int, int>, int> pinnedTo;
    std::vector<int> pinnedInRow(cell.rowCount);
    std::vector<int> slotsNeeded(cell.rowCount);
    for (int index = 0; index < cell.machineCount(); ++index) {
        const Machine& machine = cell.machines[index];
        if (machine.slot.value_or(0) >= cell.machineCount()) {
            return Finding{
                say("{} is pinned to slot {}, but there are not enough machines to fill the slots before it.",
                    machine.id, *machine.slot),
                {cell.itemOf(index)}};
        }
        if (!machine.row && cell.rowCount > 1) continue;
        const int row = machine.row.value_or(0);
        if (++pinnedInRow[row] > perRow) {
            return Finding{
                say("{} is one too many of the machines pinned to row {}, which takes {}.", machine.id, row, perRow),
                {cell.itemOf(index)}};
        }
        slotsNeeded[row] = std::max({slotsNeeded[row], pinnedInRow[row], machine.slot.value_or(0) + 1});
        if (!machine.slot) continue;
        if (const auto [entry, isFirst] = pinnedTo.try_emplace({row, *machine.slot}, index); !isFirst) {
            return Finding{say("{} and {} are both pinned to row {}, slot {}.", cell.machines[entry->second].id,
                               machine.id, row, *machine.slot),
                           {cell.itemOf(entry->second), cell.itemOf(index)}};
        }
    }
    const int needed = std::accumulate(slotsNeeded.begin(), slotsNeeded.end(), 0);
    if (needed <= cell.machineCount()) return std::nullopt;
    return Finding{say("Filling the rows up to their pinned slots takes {} machines, but there are {}.", needed,
                       cell.machineCount())};
}

std::vector<Finding> conflictsOf(const Problem& problem) {
    const Cell& cell = problem.cell;
    const double farthest = problem.usualWidth * problem.machines + (cell.rowCount - 1) * cell.rowPitch;
    const auto possible = [&](const ProximityRule& rule) {
        return DistanceRange{problem.leastDistance(rule.first, rule.second), farthest};
    };
    return ruleConflicts(cell.proximity, {[&](int machine) { return cell.itemOf(machine); }, possible});
}

}  // namespace

Outcome solve(const Cell& cell, const RunControl& control) {
    if (cell.machines.empty()) return concluded(rowsJson(cell, Rows(cell.rowCount)), 0, 0, true, {});
    if (const auto finding = lackOfRoom(cell)) return provedInfeasible({*finding});
    const Problem problem(cell);
    if (auto conflicts = conflictsOf(problem); !conflicts.empty()) return provedInfeasible(std::move(conflicts));

    const std::string& method = control.options().method;
    const double bound = lowerBound(problem);
    control.reportBound(bound);
    Incumbent<Rows> best(control);
    const bool small = problem.machines <= (suitsSubsets(problem) ? mostMachinesToProveInOneRow : mostMachinesToProve);
    bool proved = false;
    if (method == "exact" || (method == "auto" && small)) {
        searchByAnnealing(problem, bound, best,
                          control.share(0.2).limitedTo(2000LL * problem.machines * problem.machines));
        proved =
            meetsBound(best.cost(), bound) || searchExactly(problem, best, control.share(method == "exact" ? 1 : 0.8));
    }
    if (method == "souilah") {
        searchAsSouilah(problem, best, control);
    } else if (!proved) {
        searchByAnnealing(problem, bound, best, control.share(1));
    }
    const auto found = best.best();
    return concluded(found ? rowsJson(cell, *found) : Json(), best.cost(), bound, proved,
                     "all the pins and the rules that must hold");
}

}  // namespace shopwright::layout::rows
