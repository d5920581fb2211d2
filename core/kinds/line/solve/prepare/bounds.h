#pragma once

#include "core/kinds/line/solve/prepare/windows.h"

namespace shopwright::line {

/// The least that a set of tasks needs.
struct Need {
    int stations = 0;
    int blocks = 0;
    double time = 0;  // of all their steps together
};

/// Lower bounds from chains, and from cliques of tasks that are pairwise apart.
class Bounds {
public:
    /// Tasks that no station shares with any others, and their cliques.
    struct Zone {
        Bits tasks;
        std::vector<TaskSets> blockCliques;  // for each set of tasks that no block shares with others
        TaskSets stepCliques;
        TaskSets stationCliques;
    };

    Bounds(const Problem& problem, const RunControl& control);

    /// For the tasks that are left at the end of a station.
    [[nodiscard]] Need of(const Bits& open) const;
    [[nodiscard]] Need ofZone(const Zone& zone, const Bits& open) const;
    [[nodiscard]] int stationsFor(int blocks) const;
    [[nodiscard]] const std::vector<Zone>& zones() const { return zones_; }
    [[nodiscard]] const Tails& tails() const { return tails_; }

private:
    [[nodiscard]] int stationsForTimes(const std::vector<int>& clique, const Bits& open, double& total) const;

    const Problem& problem_;
    Tails tails_;
    std::vector<Zone> zones_;
    int mostSteps_;
};

}  // namespace shopwright::line
