#pragma once

#include "core/kinds/agv/model/model.h"

namespace shopwright::agv {

/// A count over time: each value holds from its date until the next.
using Level = std::vector<std::pair<Time, int>>;

struct MachineUsage {
    Time working = 0;
    Time blocked = 0;
    Level input;
    Level output;
};

struct VehicleUsage {
    Time loaded = 0;  // with loading and unloading
    Time empty = 0;
    Time waiting = 0;  // with a load, before a full buffer
};

/// Where the time of a schedule goes.
struct Usage {
    Time span = 1;
    std::vector<MachineUsage> machines;  // by station
    std::vector<VehicleUsage> vehicles;
    std::vector<Time> emptyDrives;  // by trip
    Level inSystem;                 // a job counts while it holds its place under the job limit
    double meanFlowTime = 0;

    [[nodiscard]] double percent(Time time) const;
    [[nodiscard]] int busiestMachine() const;
    /// The mean over the fleet.
    [[nodiscard]] double fleetPercent(Time VehicleUsage::* part) const;
};

/// Also of a schedule that a deadlock cut short.
[[nodiscard]] Usage usageOf(const Shop& shop, const Schedule& schedule);
[[nodiscard]] int peakOf(const Level& level);
/// The key figures that follow the makespan.
[[nodiscard]] std::vector<Figure> figuresOf(const Shop& shop, const Usage& usage);

}  // namespace shopwright::agv
