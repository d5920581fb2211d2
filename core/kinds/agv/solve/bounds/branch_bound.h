#pragma once

#include "core/kinds/agv/solve/bounds/empty_travel.h"
#include "core/kinds/agv/solve/bounds/one_machine.h"
#include "core/kinds/agv/solve/dispatch/simulation.h"

namespace shopwright::agv {

/// Lower bounds on the makespan that hold for any rule, buffers, fleet and travel times.
struct Bounds {
    Time job = 0;
    Time machine = 0;
    Time vehicle = 0;
    Time pallet = 0;

    [[nodiscard]] Time largest() const { return std::max({job, machine, vehicle, pallet}); }
};

/// Bounds every completion of a branch point. Those of the first branch point hold for free schedules too.
class BranchBound {
public:
    explicit BranchBound(const Legs& legs);
    [[nodiscard]] Bounds of(const Simulation& state);

private:
    [[nodiscard]] Time tripEnd(const Simulation::Cart& cart, const Simulation& state) const;
    /// These give the earliest date at which the jobs leave.
    Time walkFromOperation(int leg, Time ready, int count);
    Time walkFromLeg(int leg, Time ready, int count);

    const Legs& legs_;
    LeastEmptyTravel emptyTravel_;
    std::vector<Time> firstVehicleAt_;
    std::vector<Time> machineFree_;
    std::vector<std::vector<PendingWork>> pending_;
    Time loadedTravel_ = 0;
};

}  // namespace shopwright::agv
