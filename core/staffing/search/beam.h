#pragma once

#include "core/staffing/search/best_plan.h"
#include "core/staffing/search/relaxation.h"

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

/// The forward dynamic programme over the region of a solved relaxation, keeping at most `width` states for each
/// article and date.
[[nodiscard]] BeamResult searchBeam(const Relaxation& relaxation, std::size_t width, const BestPlan& best,
                                    Meter& meter);

}  // namespace shopwright::staffing
