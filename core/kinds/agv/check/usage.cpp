#include "core/kinds/agv/check/usage.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace shopwright::agv {
namespace {

double toTenths(double value) {
    return std::round(10 * value) / 10;
}

/// Turns dated changes into the count that they add up to.
void accumulate(Level& changes) {
    std::ranges::sort(changes);
    Level level{{0, 0}};
    for (const auto& [date, change] : changes) {
        if (date != level.back().first) level.emplace_back(date, level.back().second);
        level.back().second += change;
    }
    changes = std::move(level);
}

}  // namespace

double Usage::percent(Time time) const {
    return toTenths(100 * static_cast<double>(time) / static_cast<double>(span));
}

int Usage::busiestMachine() const {
    return static_cast<int>(std::ranges::max_element(machines, {}, &MachineUsage::working) - machines.begin());
}

double Usage::fleetPercent(Time VehicleUsage::* part) const {
    double total = 0;
    for (const VehicleUsage& vehicle : vehicles) total += static_cast<double>(vehicle.*part);
    return toTenths(100 * total / static_cast<double>(span) / static_cast<double>(vehicles.size()));
}

int peakOf(const Level& level) {
    return std::ranges::max(level, {}, &Level::value_type::second).second;
}

Usage usageOf(const Shop& shop, const Schedule& schedule) {
    Usage usage{.span = std::max<Time>(1, schedule.makespan),
                .machines = std::vector<MachineUsage>(shop.stations.size()),
                .vehicles = std::vector<VehicleUsage>(shop.vehicles.size()),
                .emptyDrives = std::vector<Time>(schedule.trips.size())};
    const auto leaves = [&](Time date) {
        usage.inSystem.emplace_back(date, -1);
        usage.meanFlowTime += static_cast<double>(date) / shop.jobCount();
    };
    std::vector<std::size_t> byPickup(schedule.trips.size());
    std::iota(byPickup.begin(), byPickup.end(), 0);
    std::ranges::sort(byPickup, {}, [&](std::size_t index) { return schedule.trips[index].pickup; });
    std::vector<Vehicle> fleet = shop.vehicles;
    for (const std::size_t index : byPickup) {
        const Trip& trip = schedule.trips[index];
        VehicleUsage& vehicle = usage.vehicles[trip.vehicle];
        usage.emptyDrives[index] = shop.empty(std::exchange(fleet[trip.vehicle].start, trip.to), trip.from);
        vehicle.empty += usage.emptyDrives[index];
        const Time held = std::min(trip.drop, usage.span) - trip.pickup;
        const Time moving = shop.legTime(trip.from, trip.to) - (trip.drop == never ? shop.unloadTime : 0);
        vehicle.loaded += moving;
        vehicle.waiting += std::max<Time>(0, held - moving);
        if (trip.step == 0) {
            usage.inSystem.emplace_back(shop.control == Control::Dispatch ? trip.depart : trip.pickup, 1);
            usage.meanFlowTime -= static_cast<double>(trip.pickup) / shop.jobCount();
        } else {
            usage.machines[trip.from].output.emplace_back(trip.pickup + shop.loadTime, -1);
        }
        if (trip.drop == never) continue;
        if (trip.to == shop.exit) {
            leaves(trip.drop);
        } else {
            usage.machines[trip.to].input.emplace_back(trip.drop, 1);
        }
    }
    for (const Operation& operation : schedule.operations) {
        MachineUsage& machine = usage.machines[operation.station];
        machine.working += operation.end - operation.start;
        machine.blocked += std::min(operation.blocked, usage.span - operation.end);
        machine.input.emplace_back(operation.start, -1);
        if (operation.step + 1 == shop.legCount(shop.typeOf(operation.job))) {
            leaves(operation.end);
        } else if (operation.blocked != never) {
            machine.output.emplace_back(operation.end + operation.blocked, 1);
        }
    }
    accumulate(usage.inSystem);
    for (MachineUsage& machine : usage.machines) {
        accumulate(machine.input);
        accumulate(machine.output);
    }
    return usage;
}

std::vector<Figure> figuresOf(const Shop& shop, const Usage& usage) {
    Time blocked = 0;
    for (const MachineUsage& machine : usage.machines) blocked += machine.blocked;
    return {{"Busiest machine", usage.percent(usage.machines[usage.busiestMachine()].working), "%"},
            {"Vehicles loaded", usage.fleetPercent(&VehicleUsage::loaded), "%"},
            {"Vehicles empty", usage.fleetPercent(&VehicleUsage::empty), "%", Better::Lower},
            {"Mean flow time", toTenths(usage.meanFlowTime), shop.timeUnit, Better::Lower},
            {"Most jobs inside", static_cast<double>(peakOf(usage.inSystem)), "", Better::Lower},
            {"Machines blocked", static_cast<double>(blocked), shop.timeUnit, Better::Lower},
            {"Vehicles", static_cast<double>(shop.vehicleCount()), "", Better::Lower}};
}

}  // namespace shopwright::agv
