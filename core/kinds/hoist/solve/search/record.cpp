#include "core/kinds/hoist/solve/search/record.h"

#include "core/kinds/hoist/solve/search/structure.h"

namespace shopwright::hoist {

Schedule Record::offer(Schedule schedule, const RunControl& control) {
    if (!control.shouldStop()) {
        Scope scope = scopeKeeping(work, open, schedule, std::vector<char>(work.moveCount(), true));
        scope.cycleTimes = {bound, justBelow(work.line, schedule.cycleTime)};
        SearchResult tighter = searchByInsertion(work, std::move(scope), {.deadEnds = 30}, control);
        if (tighter.schedule) schedule = std::move(*tighter.schedule);
    }
    best.offer(schedule, schedule.cycleTime);
    return schedule;
}

}  // namespace shopwright::hoist
