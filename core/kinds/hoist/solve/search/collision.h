#pragma once

#include <array>

#include "core/kinds/hoist/solve/search/arcs.h"

namespace shopwright::hoist {

/// A loaded hoist stands, runs and stands again. Times count from the start of lifting.
struct MovePath {
    std::array<double, 4> times;
    std::array<double, 4> positions;
};

[[nodiscard]] MovePath pathOfMove(const Line& line, const Step& step, int from, int to);

/// The open interval of delays of `upper` after `lower` at which their hoists, which run empty at up to `speed`,
/// cannot stay `spacing` apart. Nothing if they always can.
[[nodiscard]] std::optional<Interval> collidingLags(const MovePath& lower, const MovePath& upper, double spacing,
                                                    double speed);

}  // namespace shopwright::hoist
