#include "core/kinds/line/solve/measures.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace shopwright::line {
namespace {

double cuttingTime(const LineStudy& study, const Block& block) {
    double stroke = 0;
    double feed = HUGE_VAL;
    double fixedTime = 0;
    for (const int index : block.operations) {
        const Operation& operation = study.operations[index];
        fixedTime = std::max(fixedTime, operation.time);
        stroke = std::max(stroke, operation.stroke);
        if (operation.stroke > 0) feed = std::min(feed, operation.feedMax);
    }
    return std::max(fixedTime, stroke / feed);
}

}  // namespace

double cycleOf(const LineStudy& study, const Line& line) {
    const MachineRules& rules = study.rules;
    double cycle = rules.tableTime;
    for (const Station& station : line) {
        std::map<int, double> longestOfStep;
        for (const Block& block : station) {
            longestOfStep[block.step] = std::max(longestOfStep[block.step], cuttingTime(study, block));
        }
        double time = rules.stationTime;
        for (const auto& [step, cutting] : longestOfStep) time += rules.blockTime + cutting;
        cycle = rules.mobile() ? cycle + time : std::max(cycle, time);
    }
    return cycle;
}

double costOf(const LineStudy& study, const Line& line) {
    double cost = 0;
    for (const Station& station : line) {
        cost += study.rules.stationCost + study.rules.blockCost * static_cast<double>(station.size());
    }
    return cost;
}

}  // namespace shopwright::line
