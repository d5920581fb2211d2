#include "core/kinds/agv/solve/dispatch/simulation.h"

#include <algorithm>
#include <numeric>

namespace shopwright::agv {

Simulation::Simulation(const Legs& legs, Schedule* log)
    : legs_(&legs),
      shop_(&legs.shop),
      log_(log),
      machines_(shop_->stations.size()),
      workEnds_(shop_->stations.size(), never),
      idle_(shop_->vehicleCount()) {
    for (const JobType& type : shop_->types) toCome_.push_back(type.count);
    for (const Vehicle& vehicle : shop_->vehicles) carts_.push_back({.place = vehicle.start});
}

Simulation::State Simulation::admit(int type) {
    int entering = type;
    while (gone_ < shop_->jobCount()) {
        if (idle_ > 0) {
            // A chosen job keeps its right to enter, as the number inside can only fall meanwhile.
            if (entering == none && admitted_ < shop_->jobCount() && admitted_ - gone_ < shop_->jobLimit)
                return State::AtBranch;
            if (const Request request = bestRequest(entering); request.station != none) {
                assign(request, entering);
                if (request.pallet == none) entering = none;
                settle();
                continue;
            }
        }
        if (!advanceClock()) return State::Deadlocked;
        settle();
    }
    return State::Finished;
}

int Simulation::newPallet(int leg, int job) {
    if (sparePallet_ == none) {
        sparePallet_ = static_cast<int>(pallets_.size());
        pallets_.emplace_back();
    }
    const int pallet = std::exchange(sparePallet_, pallets_[sparePallet_].next);
    pallets_[pallet] = {leg, job};
    return pallet;
}

void Simulation::leave(int pallet) {
    pallets_[pallet].next = std::exchange(sparePallet_, pallet);
    ++gone_;
}

void Simulation::append(Queue& queue, int pallet) {
    pallets_[pallet].next = none;
    (queue.size++ == 0 ? queue.first : pallets_[queue.last].next) = pallet;
    queue.last = pallet;
}

void Simulation::remove(Queue& queue, int pallet, int before) {
    (before == none ? queue.first : pallets_[before].next) = pallets_[pallet].next;
    if (queue.last == pallet) queue.last = before;
    --queue.size;
}

bool Simulation::advanceClock() {
    Time next = nextWorkEnd_;
    for (const Cart& cart : carts_) next = std::min(next, cart.until);
    if (next == never) return false;
    now_ = next;
    if (now_ < nextWorkEnd_) return true;
    nextWorkEnd_ = never;
    for (int station = 0; station < std::ssize(workEnds_); ++station) {
        if (workEnds_[station] == now_) {
            workEnds_[station] = never;
            touched_.push_back(station);
        }
        nextWorkEnd_ = std::min(nextWorkEnd_, workEnds_[station]);
    }
    return true;
}

void Simulation::settle() {
    for (bool again = true; again;) {
        for (Cart& cart : carts_) {
            while (cart.until == now_) endPhase(cart);
        }
        const int wereWaiting = waiting_;
        if (waiting_ > 0) startUnloading();
        again = (waiting_ < wereWaiting && shop_->unloadTime == 0) || (waiting_ > 0 && !touched_.empty());
        for (const int station : touched_) serve(station);
        touched_.clear();
    }
}

void Simulation::endPhase(Cart& cart) {
    const Leg& leg = (*legs_)[pallets_[cart.pallet].leg];
    if (cart.phase == Phase::Empty) {
        cart.phase = Phase::Loading;
        cart.until = now_ + shop_->loadTime;
    } else if (cart.phase == Phase::Loading) {
        cart.phase = Phase::Carrying;
        cart.until = now_ + leg.drive;
        if (leg.step == 0) {
            lastEntry_ = now_;
        } else {
            --machines_[leg.from].inOutput;
            touched_.push_back(leg.from);
        }
    } else if (cart.phase == Phase::Carrying) {
        cart.phase = Phase::Waiting;
        cart.until = never;
        cart.waitingSince = now_;
        ++waiting_;
    } else {
        if (log_) log_->trips[cart.trip].drop = now_;
        if (leg.work == 0) {
            leave(cart.pallet);
        } else {
            append(machines_[leg.to].input, cart.pallet);
            touched_.push_back(leg.to);
        }
        cart = {.place = leg.to};
        ++idle_;
    }
}

void Simulation::startUnloading() {
    const bool needsPlace = shop_->whenFull == WhenFull::Wait;
    while (waiting_ > 0) {
        Cart* first = nullptr;
        for (Cart& cart : carts_) {
            if (cart.phase != Phase::Waiting || (needsPlace && !mayGoTo(cart.place))) continue;
            if (!first || cart.waitingSince < first->waitingSince) first = &cart;
        }
        if (!first) return;
        if (needsPlace && first->place != shop_->exit) ++machines_[first->place].taken;
        first->phase = Phase::Unloading;
        first->until = now_ + shop_->unloadTime;
        --waiting_;
    }
}

void Simulation::serve(int station) {
    if (workEnds_[station] != never) return;
    Machine& machine = machines_[station];
    if (machine.pallet != none) {
        Pallet& done = pallets_[machine.pallet];
        if ((*legs_)[done.leg].last) {
            leave(machine.pallet);
        } else {
            if (machine.inOutput >= shop_->stations[station].outputBuffer) return;
            ++done.leg;
            done.requested = now_;
            append(machine.requests, machine.pallet);
            ++machine.inOutput;
            ++requests_;
        }
    }
    machine.pallet = machine.input.first;
    if (machine.pallet == none) return;
    remove(machine.input, machine.pallet, none);
    --machine.taken;
    const Pallet& started = pallets_[machine.pallet];
    const Leg& leg = (*legs_)[started.leg];
    workEnds_[station] = now_ + leg.work;
    nextWorkEnd_ = std::min(nextWorkEnd_, workEnds_[station]);
    if (log_) log_->operations.push_back({started.job, leg.step, station, now_, workEnds_[station]});
}

int Simulation::nearestIdle(int station) const {
    int nearest = none;
    Time least = never;
    for (int index = 0; index < std::ssize(carts_); ++index) {
        if (carts_[index].phase != Phase::Idle || shop_->empty(carts_[index].place, station) >= least) continue;
        least = shop_->empty(carts_[index].place, station);
        nearest = index;
    }
    return nearest;
}

bool Simulation::mayGoTo(int station) const {
    return machines_[station].taken < shop_->stations[station].inputBuffer;
}

Time Simulation::keyOf(const Leg& leg, int queueLength) const {
    if (shop_->rule == Rule::ShortestTravel) return shop_->empty(carts_[nearestIdle(leg.from)].place, leg.from);
    if (shop_->rule == Rule::ShortestOperation) return leg.work;
    return shop_->rule == Rule::LongestQueue ? -queueLength : 0;
}

Simulation::Request Simulation::bestRequest(int entering) const {
    const bool reserves = shop_->whenFull == WhenFull::Reserve;
    Request best;
    if (entering != none) {
        const Leg& leg = (*legs_)[legs_->firstOfType[entering]];
        if (!reserves || mayGoTo(leg.to)) best = {keyOf(leg, shop_->jobCount() - admitted_), -1, leg.from};
    }
    for (int station = 0, unseen = requests_; unseen > 0; ++station) {
        const Queue& queue = machines_[station].requests;
        unseen -= queue.size;
        for (int pallet = queue.first, before = none; pallet != none;
             before = std::exchange(pallet, pallets_[pallet].next)) {
            const Leg& leg = (*legs_)[pallets_[pallet].leg];
            if (reserves && !mayGoTo(leg.to)) continue;
            const Time key = keyOf(leg, queue.size);
            const Time date = pallets_[pallet].requested;
            if (key < best.key || (key == best.key && date < best.date)) best = {key, date, station, pallet, before};
            if (shop_->rule != Rule::ShortestOperation || key == 0) break;
        }
    }
    return best;
}

void Simulation::assign(const Request& request, int entering) {
    int pallet = request.pallet;
    if (pallet == none) {
        const JobType& type = shop_->types[entering];
        pallet = newPallet(legs_->firstOfType[entering], type.firstJob + type.count - toCome_[entering]--);
        ++admitted_;
    } else {
        remove(machines_[request.station].requests, pallet, request.before);
        --requests_;
    }
    const Leg& leg = (*legs_)[pallets_[pallet].leg];
    if (shop_->whenFull == WhenFull::Reserve && leg.work > 0) ++machines_[leg.to].taken;
    const int vehicle = nearestIdle(leg.from);
    Cart& cart = carts_[vehicle];
    cart = {
        .phase = Phase::Empty, .place = leg.to, .pallet = pallet, .until = now_ + shop_->empty(cart.place, leg.from)};
    --idle_;
    if (!log_) return;
    cart.trip = static_cast<int>(log_->trips.size());
    log_->trips.push_back({pallets_[pallet].job, leg.step, vehicle, leg.from, leg.to, now_, cart.until});
}

std::optional<Schedule> scheduleOfOrder(const Legs& legs, const std::vector<int>& order) {
    Schedule schedule{.order = order};
    Simulation simulation(legs, &schedule);
    for (const int type : order) {
        if (simulation.admit(type) == Simulation::State::Deadlocked) return std::nullopt;
    }
    schedule.makespan = simulation.now();
    return schedule;
}

std::vector<int> mixedOrder(const Shop& shop) {
    std::vector<int> order(shop.typeOfJob.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {},
                             [&](int job) { return (job - shop.typeOf(job).firstJob + 0.5) / shop.typeOf(job).count; });
    for (int& job : order) job = shop.typeOfJob[job];
    return order;
}

}  // namespace shopwright::agv
