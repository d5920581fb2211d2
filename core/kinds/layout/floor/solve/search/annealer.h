#pragma once

#include "core/kinds/layout/floor/solve/search/arranger.h"
#include "core/kinds/layout/floor/solve/search/display.h"
#include "core/kinds/layout/floor/solve/search/elite.h"
#include "core/kinds/layout/floor/solve/search/refiner.h"
#include "core/search/annealing.h"

namespace shopwright::layout::floor {

/// One stage of one run. It cools over its moves or over its control's budget, whichever ends first.
struct Pass {
    std::vector<int> active;  // the cells that may move
    std::int64_t movesPerCell = 0;
    GeometricSchedule heat;            // in the problem's cost scale
    GeometricSchedule overlapPenalty;  // for stage one: the price of overlapping by a whole cell, in the same scale
    Access access = Access::Ports;     // for stage one
};

/// One thread's two-stage annealing.
class Annealer {
public:
    /// `display` may be null. Routing a layout for the first time may overrun a pass's budget, but not `whole`.
    Annealer(const Problem& problem, Random& random, const Display* display, RunControl whole);

    [[nodiscard]] Poses scattered();
    /// Stage one, from any poses. Gives a layout without overlaps, if it can reach one, and its estimated cost.
    [[nodiscard]] std::optional<Scored> arrange(const Poses& start, const Pass& pass, const RunControl& control);
    /// Stage two, from poses without overlaps. Gives the best legal layout on the way.
    [[nodiscard]] std::optional<Scored> refine(const Poses& start, const Pass& pass, const RunControl& control);

private:
    const Problem& problem_;
    RunControl whole_;
    const Hall& hall_;
    Random& random_;
    const Display* display_;
    Refiner refiner_;
    std::array<float, 1024> limits_{};  // quantiles of the acceptance limit at temperature 1; a logarithm is slow
};

}  // namespace shopwright::layout::floor
