#pragma once

#include "core/kinds/agv/model/model.h"

namespace shopwright::agv {

/// One loaded move of a job type, and the operation that it leads to.
struct Leg {
    int from = 0;
    int to = 0;
    int step = 0;
    bool last = false;
    Time drive = 0;
    Time duration = 0;  // with loading and unloading
    Time work = 0;      // of the operation; 0 at the exit
    Time tail = 0;      // all that follows that operation in the job
};

/// The shop as the searches see it: the legs of all types in one list, each type's in a row.
struct Legs {
    explicit Legs(const Shop& source);

    const Shop& shop;
    std::vector<Leg> all;
    std::vector<int> firstOfType;
    std::vector<Time> shortestTimes;

    [[nodiscard]] const Leg& operator[](int leg) const { return all[leg]; }
    [[nodiscard]] int firstOfJob(int job) const { return firstOfType[shop.typeOfJob[job]]; }
    /// The least time from the first pickup until the job leaves.
    [[nodiscard]] Time lengthOf(int type) const {
        const Leg& first = all[firstOfType[type]];
        return first.duration + first.work + first.tail;
    }
    /// No vehicle gets there sooner, by any detour, loaded or empty.
    [[nodiscard]] Time shortest(int from, int to) const { return shortestTimes[from * shop.stations.size() + to]; }
};

[[nodiscard]] constexpr Time dividedUp(Time total, Time parts) {
    return (total + parts - 1) / parts;
}

}  // namespace shopwright::agv
