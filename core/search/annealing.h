#pragma once

#include <algorithm>
#include <cmath>

#include "core/search/random.h"

namespace shopwright {

/// A value that goes geometrically from `start` to `end`, both positive, as a run goes from 0 to 1.
struct Cooling {
    double start = 1;
    double end = 1;
    [[nodiscard]] double at(double fraction) const {
        return start * std::pow(end / start, std::clamp(fraction, 0.0, 1.0));
    }
};

/// The largest worsening that the rule of Metropolis et al. (1953) accepts for the next move.
/// Drawing it first lets a search stop pricing a move as soon as the limit is passed.
[[nodiscard]] inline double acceptanceLimit(Random& random, double temperature) {
    return -temperature * std::log(1 - random.uniform());
}

}  // namespace shopwright
