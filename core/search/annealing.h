#pragma once

#include <algorithm>
#include <cmath>

#include "core/search/random.h"
#include "core/search/run_control.h"

namespace shopwright {

/// A value that goes geometrically from `start` to `end`, both positive, as a run goes from 0 to 1.
struct GeometricSchedule {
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

/// One run of simulated annealing (Kirkpatrick et al. 1983). `batch(progress)` makes some moves and gives the work
/// done. Progress goes from 0 to 1 over `work`, or over what is left of the budget if that ends first.
/// Gives the work done in all.
template <class Batch>
std::int64_t runAnnealing(double work, const RunControl& control, Batch batch) {
    const double usedBefore = control.fractionUsed();
    std::int64_t done = 0;
    for (double progress = work > 0 ? 0 : 1; progress < 1;) {
        const std::int64_t spent = batch(progress);
        done += spent;
        if (!control.spend(spent)) break;
        progress = std::max(static_cast<double>(done) / work,
                            (control.fractionUsed() - usedBefore) / std::max(1e-9, 1 - usedBefore));
    }
    return done;
}

/// 0 up to the size `small`, 1 from `large` on, and between them even in the logarithm of the size. Settings that
/// depend on size are blended by it, so that no size has a regime of its own.
[[nodiscard]] inline double rampBySize(double size, double small, double large) {
    return std::clamp(std::log(std::max(size, small) / small) / std::log(large / small), 0.0, 1.0);
}

}  // namespace shopwright
