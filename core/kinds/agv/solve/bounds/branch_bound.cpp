#include "core/kinds/agv/solve/bounds/branch_bound.h"

namespace shopwright::agv {

BranchBound::BranchBound(const Legs& legs)
    : legs_(legs),
      emptyTravel_(legs.shop),
      firstVehicleAt_(legs.shop.stations.size()),
      machineFree_(firstVehicleAt_),
      pending_(firstVehicleAt_.size()) {}

Time BranchBound::tripEnd(const Simulation::Cart& cart, const Simulation& state) const {
    using enum Simulation::Phase;
    if (cart.phase == Idle) return state.now_;
    const Leg& leg = legs_[state.pallets_[cart.pallet].leg];
    if (cart.phase == Empty) return cart.until + leg.duration;
    if (cart.phase == Unloading) return cart.until;
    return (cart.phase == Waiting ? state.now_ : cart.until) + (cart.phase == Loading ? leg.drive : 0) +
           legs_.shop.unloadTime;
}

Time BranchBound::walkFromOperation(int leg, Time ready, int count) {
    const Leg& arrival = legs_[leg];
    if (arrival.work == 0) return ready;
    const Time head = std::max(ready, machineFree_[arrival.to]);
    pending_[arrival.to].push_back({head, arrival.work * count, arrival.tail});
    return arrival.last ? head + arrival.work : walkFromLeg(leg + 1, head + arrival.work, count);
}

Time BranchBound::walkFromLeg(int leg, Time ready, int count) {
    const Leg& move = legs_[leg];
    loadedTravel_ += move.duration * count;
    emptyTravel_.addLegs(move.from, move.to, count);
    return walkFromOperation(leg, std::max(ready, firstVehicleAt_[move.from]) + move.duration, count);
}

Bounds BranchBound::of(const Simulation& state) {
    const Shop& shop = legs_.shop;
    const Time now = state.now_;
    const auto& pallets = state.pallets_;
    emptyTravel_.clear();
    loadedTravel_ = 0;
    std::ranges::fill(firstVehicleAt_, never);
    Time fleetTime = 0;
    for (const Simulation::Cart& cart : state.carts_) {
        const Time free = tripEnd(cart, state);
        fleetTime += free;
        emptyTravel_.addVehicle(cart.place);
        for (int station = 0; station < shop.stationCount(); ++station)
            firstVehicleAt_[station] = std::min(firstVehicleAt_[station], free + legs_.shortest(cart.place, station));
    }
    const auto workEnd = [&](int station) {
        return state.workEnds_[station] == never ? now : state.workEnds_[station];
    };
    for (int station = 0; station < shop.stationCount(); ++station) {
        pending_[station].clear();
        machineFree_[station] = workEnd(station);
        for (int pallet = state.machines_[station].input.first; pallet != none; pallet = pallets[pallet].next)
            machineFree_[station] += legs_[pallets[pallet].leg].work;
    }

    Bounds bounds;
    Time palletTime = 0;
    const auto leavesAt = [&](Time date) {
        bounds.job = std::max(bounds.job, date);
        palletTime += date - now;
    };
    const auto finishesAt = [&](int pallet, Time date) {
        leavesAt(legs_[pallets[pallet].leg].last ? date : walkFromLeg(pallets[pallet].leg + 1, date, 1));
    };
    for (const Simulation::Cart& cart : state.carts_) {
        if (cart.pallet != none) leavesAt(walkFromOperation(pallets[cart.pallet].leg, tripEnd(cart, state), 1));
    }
    for (int station = 0; station < shop.stationCount(); ++station) {
        const Simulation::Machine& machine = state.machines_[station];
        Time clock = workEnd(station);
        if (machine.pallet != none) finishesAt(machine.pallet, clock);
        for (int pallet = machine.input.first; pallet != none; pallet = pallets[pallet].next)
            finishesAt(pallet, clock += legs_[pallets[pallet].leg].work);
        for (int pallet = machine.requests.first; pallet != none; pallet = pallets[pallet].next)
            leavesAt(walkFromLeg(pallets[pallet].leg, now, 1));
    }
    for (int type = 0; type < shop.typeCount(); ++type) {
        const int count = state.toCome_[type];
        if (count == 0) continue;
        bounds.job = std::max(bounds.job, walkFromLeg(legs_.firstOfType[type], now, count));
        palletTime += count * legs_.lengthOf(type);
    }
    for (std::vector<PendingWork>& tasks : pending_) bounds.machine = std::max(bounds.machine, preemptiveBound(tasks));
    bounds.vehicle = dividedUp(fleetTime + loadedTravel_ + emptyTravel_.solve(), shop.vehicleCount());
    bounds.pallet = now + dividedUp(palletTime, std::min(shop.jobLimit, shop.jobCount()));
    return bounds;
}

}  // namespace shopwright::agv
