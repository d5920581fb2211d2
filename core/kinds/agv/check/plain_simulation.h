#pragma once

#include "core/base/message.h"
#include "core/kinds/agv/model/model.h"

namespace shopwright::agv {

struct Deadlock {
    struct Wait {
        Item waiter;  // a machine or a vehicle
        Item awaited;
        Message reason;
    };
    Time time = 0;
    std::vector<int> jobs;  // those in the system
    std::vector<Wait> waits;
};

/// After a deadlock the schedule holds what happened until then; a drop or a blocked time that has no end is `never`.
struct History {
    Schedule schedule;
    std::optional<Deadlock> deadlock;
};

/// The dispatch rules word for word, for the checker and the window. The searches have a faster one of their own.
[[nodiscard]] History simulatePlainly(const Shop& shop, const std::vector<int>& order);

}  // namespace shopwright::agv
