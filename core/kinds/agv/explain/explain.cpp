#include "core/kinds/agv/explain/explain.h"

#include <algorithm>
#include <cmath>

#include "core/base/wording.h"
#include "core/kinds/agv/check/usage.h"

namespace shopwright::agv {
namespace {

constexpr std::size_t mostWaitsNamed = 12;

Message withUnit(const Shop& shop, Time time) {
    return say("{} {}", readable(static_cast<double>(time)), shop.timeUnit);
}

Time timeAtLimit(const Shop& shop, const Usage& usage) {
    Time total = 0;
    for (std::size_t index = 1; index < usage.inSystem.size(); ++index) {
        const auto& [since, count] = usage.inSystem[index - 1];
        if (count >= shop.jobLimit) total += usage.inSystem[index].first - since;
    }
    return total;
}

}  // namespace

std::vector<Finding> limitsOf(const Shop& shop, const Schedule& schedule) {
    const Usage usage = usageOf(shop, schedule);
    const int busiest = usage.busiestMachine();
    const double working = usage.percent(usage.machines[busiest].working);
    const double empty = std::round(usage.fleetPercent(&VehicleUsage::empty));
    const double driving = std::min(100.0, std::round(usage.fleetPercent(&VehicleUsage::loaded)) + empty);
    std::vector<Finding> limits{
        {say("{} is the busiest machine: it works for {}, {} % of the time.", shop.stations[busiest].id,
             withUnit(shop, usage.machines[busiest].working), readable(working, 0)),
         {shop.stationItem(busiest)}},
        {sayByCount(shop.vehicles.size(), "The vehicle is on the move {} % of the time: {} % loaded and {} % empty.",
                    "The vehicles are on the move {} % of the time: {} % loaded and {} % empty.", readable(driving, 0),
                    readable(driving - empty, 0), readable(empty, 0))}};
    for (int vehicle = 0; vehicle < shop.vehicleCount(); ++vehicle)
        limits[1].items.push_back(shop.vehicleItem(vehicle));
    if (driving > working) std::swap(limits[0], limits[1]);

    if (const double full = usage.percent(timeAtLimit(shop, usage)); shop.jobLimit < shop.jobCount() && full >= 25) {
        const bool foremost = full > std::max(driving, working) && std::max(driving, working) < 80;
        limits.insert(foremost ? limits.begin() : limits.end(),
                      {say("The limit of {} in the system is reached {} % of the time.", counted(shop.jobLimit, "job"),
                           readable(full, 0))});
    }
    const auto mostBlocked = std::ranges::max_element(usage.machines, {}, &MachineUsage::blocked);
    if (mostBlocked->blocked > 0) {
        const int station = static_cast<int>(mostBlocked - usage.machines.begin());
        limits.push_back({say("{} is blocked for {}, because its output buffer is full.", shop.stations[station].id,
                              withUnit(shop, mostBlocked->blocked)),
                          {shop.stationItem(station)}});
    }
    Time waiting = 0;
    for (const VehicleUsage& vehicle : usage.vehicles) waiting += vehicle.waiting;
    if (waiting > 0)
        limits.push_back({say("Loaded vehicles wait {} before full input buffers.", withUnit(shop, waiting))});
    return limits;
}

std::vector<Finding> explainDeadlock(const Shop& shop, const Deadlock& deadlock, const Message& verdict) {
    std::vector<Finding> reasons{{say("The given entry order ends in deadlock at {}, with {} in the system. {}",
                                      withUnit(shop, deadlock.time), counted(deadlock.jobs.size(), "job"), verdict)}};
    for (const Deadlock::Wait& wait : deadlock.waits) {
        if (reasons.size() <= mostWaitsNamed) reasons.push_back({wait.reason, {wait.waiter, wait.awaited}});
    }
    reasons.push_back({say("A job limit below {}{} or larger buffers would avoid this state.", deadlock.jobs.size(),
                           shop.whenFull == WhenFull::Wait ? ", reserving places before setting off," : "")});
    return reasons;
}

}  // namespace shopwright::agv
