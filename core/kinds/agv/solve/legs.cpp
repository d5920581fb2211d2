#include "core/kinds/agv/solve/legs.h"

#include <algorithm>

#include "core/algorithms/graphs.h"

namespace shopwright::agv {

Legs::Legs(const Shop& source) : shop(source) {
    for (const JobType& type : shop.types) {
        const int first = static_cast<int>(all.size());
        firstOfType.push_back(first);
        for (int step = 0; step < shop.legCount(type); ++step) {
            const int from = shop.origin(type, step);
            const int to = shop.destination(type, step);
            all.push_back({from, to, step, step + 1 == shop.legCount(type), shop.loaded(from, to),
                           shop.legTime(from, to), step < shop.stepCount(type) ? type.route[step].time : 0});
        }
        for (int leg = static_cast<int>(all.size()) - 1; leg > first; --leg)
            all[leg - 1].tail = all[leg].duration + all[leg].work + all[leg].tail;
    }
    const int size = shop.stationCount();
    for (int from = 0; from < size; ++from) {
        for (int to = 0; to < size; ++to)
            shortestTimes.push_back(std::min(shop.empty(from, to), shop.legTime(from, to)));
    }
    shortenToShortestWays(shortestTimes, size);
}

}  // namespace shopwright::agv
