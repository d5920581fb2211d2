#pragma once

#include "core/kinds/layout/model/demand.h"
#include "core/study/outcome.h"

/// Which machines make a cell.
namespace shopwright::layout::grouping {

struct Pair {
    int first = 0;
    int second = 0;
    bool together = true;
    bool hard = false;
    double weight = 1;
};

enum class Objective { Traffic, Efficacy };

/// Its places are the machines.
struct Plant {
    std::vector<std::string> machines;
    Objective objective = Objective::Traffic;
    std::optional<int> mostInGroup;
    std::optional<int> mostGroups;  // of those that hold machines
    bool allowsResidual = false;    // groups without machines, or without products
    std::vector<Pair> pairs;
    Demand demand;
    std::vector<std::vector<int>> visits;  // for each product, the machines on any of its routes, sorted
    Schedule schedule;

    [[nodiscard]] int machineCount() const { return static_cast<int>(machines.size()); }
    [[nodiscard]] int productCount() const { return static_cast<int>(visits.size()); }
    [[nodiscard]] const Traffic& traffic() const { return demand.stages.front().traffic; }
    [[nodiscard]] Item itemOf(int machine) const { return {"machine", machines[machine]}; }
    [[nodiscard]] Item productItem(int product) const { return {"product", demand.products[product].id}; }
};

struct Group {
    std::vector<int> machines;
    std::vector<int> products;
    friend bool operator==(const Group&, const Group&) = default;
};
using Groups = std::vector<Group>;

}  // namespace shopwright::layout::grouping
