#pragma once

#include "core/kinds/hoist/solve/search/timing.h"
#include "core/kinds/hoist/solve/search/workload.h"
#include "core/study/outcome.h"

namespace shopwright::hoist {

struct JobStep {
    int job = 0;
    int step = 0;
    friend auto operator<=>(const JobStep&, const JobStep&) = default;
};

/// The chain of soaks and moves that fixes the cycle time of a schedule's order of moves: its critical circuit.
struct Bottleneck {
    std::vector<Finding> findings;
    std::vector<JobStep> shortestSoaks;  // the cycle would gain if they could be shorter
    std::vector<JobStep> longestSoaks;   // or these longer
    std::vector<JobStep> moves;          // by the step that they leave
    std::vector<JobStep> emptyTrips;     // by the move that they follow
};

/// For a legal, normalised schedule.
[[nodiscard]] Bottleneck bottleneckOf(const Line& line, const Schedule& schedule);

/// For a circuit that no cycle time satisfies, on decided tanks.
[[nodiscard]] Finding describeConflict(const Workload& work, const Choices& choices, const std::vector<Arc>& circuit);

/// The step's name if it has one, else its tank's, else its id.
[[nodiscard]] std::string stepLabel(const Line& line, const Step& step, int tank);

}  // namespace shopwright::hoist
