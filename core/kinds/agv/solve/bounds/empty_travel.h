#pragma once

#include "core/kinds/agv/model/model.h"

namespace shopwright::agv {

/// The least empty travel that gives each leg a predecessor of its own, be it a vehicle or a leg.
class LeastEmptyTravel {
public:
    explicit LeastEmptyTravel(const Shop& shop);

    void clear();
    void addVehicle(int place) { ++arrivals_[place]; }
    void addLegs(int from, int to, int count) {
        departures_[from] += count;
        arrivals_[to] += count;
    }
    /// Uses up what was added. With very many stations it is a weaker, quicker bound.
    [[nodiscard]] Time solve();

private:
    [[nodiscard]] Time nearestArrivals() const;
    [[nodiscard]] int cheapestSupplier(int sink);

    const Shop& shop_;
    std::vector<int> arrivals_;
    std::vector<int> departures_;
    std::vector<int> sources_;
    std::vector<int> sinks_;
    std::vector<int> sent_;  // from each station to each
    std::vector<Time> sourceCost_;
    std::vector<Time> sinkCost_;
    std::vector<int> sendsTo_;
    std::vector<int> takenFrom_;
    std::vector<int> open_;
};

}  // namespace shopwright::agv
