#include "core/kinds/line/check/timing.h"

#include <algorithm>
#include <map>

namespace shopwright::line {
namespace {

BlockTiming blockTiming(const LineStudy& study, const Block& block) {
    BlockTiming timing;
    for (const int index : block.operations) {
        const Operation& operation = study.operations[index];
        if (operation.stroke == 0) continue;
        if (operation.stroke > timing.stroke) {
            timing.stroke = operation.stroke;
            timing.strokeBy = index;
        }
        if (!timing.feedBy || operation.feedMax < timing.feed) {
            timing.feed = operation.feedMax;
            timing.feedBy = index;
        }
        if (!timing.leastFeedBy || operation.feedMin > study.operations[*timing.leastFeedBy].feedMin) {
            timing.leastFeedBy = index;
        }
    }
    double cutting = timing.strokeBy ? timing.stroke / timing.feed : 0;
    for (const int index : block.operations) {
        if (study.operations[index].time <= cutting) continue;
        cutting = study.operations[index].time;
        timing.fixedTimeBy = index;
    }
    timing.time = study.rules.blockTime + cutting;
    return timing;
}

StationTiming stationTiming(const LineStudy& study, const Station& station) {
    StationTiming timing{.time = study.rules.stationTime};
    std::map<int, double> stepTimes;
    for (const Block& block : station) {
        timing.blocks.push_back(blockTiming(study, block));
        stepTimes[block.step] = std::max(stepTimes[block.step], timing.blocks.back().time);
    }
    std::map<int, double> stepStarts;
    for (const auto& [step, time] : stepTimes) {
        stepStarts[step] = timing.time;
        timing.time += time;
    }
    for (std::size_t index = 0; index < station.size(); ++index) {
        timing.blocks[index].start = stepStarts[station[index].step];
    }
    return timing;
}

}  // namespace

LineTiming timingOf(const LineStudy& study, const Line& line) {
    LineTiming timing{.cycle = study.rules.tableTime};
    for (const Station& station : line) {
        timing.stations.push_back(stationTiming(study, station));
        const double time = timing.stations.back().time;
        if (time > timing.stations[timing.slowestStation].time) {
            timing.slowestStation = static_cast<int>(timing.stations.size()) - 1;
        }
        timing.cycle = study.rules.mobile() ? timing.cycle + time : std::max(timing.cycle, time);
        timing.blockCount += static_cast<int>(station.size());
    }
    timing.cost =
        study.rules.stationCost * static_cast<double>(line.size()) + study.rules.blockCost * timing.blockCount;
    return timing;
}

}  // namespace shopwright::line
