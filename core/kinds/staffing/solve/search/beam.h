#pragma once

#include "core/kinds/staffing/solve/search/best_plan.h"
#include "core/kinds/staffing/solve/search/relaxation.h"

namespace shopwright::staffing {

struct BeamResult {
    enum class End {
        Complete,  // nothing was cut for want of width
        Cut,
        OutOfRoom,  // this width does not fit in memory
        Stopped,
    };
    End end = End::Stopped;
    /// No plan of the region that beats the cutoff is charged less.
    double bound = -HUGE_VAL;
    Plan plan;  // the one that was charged least, if any beat the cutoff; its deliveries are not set
};

enum class BeamGoal {
    FindPlan,
    RaiseBound,  // drops whatever is dearer than a state that was cut: far quicker, for the same bound
};

struct BeamSettings {
    std::size_t width = 1;  // states kept for each article and date
    BeamGoal goal = BeamGoal::FindPlan;
    double enough = HUGE_VAL;  // for raising the bound: how far
};

/// The forward dynamic programme over the region of a solved relaxation.
[[nodiscard]] BeamResult searchBeam(const Relaxation& relaxation, const BeamSettings& settings, const BestPlan& best,
                                    Meter& meter);

}  // namespace shopwright::staffing
