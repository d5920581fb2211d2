#pragma once

#include <span>
#include <vector>

#include "core/kinds/hoist/model/model.h"

namespace shopwright::hoist {

/// One job's visit to one step, not yet timed.
struct Stay {
    const Step* step = nullptr;
    int job = 0;
    int moveIn = -1;   // none at loading
    int moveOut = -1;  // none at unloading

    [[nodiscard]] bool isFirst() const { return moveIn < 0; }
    [[nodiscard]] bool isLast() const { return moveOut < 0; }
};

struct Route {
    int recipe = 0;
    int pool = 0;
    int firstStay = 0;
    int lastStay = 0;
};

/// The stays and moves of one cycle, job after job. The events to be timed are the starts of the moves and, where
/// carriers are handed over, the start and the end of each job. The line must outlive it.
struct Workload {
    explicit Workload(const Line& source);

    [[nodiscard]] int moveCount() const { return static_cast<int>(origins.size()); }
    [[nodiscard]] int stayCount() const { return static_cast<int>(stays.size()); }
    [[nodiscard]] int jobCount() const { return static_cast<int>(jobs.size()); }
    [[nodiscard]] int eventCount() const { return moveCount() + (handsOver ? 2 * jobCount() : 0); }
    [[nodiscard]] int startEvent(int job) const { return moveCount() + 2 * job; }
    [[nodiscard]] int endEvent(int job) const { return moveCount() + 2 * job + 1; }
    [[nodiscard]] int firstMove(int job) const { return stays[jobs[job].firstStay].moveOut; }
    /// Of a schedule whose jobs are in the order of the recipes.
    [[nodiscard]] const Visit& visitOf(const Schedule& schedule, int stay) const {
        return schedule.jobs[stays[stay].job].visits[stay - jobs[stays[stay].job].firstStay];
    }

    const Line& line;
    std::vector<Stay> stays;
    std::vector<Route> jobs;
    std::vector<int> origins;  // the stay that each move ends; it starts the next one
    std::vector<std::vector<int>> jobsOfPool;
    bool handsOver;
    bool plantRules;
    bool oneHoist;  // under the plant's rules
};

struct HoistRange {
    int first = 0;
    int last = 0;
    [[nodiscard]] bool decided() const { return first == last; }
};

/// The tanks, hoists and hand-overs that are still open to a search.
class Choices {
public:
    /// Restoring it undoes every narrowing since, because ruled-out tanks are only moved to the back.
    struct State {
        std::vector<int> tankCounts;     // of each stay
        std::vector<HoistRange> hoists;  // of each move
        std::vector<int> takers;         // of each job's carrier; -1 while open
    };

    explicit Choices(const Workload& work);

    [[nodiscard]] std::span<const int> tanks(int stay) const {
        return {tanks_.data() + offsets_[stay], static_cast<std::size_t>(state.tankCounts[stay])};
    }
    [[nodiscard]] bool tankDecided(int stay) const { return state.tankCounts[stay] == 1; }
    [[nodiscard]] int tank(int stay) const { return tanks_[offsets_[stay]]; }
    [[nodiscard]] bool allows(int stay, int tank) const;
    /// The tank must be allowed.
    void chooseTank(int stay, int tank);
    void ruleOutTank(int stay, int tank);

    State state;

private:
    std::vector<int> tanks_;
    std::vector<int> offsets_;
};

/// The hoists that can make a move between two tanks; `first > last` if there is none.
[[nodiscard]] HoistRange hoistsReaching(const Line& line, int from, int to);
/// Rules out the tanks and hoists that no route through the line can use. Gives a move that cannot be made, if any.
[[nodiscard]] std::optional<int> narrowToReach(const Workload& work, Choices& choices);
/// The jobs that could still take over the carrier of `job`.
[[nodiscard]] std::vector<int> possibleTakers(const Workload& work, const Choices& choices, int job);
/// Whether every carrier can still be unloaded in a tank where a job of its own is loaded. Large pools are not
/// examined.
[[nodiscard]] bool carriersCanReturn(const Workload& work, const Choices& choices);
/// Jobs in the order of the recipes and then of entry, the first move at 0 and every job's first within one cycle.
[[nodiscard]] Schedule normalised(Schedule schedule);

}  // namespace shopwright::hoist
