#include "core/kinds/hoist/solve/source/construction.h"

#include <algorithm>

#include "core/kinds/hoist/solve/search/timing.h"

namespace shopwright::hoist {
namespace {

/// Event 0 is the start of the run; event n is the start of its n-th move.
class Construction {
public:
    Construction(const Workload& work, Priority priority, Random& random)
        : work_(work),
          line_(work.line),
          priority_(priority),
          random_(random),
          carriersIn_(line_.tanks.size()),
          timing_(work.moveCount() + 1, 1, std::nullopt) {}

    std::optional<Sequence> run(const RunControl& control) {
        for (int job = 0; job < work_.jobCount(); ++job) {
            if (!placeAtStart(job)) return {};
        }
        if (!timing_.settle()) return {};
        while (std::ssize(sequence_) < work_.moveCount()) {
            if (!makeNextMove(control)) return {};
        }
        return sequence_;
    }

private:
    struct Carrier {
        int recipe = 0;
        int copy = 0;
        int step = 0;  // the last step stands for the station, loading included
        int tank = 0;
        int startingTank = 0;
        int movesLeft = 0;
        int broughtBy = 0;  // the event of the move in; 0 while it is where it started
        double moveTime = 0;
    };

    [[nodiscard]] const std::vector<Step>& stepsOf(const Carrier& carrier) const {
        return line_.recipes[carrier.recipe].steps;
    }
    [[nodiscard]] bool atStation(const Carrier& carrier, int step) const {
        return step + 1 == std::ssize(stepsOf(carrier));
    }
    [[nodiscard]] int nextStep(const Carrier& carrier) const {
        return atStation(carrier, carrier.step) ? 1 : carrier.step + 1;
    }
    /// An unloaded carrier leaves the line, unless it is reloaded in place.
    [[nodiscard]] bool holdsPlace(const Carrier& carrier, int step) const {
        return work_.handsOver || !atStation(carrier, step);
    }
    [[nodiscard]] int originOf(const Carrier& carrier) const {
        return holdsPlace(carrier, carrier.step) ? carrier.tank : stepsOf(carrier).front().tanks.front();
    }
    [[nodiscard]] double soak(const Carrier& carrier, int step, double Step::* limit) const {
        return stepsOf(carrier)[step].*limit + (atStation(carrier, step) ? stepsOf(carrier).front().*limit : 0);
    }
    [[nodiscard]] double rank(const Carrier& carrier, int step) const {
        if (priority_ == Priority::Random) return 0;
        return soak(carrier, step, &Step::min) * (priority_ == Priority::ShortestSoakFirst ? 1 : -1);
    }

    [[nodiscard]] std::vector<int> freeTanks(const Carrier& carrier, int step) {
        std::vector<int> tanks;
        const std::vector<int>& loading = stepsOf(carrier).front().tanks;
        for (const int tank : stepsOf(carrier)[step].tanks) {
            if (work_.handsOver && atStation(carrier, step) && std::ranges::find(loading, tank) == loading.end())
                continue;
            if (!holdsPlace(carrier, step) || carriersIn_[tank] < line_.tanks[tank].capacity) tanks.push_back(tank);
        }
        random_.shuffle(tanks);
        return tanks;
    }

    bool placeAtStart(int job) {
        Carrier carrier{.recipe = work_.jobs[job].recipe};
        if (job > 0 && carriers_.back().recipe == carrier.recipe) carrier.copy = carriers_.back().copy + 1;
        std::vector<int> steps;
        for (int step = 1; step < std::ssize(stepsOf(carrier)); ++step) steps.push_back(step);
        random_.shuffle(steps);
        std::ranges::stable_sort(steps, {}, [&](int step) { return rank(carrier, step); });
        for (const int step : steps) {
            const std::vector<int> tanks = freeTanks(carrier, step);
            if (tanks.empty()) continue;
            carrier.step = step;
            carrier.tank = carrier.startingTank = tanks.front();
            carrier.movesLeft = static_cast<int>(steps.size());
            carriersIn_[carrier.tank] += holdsPlace(carrier, step);
            carriers_.push_back(carrier);
            return true;
        }
        return false;
    }

    bool makeNextMove(const RunControl& control) {
        std::vector<Carrier*> candidates;
        for (Carrier& carrier : carriers_) {
            if (carrier.movesLeft > 0) candidates.push_back(&carrier);
        }
        random_.shuffle(candidates);
        std::ranges::stable_sort(candidates, {}, [this](const Carrier* each) { return rank(*each, nextStep(*each)); });
        for (Carrier* carrier : candidates) {
            if (control.shouldStop()) return false;
            std::vector<int> tanks = freeTanks(*carrier, nextStep(*carrier));
            std::erase_if(tanks, [&](int tank) {
                return tank == originOf(*carrier) || (carrier->movesLeft == 1 && tank != carrier->startingTank);
            });
            if (!tanks.empty() && tryMove(*carrier, tanks.front())) return true;
        }
        return false;
    }

    /// Has the hoist lift the carrier, `delay` after `event`, within its longest soak.
    void addDeadline(const Carrier& carrier, int event, double delay) {
        const double longest = soak(carrier, carrier.step, &Step::max);
        if (carrier.broughtBy == 0 || !holdsPlace(carrier, carrier.step) || longest == endless) return;
        timing_.add({event, carrier.broughtBy, delay - carrier.moveTime - longest});
    }

    bool tryMove(Carrier& carrier, int tank) {
        const int event = static_cast<int>(sequence_.size()) + 1;
        const int origin = originOf(carrier);
        const Step& left = stepsOf(carrier)[atStation(carrier, carrier.step) ? 0 : carrier.step];
        const double moveTime = line_.moveTime(left, origin, tank);
        const Timing::Mark mark = timing_.mark();
        const double approach = event == 1 ? 0 : line_.travel(sequence_.back().tank, origin) + line_.hoistBuffer;
        timing_.add({event - 1, event, lastMoveTime_ + approach});
        if (carrier.broughtBy > 0 && holdsPlace(carrier, carrier.step)) {
            timing_.add({carrier.broughtBy, event, carrier.moveTime + soak(carrier, carrier.step, &Step::min)});
        }
        addDeadline(carrier, event, 0);
        for (const Carrier& other : carriers_) {
            if (&other != &carrier)
                addDeadline(other, event, moveTime + line_.travel(tank, other.tank) + line_.hoistBuffer);
        }
        if (!timing_.settle()) {
            timing_.undo(mark);
            return false;
        }
        carriersIn_[carrier.tank] -= holdsPlace(carrier, carrier.step);
        carrier.step = nextStep(carrier);
        carrier.tank = tank;
        carriersIn_[tank] += holdsPlace(carrier, carrier.step);
        --carrier.movesLeft;
        carrier.broughtBy = event;
        carrier.moveTime = lastMoveTime_ = moveTime;
        sequence_.push_back({carrier.recipe, carrier.copy, carrier.step, tank});
        return true;
    }

    const Workload& work_;
    const Line& line_;
    Priority priority_;
    Random& random_;
    std::vector<Carrier> carriers_;
    std::vector<int> carriersIn_;
    Timing timing_;
    Sequence sequence_;
    double lastMoveTime_ = 0;
};

}  // namespace

TimedSequence constructSequence(const Workload& work, Priority priority, Random& random, const RunControl& control) {
    std::optional<Sequence> sequence = Construction(work, priority, random).run(control);
    return sequence ? timeSequence(work, std::move(*sequence), control) : TimedSequence();
}

}  // namespace shopwright::hoist
