#pragma once

#include "core/algorithms/matrix.h"
#include "core/kinds/layout/model/cell_outline.h"

/// Machines on given sites: the quadratic assignment problem.
namespace shopwright::layout::sites {

struct Machine {
    std::string id;
    std::optional<int> at;
    bool fixed = false;
    std::vector<int> forbiddenSites;
    MoveCost moveCost;
    std::optional<double> w;  // metres; only for drawing it, and for the outline of the cell
    std::optional<double> h;
};

struct Site {
    std::string id;
    double x = 0;
    double y = 0;
};

/// Its places are the machines.
struct Shop {
    std::vector<Machine> machines;
    std::vector<Site> sites;
    bool hasCoordinates = true;
    bool hasDistanceMatrix = false;
    Matrix<double> distances;  // from row to column
    Demand demand;
    std::vector<ProximityRule> proximity;
    MoveLimits moveLimits;
    Schedule schedule;
    OutlineChoices outline;

    [[nodiscard]] int machineCount() const { return static_cast<int>(machines.size()); }
    [[nodiscard]] int siteCount() const { return static_cast<int>(sites.size()); }
    [[nodiscard]] Item itemOf(int machine) const { return {"machine", machines[machine].id}; }
};

inline constexpr int noSite = -1;
/// The site of each machine.
using Assignment = std::vector<int>;
/// An assignment for each of `Demand::stages`.
using Plan = std::vector<Assignment>;

}  // namespace shopwright::layout::sites
