#pragma once

#include "core/base/json.h"
#include "core/kinds/hoist/model/model.h"

namespace shopwright::hoist {

/// Mhedhbi's (2011) measures of a schedule, in seconds a cycle, and her three ratios of them.
struct Indicators {
    double travel = 0;
    double wait = 0;
    double tankLoad = 0;
    double excessSoak = 0;
    double excessOverCycle = 0;
    double waitOverCycle = 0;
    double excessOverLoad = 0;
    double choquet = 0;
};

[[nodiscard]] Indicators indicatorsOf(const Line& line, const Schedule& schedule);
/// Lower is taken as more robust. It is only a proxy for what `robustnessOf` measures.
[[nodiscard]] double choquetScore(double first, double second, double third);
[[nodiscard]] Json toJson(const Indicators& indicators);

/// A schedule's order of moves, timed again for a slower hoist.
struct SpeedCurve {
    struct Point {
        double factor = 1;
        std::optional<double> cycleTime;  // none if the order can no longer be run
        Indicators indicators;
    };
    std::vector<Point> points;
    std::optional<double>
        breakdownFactor;  // the least share of the speed at which it can; none if not even at full speed
};

struct Robustness {
    SpeedCurve asGiven;
    SpeedCurve tight;  // with the soak windows narrowed
};

/// For a legal schedule.
[[nodiscard]] Robustness robustnessOf(const Line& line, const Schedule& schedule, const RobustnessRequest& request);
[[nodiscard]] Json toJson(const Robustness& robustness);

/// The line with every horizontal time divided by `factor`.
[[nodiscard]] Line slowed(Line line, double factor);
/// The line with `factor` of the width of every soak window.
[[nodiscard]] Line tightened(Line line, double factor);

}  // namespace shopwright::hoist
