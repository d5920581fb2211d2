#include "core/kinds/agv/solve/bounds/empty_travel.h"

#include <algorithm>

namespace shopwright::agv {
namespace {

constexpr std::size_t mostPairs = 70 * 70;

}  // namespace

LeastEmptyTravel::LeastEmptyTravel(const Shop& shop)
    : shop_(shop),
      arrivals_(shop.stations.size()),
      departures_(arrivals_),
      sourceCost_(arrivals_.size()),
      sinkCost_(arrivals_.size()),
      sendsTo_(arrivals_),
      takenFrom_(arrivals_) {}

void LeastEmptyTravel::clear() {
    std::ranges::fill(arrivals_, 0);
    std::ranges::fill(departures_, 0);
}

Time LeastEmptyTravel::nearestArrivals() const {
    Time total = 0;
    for (const int sink : sinks_) {
        Time nearest = never;
        for (const int source : sources_) {
            if (source != sink) nearest = std::min(nearest, shop_.empty(source, sink));
        }
        if (departures_[sink] > arrivals_[sink]) total += nearest * (departures_[sink] - arrivals_[sink]);
    }
    return total;
}

/// Bellman (1958), backwards from the sink through what is already sent.
int LeastEmptyTravel::cheapestSupplier(int sink) {
    const int size = shop_.stationCount();
    std::ranges::fill(sourceCost_, never);
    std::ranges::fill(sinkCost_, never);
    sinkCost_[sink] = 0;
    open_.assign(1, sink);
    for (std::size_t next = 0; next < open_.size(); ++next) {
        const int to = open_[next];
        for (const int source : sources_) {
            const Time cost = sinkCost_[to] + shop_.empty(source, to);
            if (cost >= sourceCost_[source]) continue;
            sourceCost_[source] = cost;
            sendsTo_[source] = to;
            for (const int other : sinks_) {
                if (sent_[source * size + other] == 0 || cost - shop_.empty(source, other) >= sinkCost_[other])
                    continue;
                sinkCost_[other] = cost - shop_.empty(source, other);
                takenFrom_[other] = source;
                if (std::find(open_.begin() + static_cast<std::ptrdiff_t>(next) + 1, open_.end(), other) == open_.end())
                    open_.push_back(other);
            }
        }
    }
    return std::ranges::min(sources_, {},
                            [&](int source) { return arrivals_[source] > 0 ? sourceCost_[source] : never; });
}

/// A transportation problem, by successive shortest paths.
Time LeastEmptyTravel::solve() {
    const int size = shop_.stationCount();
    sources_.clear();
    sinks_.clear();
    for (int station = 0; station < size; ++station) {
        if (arrivals_[station] > 0) sources_.push_back(station);
        if (departures_[station] > 0) sinks_.push_back(station);
    }
    if (sources_.size() * sinks_.size() > mostPairs) return nearestArrivals();
    sent_.assign(static_cast<std::size_t>(size) * size, 0);
    for (const int station : sinks_) {
        const int staying = std::min(arrivals_[station], departures_[station]);
        sent_[station * size + station] = staying;
        arrivals_[station] -= staying;
        departures_[station] -= staying;
    }
    Time total = 0;
    for (const int sink : sinks_) {
        while (departures_[sink] > 0) {
            const int supplier = cheapestSupplier(sink);
            int amount = std::min(arrivals_[supplier], departures_[sink]);
            for (int to = sendsTo_[supplier]; to != sink; to = sendsTo_[takenFrom_[to]])
                amount = std::min(amount, sent_[takenFrom_[to] * size + to]);
            for (int source = supplier;;) {
                const int to = sendsTo_[source];
                sent_[source * size + to] += amount;
                if (to == sink) break;
                source = takenFrom_[to];
                sent_[source * size + to] -= amount;
            }
            arrivals_[supplier] -= amount;
            departures_[sink] -= amount;
            total += amount * sourceCost_[supplier];
        }
    }
    return total;
}

}  // namespace shopwright::agv
