#include "core/kinds/hoist/check/benchmark_rules.h"

#include <algorithm>
#include <cmath>

#include "core/base/message.h"

namespace shopwright::hoist {
namespace {

/// A later move on the same or an earlier hoist is timed as though one hoist made both.
void checkPairsOfMoves(const Line& line, const Schedule& schedule, std::vector<Finding>& findings) {
    const std::vector<Visit>& visits = schedule.jobs.front().visits;
    const auto needed = [&](std::size_t move, std::size_t next) {
        return visits[move + 1].enter - visits[move].leave + line.travel(visits[move + 1].tank, visits[next].tank);
    };
    for (std::size_t later = 1; later + 1 < visits.size(); ++later) {
        for (std::size_t earlier = 0; earlier < later; ++earlier) {
            if (visits[later].hoist > visits[earlier].hoist) continue;
            const double gap = phaseOf(visits[later].leave - visits[earlier].leave, schedule.cycleTime);
            if (gap >= needed(earlier, later) - tolerance &&
                gap <= schedule.cycleTime - needed(later, earlier) + tolerance) {
                continue;
            }
            const std::string& first = line.tanks[visits[earlier].tank].id;
            const std::string& second = line.tanks[visits[later].tank].id;
            findings.push_back({say("The moves out of {} and {} are too close in time.", first, second),
                                {{"tank", first}, {"tank", second}}});
            break;
        }
    }
}

void checkCyclesCrossed(const Line& line, const Schedule& schedule, std::vector<Finding>& findings) {
    const Job& job = schedule.jobs.front();
    const double cycleTime = schedule.cycleTime;
    const double origin = job.visits.front().leave;
    double cycle = 0;  // in which the move starts: the latest that the rules allow
    for (std::size_t index = 0; index < job.visits.size(); ++index) {
        const Visit& visit = job.visits[index];
        const Tank& tank = line.tanks[visit.tank];
        bool fits = visit.leave - visit.enter <= tank.capacity * cycleTime + tolerance;
        if (index > 0 && index + 1 < job.visits.size()) {
            cycle = std::min(std::floor((visit.leave - origin + tolerance) / cycleTime), cycle + tank.capacity);
            fits = fits && visit.leave - origin <= (cycle + 1) * cycleTime + tolerance;
        }
        if (fits) continue;
        findings.push_back({say("The soak in {} spans more cycles than it has places.", tank.id), {{"tank", tank.id}}});
    }
    if (job.visits.back().enter - origin > (cycle + 1) * cycleTime + tolerance) {
        findings.push_back({"The last move runs over the end of a cycle."});
    }
    if (cycle >= line.pools[line.recipes[job.recipe].pool]) {
        findings.push_back({"The job spans more cycles than there are carriers."});
    }
}

}  // namespace

std::vector<Finding> brokenBenchmarkRules(const Line& line, const Schedule& schedule) {
    std::vector<Finding> findings;
    if (schedule.jobs.front().visits.front().hoist != 0)
        findings.push_back({"The first hoist must make the first move."});
    checkPairsOfMoves(line, schedule, findings);
    checkCyclesCrossed(line, schedule, findings);
    return findings;
}

}  // namespace shopwright::hoist
