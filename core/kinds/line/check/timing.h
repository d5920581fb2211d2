#pragma once

#include "core/kinds/line/model/model.h"

namespace shopwright::line {

/// How a head runs, and the operations that make it so.
struct BlockTiming {
    double stroke = 0;
    double feed = 0;
    double start = 0;  // from the start of the station's cycle, which begins with the station's idle time
    double time = 0;
    std::optional<int> strokeBy;     // absent when no operation has a stroke
    std::optional<int> feedBy;       // the lowest of the highest feeds
    std::optional<int> leastFeedBy;  // the highest of the lowest feeds
    std::optional<int> fixedTimeBy;  // only when a fixed time decides
};

struct StationTiming {
    std::vector<BlockTiming> blocks;
    double time = 0;
};

struct LineTiming {
    std::vector<StationTiming> stations;
    double cycle = 0;
    int slowestStation = 0;
    int blockCount = 0;
    double cost = 0;
};

/// The checker's arithmetic, for legal and illegal lines alike. No solver uses it.
[[nodiscard]] LineTiming timingOf(const LineStudy& study, const Line& line);

/// Whether a time keeps the study's cycle time.
[[nodiscard]] inline bool keepsCycle(const LineStudy& study, double time) {
    return time <= study.rules.cycleTime * (1 + cycleTolerance);
}

}  // namespace shopwright::line
