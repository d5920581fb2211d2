#include "core/kinds/hoist/solve/search/collision.h"

#include <algorithm>

namespace shopwright::hoist {

MovePath pathOfMove(const Line& line, const Step& step, int from, int to) {
    const double end = line.moveTime(step, from, to);
    const double origin = line.tanks[from].position;
    const double destination = line.tanks[to].position;
    return {{0, line.liftTime + step.drip, end - line.lowerTime, end}, {origin, origin, destination, destination}};
}

/// The overlap of the two hoists is linear over each pair of path segments, so the extreme delays lie at the
/// vertices of the part where it is positive.
std::optional<Interval> collidingLags(const MovePath& lower, const MovePath& upper, double spacing, double speed) {
    constexpr double touching = 1e-7;
    const double highest = std::max(lower.positions[0], lower.positions[3]);
    if (highest + spacing - std::min(upper.positions[0], upper.positions[3]) <= touching) return {};
    struct Corner {
        double lag;
        double overlap;
    };
    const auto cornerAt = [&](int first, int second) {
        return Corner{lower.times[first] - upper.times[second],
                      lower.positions[first] + spacing - upper.positions[second]};
    };
    Interval lags{endless, -endless};
    const auto include = [&](const Corner& corner) {
        lags = {std::min(lags.low, corner.lag - corner.overlap / speed),
                std::max(lags.high, corner.lag + corner.overlap / speed)};
    };
    for (int first = 0; first < 4; ++first) {
        for (int second = 0; second < 4; ++second) {
            const Corner inside = cornerAt(first, second);
            if (inside.overlap <= touching) continue;
            include(inside);
            for (const Corner& next :
                 {cornerAt(std::max(first - 1, 0), second), cornerAt(std::min(first + 1, 3), second),
                  cornerAt(first, std::max(second - 1, 0)), cornerAt(first, std::min(second + 1, 3))}) {
                if (next.overlap > touching) continue;
                const double share = std::min(1.0, inside.overlap / (inside.overlap - next.overlap));
                include({inside.lag + share * (next.lag - inside.lag), 0});
            }
        }
    }
    return lags;
}

}  // namespace shopwright::hoist
