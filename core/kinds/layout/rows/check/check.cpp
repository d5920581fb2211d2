#include "core/kinds/layout/rows/check/check.h"

#include <algorithm>
#include <cmath>

#include "core/base/wording.h"
#include "core/kinds/layout/check/plain_rules.h"

namespace shopwright::layout::rows {
namespace {

/// Says whether each machine is there exactly once.
bool checkPlaces(const Cell& cell, const Rows& rows, std::vector<Finding>& broken) {
    if (std::cmp_not_equal(rows.size(), cell.rowCount)) {
        broken.push_back({say("The solution has {}; the cell has {}.", counted(rows.size(), "row"), cell.rowCount)});
    }
    std::vector<int> uses(cell.machines.size());
    for (int row = 0; std::cmp_less(row, rows.size()); ++row) {
        if (cell.perRow && std::cmp_greater(rows[row].size(), *cell.perRow)) {
            broken.push_back(
                {say("Row {} has {}; the limit is {}.", row, counted(rows[row].size(), "machine"), *cell.perRow)});
        }
        for (int slot = 0; std::cmp_less(slot, rows[row].size()); ++slot) {
            const int index = rows[row][slot];
            const Machine& machine = cell.machines[index];
            if (++uses[index] > 1 || (machine.row.value_or(row) == row && machine.slot.value_or(slot) == slot))
                continue;
            broken.push_back({say("{} is pinned to row {}, slot {}, but stands in row {}, slot {}.", machine.id,
                                  machine.row.value_or(row), machine.slot.value_or(slot), row, slot),
                              {cell.itemOf(index)}});
        }
    }
    for (int machine = 0; machine < cell.machineCount(); ++machine) {
        if (uses[machine] == 1) continue;
        broken.push_back({uses[machine] == 0 ? say("{} is in no row.", cell.machines[machine].id)
                                             : say("{} stands in several places.", cell.machines[machine].id),
                          {cell.itemOf(machine)}});
    }
    return std::ranges::count(uses, 1) == cell.machineCount();
}

}  // namespace

std::vector<MachineBox> machineBoxes(const Cell& cell, const Rows& rows) {
    std::vector<MachineBox> boxes(cell.machines.size());
    for (std::size_t row = 0; row < rows.size(); ++row) {
        double left = 0;
        for (const int index : rows[row]) {
            const Machine& machine = cell.machines[index];
            boxes[index] = {left + machine.w / 2, static_cast<double>(row) * cell.rowPitch, machine.w, machine.h};
            left += machine.w + cell.gap;
        }
    }
    return boxes;
}

double distanceBetween(const Cell& cell, const MachineBox& first, const MachineBox& second) {
    const double across = std::abs(first.centreX - second.centreX);
    const double down = std::abs(first.centreY - second.centreY);
    return cell.straight ? std::hypot(across, down) : across + down;
}

Evaluation check(const Cell& cell, const Rows& rows) {
    Evaluation evaluation;
    if (!checkPlaces(cell, rows, evaluation.violations)) return evaluation;
    const std::vector<MachineBox> boxes = machineBoxes(cell, rows);
    double handling = 0;
    double trips = 0;
    double travelled = 0;
    for (const Flow& flow : cell.traffic().flows) {
        const double length = distanceBetween(cell, boxes[flow.from.place], boxes[flow.to.place]);
        handling += flow.rate * length;
        travelled += flow.trips * length;
        trips += flow.trips;
    }
    double penalty = 0;
    for (const ProximityRule& rule : cell.proximity) {
        const double distance = distanceBetween(cell, boxes[rule.first], boxes[rule.second]);
        if (!rule.hard) {
            penalty += rule.weight * cell.traffic().heaviest * missedBy(rule, distance);
        } else if (missedBy(rule, distance) > ruleTolerance) {
            evaluation.violations.push_back(
                missedRule(rule, cell.itemOf(rule.first), cell.itemOf(rule.second), distance, 1, "m"));
        }
    }
    const CellOutline outline = outlineOf(boxes, cell.demand, cell.outline);
    evaluation.objective = handling + penalty;
    evaluation.figures = {{"Total cost", handling + penalty, "", Better::Lower}};
    if (!cell.proximity.empty()) {
        evaluation.figures.push_back({"Handling", handling, "", Better::Lower});
        evaluation.figures.push_back({"Rule penalties", penalty, "", Better::Lower});
    }
    evaluation.figures.push_back({"Mean trip", trips > 0 ? travelled / trips : 0, "m", Better::Lower});
    evaluation.figures.push_back({"Cell width", outline.w, "m"});
    evaluation.figures.push_back({"Cell depth", outline.h, "m"});
    evaluation.figures.push_back({"Floor area", outline.w * outline.h, "m²", Better::Lower});
    return evaluation;
}

}  // namespace shopwright::layout::rows
