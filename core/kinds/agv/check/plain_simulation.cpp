#include "core/kinds/agv/check/plain_simulation.h"

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <tuple>

#include "core/base/message.h"

namespace shopwright::agv {
namespace {

class PlainSimulation {
public:
    PlainSimulation(const Shop& shop, const std::vector<int>& order)
        : shop_(shop), machines_(shop.stations.size()), steps_(order.size()) {
        std::vector<int> entered(shop.types.size());
        for (const int type : order) jobOfRank_.push_back(shop.types[type].firstJob + entered[type]++);
        for (const Vehicle& vehicle : shop.vehicles) carts_.push_back({.place = vehicle.start});
        schedule_.order = order;
    }

    History run() {
        while (true) {
            settle();
            schedule_.makespan = now_;
            if (admitted_ == shop_.jobCount() && inside_.empty()) return {std::move(schedule_)};
            if (dispatchOne()) continue;
            const Time next = nextEvent();
            if (next == never) break;
            now_ = next;
        }
        for (const Machine& machine : machines_) {
            if (machine.rank != none) schedule_.operations[machine.operation].blocked = never;
        }
        Deadlock deadlock = describeDeadlock();
        return {std::move(schedule_), std::move(deadlock)};
    }

private:
    enum class Doing { Idle, Empty, Loading, Carrying, Waiting, Unloading };
    struct Cart {
        Doing doing = Doing::Idle;
        int place = 0;
        Time until = never;
        Time waitingSince = 0;
        int rank = none;
        std::size_t trip = 0;
    };
    /// Of the requests for one station and one operation time, only the oldest can be chosen.
    using Errand = std::pair<int, Time>;
    struct Machine {
        std::deque<int> queue;
        int taken = 0;
        int rank = none;
        std::size_t operation = 0;
        int inOutput = 0;
        int unassigned = 0;
        std::map<Errand, std::set<std::pair<Time, int>>> requests;  // dates and ranks
    };

    [[nodiscard]] const JobType& typeAt(int rank) const { return shop_.typeOf(jobOfRank_[rank]); }

    [[nodiscard]] Errand errandOf(int rank) const {
        const JobType& type = typeAt(rank);
        const int step = steps_[rank];
        return {shop_.destination(type, step), step < shop_.stepCount(type) ? type.route[step].time : 0};
    }

    [[nodiscard]] bool hasRoom(int station) const {
        return station == shop_.exit || machines_[station].taken < shop_.stations[station].inputBuffer;
    }

    void settle() {
        for (bool changed = true; changed;) {
            changed = false;
            for (Cart& cart : carts_) {
                for (; cart.until == now_; changed = true) endPhase(cart);
            }
            changed |= startUnloading();
            for (int station = 0; station < shop_.stationCount(); ++station) changed |= serveMachine(station);
        }
    }

    void endPhase(Cart& cart) {
        Trip& trip = schedule_.trips[cart.trip];
        if (cart.doing == Doing::Empty) {
            cart.doing = Doing::Loading;
            cart.until = now_ + shop_.loadTime;
        } else if (cart.doing == Doing::Loading) {
            cart.doing = Doing::Carrying;
            cart.until = now_ + shop_.loaded(trip.from, trip.to);
            if (trip.step > 0) --machines_[trip.from].inOutput;
        } else if (cart.doing == Doing::Carrying) {
            cart.doing = Doing::Waiting;
            cart.place = trip.to;
            cart.waitingSince = now_;
            cart.until = never;
        } else {
            cart.doing = Doing::Idle;
            cart.until = never;
            trip.drop = now_;
            if (trip.to == shop_.exit) {
                inside_.erase(cart.rank);
            } else {
                machines_[trip.to].queue.push_back(cart.rank);
            }
        }
    }

    bool startUnloading() {
        std::vector<Cart*> waiting;
        for (Cart& cart : carts_) {
            if (cart.doing == Doing::Waiting) waiting.push_back(&cart);
        }
        std::ranges::stable_sort(waiting, {}, &Cart::waitingSince);
        bool started = false;
        for (Cart* cart : waiting) {
            if (shop_.whenFull == WhenFull::Wait && cart->place != shop_.exit) {
                if (!hasRoom(cart->place)) continue;
                ++machines_[cart->place].taken;
            }
            cart->doing = Doing::Unloading;
            cart->until = now_ + shop_.unloadTime;
            started = true;
        }
        return started;
    }

    bool serveMachine(int station) {
        Machine& machine = machines_[station];
        bool changed = false;
        if (machine.rank != none && schedule_.operations[machine.operation].end <= now_) {
            Operation& operation = schedule_.operations[machine.operation];
            operation.blocked = now_ - operation.end;
            if (operation.step + 1 == shop_.legCount(typeAt(machine.rank))) {
                inside_.erase(machine.rank);
            } else if (machine.inOutput < shop_.stations[station].outputBuffer) {
                ++steps_[machine.rank];
                ++machine.inOutput;
                ++machine.unassigned;
                machine.requests[errandOf(machine.rank)].emplace(now_, machine.rank);
            } else {
                return false;
            }
            machine.rank = none;
            changed = true;
        }
        if (machine.rank != none || machine.queue.empty()) return changed;
        machine.rank = machine.queue.front();
        machine.queue.pop_front();
        --machine.taken;
        machine.operation = schedule_.operations.size();
        schedule_.operations.push_back(
            {jobOfRank_[machine.rank], steps_[machine.rank], station, now_, now_ + errandOf(machine.rank).second});
        return true;
    }

    [[nodiscard]] int nearestIdleCart(int station) const {
        int nearest = none;
        for (int index = 0; index < shop_.vehicleCount(); ++index) {
            if (carts_[index].doing != Doing::Idle) continue;
            if (nearest == none ||
                shop_.empty(carts_[index].place, station) < shop_.empty(carts_[nearest].place, station))
                nearest = index;
        }
        return nearest;
    }

    bool dispatchOne() {
        if (nearestIdleCart(shop_.entry) == none) return false;
        std::optional<std::tuple<Time, Time, int, int>> best;
        const auto consider = [&](int station, Time date, int rank, int queueLength) {
            const auto [destination, operationTime] = errandOf(rank);
            if (shop_.whenFull == WhenFull::Reserve && !hasRoom(destination)) return;
            Time key = 0;
            if (shop_.rule == Rule::ShortestTravel) key = shop_.empty(carts_[nearestIdleCart(station)].place, station);
            if (shop_.rule == Rule::ShortestOperation) key = operationTime;
            if (shop_.rule == Rule::LongestQueue) key = -queueLength;
            const std::tuple request(key, date, station, rank);
            if (!best || request < *best) best = request;
        };
        if (admitted_ < shop_.jobCount() && std::ssize(inside_) < shop_.jobLimit)
            consider(shop_.entry, -1, admitted_, shop_.jobCount() - admitted_);
        for (int station = 0; station < shop_.stationCount(); ++station) {
            for (const auto& [errand, requests] : machines_[station].requests)
                consider(station, requests.begin()->first, requests.begin()->second, machines_[station].unassigned);
        }
        if (best) assign(std::get<2>(*best), std::get<3>(*best));
        return best.has_value();
    }

    void assign(int station, int rank) {
        const Errand errand = errandOf(rank);
        if (station == shop_.entry) {
            inside_.insert(admitted_++);
        } else {
            Machine& machine = machines_[station];
            auto& requests = machine.requests[errand];
            requests.erase(requests.begin());
            if (requests.empty()) machine.requests.erase(errand);
            --machine.unassigned;
        }
        if (shop_.whenFull == WhenFull::Reserve && errand.first != shop_.exit) ++machines_[errand.first].taken;
        const int vehicle = nearestIdleCart(station);
        Cart& cart = carts_[vehicle];
        cart.doing = Doing::Empty;
        cart.until = now_ + shop_.empty(cart.place, station);
        cart.rank = rank;
        cart.trip = schedule_.trips.size();
        schedule_.trips.push_back(
            {jobOfRank_[rank], steps_[rank], vehicle, station, errand.first, now_, cart.until, never});
    }

    [[nodiscard]] Time nextEvent() const {
        Time next = never;
        for (const Cart& cart : carts_) next = std::min(next, cart.until);
        for (const Machine& machine : machines_) {
            if (machine.rank != none && schedule_.operations[machine.operation].end > now_)
                next = std::min(next, schedule_.operations[machine.operation].end);
        }
        return next;
    }

    [[nodiscard]] Deadlock describeDeadlock() const {
        Deadlock deadlock{.time = now_};
        for (const int rank : inside_) deadlock.jobs.push_back(jobOfRank_[rank]);
        const auto nameOf = [&](int rank) { return shop_.jobName(jobOfRank_[rank]); };
        for (int vehicle = 0; vehicle < shop_.vehicleCount(); ++vehicle) {
            const Cart& cart = carts_[vehicle];
            if (cart.doing != Doing::Waiting) continue;
            deadlock.waits.push_back(
                {shop_.vehicleItem(vehicle), shop_.stationItem(cart.place),
                 say("{} holds {} and waits for a place in the input buffer of {}.", shop_.vehicles[vehicle].id,
                     nameOf(cart.rank), shop_.stations[cart.place].id)});
        }
        for (int station = 0; station < shop_.stationCount(); ++station) {
            const Machine& machine = machines_[station];
            if (machine.rank == none) continue;
            const auto waitsFor = [&](const Item& awaited, int rank, const Message& need) {
                deadlock.waits.push_back({shop_.stationItem(station), awaited,
                                          say("{} is blocked: {} in its full output buffer waits for {}{}.",
                                              shop_.stations[station].id, nameOf(rank), need, awaited.id)});
            };
            if (shop_.whenFull == WhenFull::Wait) {
                for (int vehicle = 0; vehicle < shop_.vehicleCount(); ++vehicle)
                    waitsFor(shop_.vehicleItem(vehicle), machine.requests.begin()->second.begin()->second, "");
                continue;
            }
            for (const auto& [errand, requests] : machine.requests)
                waitsFor(shop_.stationItem(errand.first), requests.begin()->second, "a place in the input buffer of ");
        }
        return deadlock;
    }

    const Shop& shop_;
    std::vector<Machine> machines_;
    std::vector<int> steps_;  // by rank
    std::vector<int> jobOfRank_;
    std::vector<Cart> carts_;
    std::set<int> inside_;
    int admitted_ = 0;
    Time now_ = 0;
    Schedule schedule_;
};

}  // namespace

History simulatePlainly(const Shop& shop, const std::vector<int>& order) {
    return PlainSimulation(shop, order).run();
}

}  // namespace shopwright::agv
