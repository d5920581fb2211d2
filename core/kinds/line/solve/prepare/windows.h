#pragma once

#include "core/kinds/line/solve/prepare/problem.h"

namespace shopwright::line {

/// The slots that each task can take. With `steps` slots to a station, slot q is step q % steps of station
/// q / steps, all counted from 0.
struct Windows {
    std::vector<int> earliest;
    std::vector<int> latest;

    [[nodiscard]] bool possible() const;
    [[nodiscard]] bool holds(int task, int slot) const { return earliest[task] <= slot && slot <= latest[task]; }
};

/// Valid for every line of at most `stations` stations and `steps` steps on each (Guschinskaya 2007, 4.4.2).
[[nodiscard]] Windows windowsOf(const Problem& problem, int stations, int steps, const RunControl& control);

/// For each task, the fewest stations, and the fewest steps, from its own to the end of the line.
struct Tails {
    std::vector<int> stations;
    std::vector<int> steps;
};
[[nodiscard]] Tails tailsOf(const Problem& problem, const RunControl& control);

}  // namespace shopwright::line
