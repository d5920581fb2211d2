#pragma once

#include <string>
#include <string_view>

#include "core/kinds/agv/solve/legs.h"

namespace shopwright::agv {

/// The shop under its dispatch rule, as a value that is cheap to copy. It pauses at each branch point: a vehicle is
/// idle and the next job may enter, but its type is not chosen. Nothing until then depends on the rest of the order.
class Simulation {
public:
    enum class State { AtBranch, Finished, Deadlocked };

    /// At the first branch point. With a `log`, it and its copies record the trips and operations there.
    explicit Simulation(const Legs& legs, Schedule* log = nullptr);

    /// Chooses the next job's type and runs to the next branch point, or to the end.
    State admit(int type);

    [[nodiscard]] Time now() const { return now_; }
    [[nodiscard]] int jobsToCome(int type) const { return toCome_[type]; }
    [[nodiscard]] int jobsGone() const { return gone_; }
    /// When the latest job to enter was loaded.
    [[nodiscard]] Time lastEntryDate() const { return lastEntry_; }

    /// Branch points with equal texts have the same future, shifted in time.
    void pack(std::string& text) const;
    void unpack(std::string_view text, Time now);

private:
    friend class BranchBound;

    enum class Phase { Idle, Empty, Loading, Carrying, Waiting, Unloading };
    struct Pallet {
        int leg = 0;  // in an output buffer the next one, otherwise the latest
        int job = 0;
        int next = none;
        Time requested = 0;
    };
    struct Queue {
        int first = none;
        int last = none;
        int size = 0;
    };
    struct Machine {
        Queue input;
        Queue requests;  // oldest first; a machine never makes two at one date
        int taken = 0;
        int inOutput = 0;
        int pallet = none;
    };
    struct Cart {
        Phase phase = Phase::Idle;
        int place = 0;  // where it is, or where its trip ends
        int pallet = none;
        int trip = 0;  // in the log
        Time until = never;
        Time waitingSince = 0;
    };
    struct Request {
        Time key = never;
        Time date = 0;
        int station = none;
        int pallet = none;  // none at the entry
        int before = none;  // the pallet ahead of it in its queue
    };

    int newPallet(int leg, int job);
    void leave(int pallet);
    void append(Queue& queue, int pallet);
    void remove(Queue& queue, int pallet, int before);
    void settle();
    void endPhase(Cart& cart);
    void startUnloading();
    void serve(int station);
    bool advanceClock();
    [[nodiscard]] int nearestIdle(int station) const;
    [[nodiscard]] bool mayGoTo(int station) const;
    [[nodiscard]] Time keyOf(const Leg& leg, int queueLength) const;
    [[nodiscard]] Request bestRequest(int entering) const;
    void assign(const Request& request, int entering);

    const Legs* legs_;
    const Shop* shop_;
    Schedule* log_;
    std::vector<int> toCome_;
    std::vector<Pallet> pallets_;
    std::vector<Machine> machines_;
    std::vector<Time> workEnds_;  // `never` unless the machine is working
    std::vector<Cart> carts_;
    std::vector<int> touched_;  // machines where something has changed at this date
    int sparePallet_ = none;
    int admitted_ = 0;
    int gone_ = 0;
    int idle_ = 0;
    int waiting_ = 0;
    int requests_ = 0;
    Time now_ = 0;
    Time nextWorkEnd_ = never;
    Time lastEntry_ = 0;
};

/// Nothing if the order ends in deadlock.
[[nodiscard]] std::optional<Schedule> scheduleOfOrder(const Legs& legs, const std::vector<int>& order);

/// The order that spreads each type evenly.
[[nodiscard]] std::vector<int> mixedOrder(const Shop& shop);

}  // namespace shopwright::agv
