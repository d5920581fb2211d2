#pragma once

#include "core/kinds/layout/model/cell_outline.h"

/// Machines of different sizes in the rows of a cell. Lengths are in metres.
namespace shopwright::layout::rows {

struct Machine {
    std::string id;
    double w = 1;  // along the row
    double h = 1;
    std::optional<int> row;  // pins, counting from 0
    std::optional<int> slot;
};

/// Its places are the machines.
struct Cell {
    std::vector<Machine> machines;
    int rowCount = 1;
    std::optional<int> perRow;
    double gap = 0;
    double rowPitch = 0;   // between centre lines
    bool straight = true;  // Euclidean distance, else Manhattan
    Demand demand;
    std::vector<ProximityRule> proximity;
    Schedule schedule;
    OutlineChoices outline;

    [[nodiscard]] int machineCount() const { return static_cast<int>(machines.size()); }
    [[nodiscard]] const Traffic& traffic() const { return demand.stages.front().traffic; }
    [[nodiscard]] Item itemOf(int machine) const { return {"machine", machines[machine].id}; }
};

/// The machines of each row, from left to right.
using Rows = std::vector<std::vector<int>>;

}  // namespace shopwright::layout::rows
