#pragma once

#include <algorithm>
#include <span>

#include "core/kinds/agv/model/model.h"

namespace shopwright::agv {

struct PendingWork {
    Time head = 0;  // its earliest start
    Time work = 0;
    Time tail = 0;  // what must follow it
};

/// The end of Jackson's (1955) preemptive schedule, which always runs the released work with the longest tail.
/// It uses up `tasks`.
[[nodiscard]] inline Time preemptiveBound(std::span<PendingWork> tasks) {
    std::ranges::sort(tasks, {}, &PendingWork::head);
    Time bound = 0;
    Time clock = 0;
    // The released tasks form a heap at the front, which never reaches those still to come.
    auto heapEnd = tasks.begin();
    for (auto next = tasks.begin(); next != tasks.end();) {
        clock = std::max(clock, next->head);
        *heapEnd++ = *next++;
        std::ranges::push_heap(tasks.begin(), heapEnd, {}, &PendingWork::tail);
        const Time release = next == tasks.end() ? never : next->head;
        while (heapEnd != tasks.begin() && clock < release) {
            PendingWork& running = tasks.front();
            const Time slice = std::min(running.work, release - clock);
            clock += slice;
            if ((running.work -= slice) > 0) break;
            bound = std::max(bound, clock + running.tail);
            std::ranges::pop_heap(tasks.begin(), heapEnd--, {}, &PendingWork::tail);
        }
    }
    return bound;
}

}  // namespace shopwright::agv
