#include "core/kinds/hoist/check/check.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/base/wording.h"
#include "core/kinds/hoist/check/benchmark_rules.h"

namespace shopwright::hoist {
namespace {

constexpr std::size_t mostFindings = 300;

/// A carrier's time in a tank, or out of its pool.
struct Occupation {
    double enter = 0;
    double leave = 0;
    bool lowered = false;
    bool lifted = false;
};

bool coincide(double first, double second, double cycleTime) {
    return std::abs(std::remainder(first - second, cycleTime)) <= tolerance;
}

/// The carriers in the vessel as `entering` comes in, itself included.
double crowdAt(const Occupation& entering, const std::vector<Occupation>& all, double cycleTime) {
    double crowd = 1;
    for (const Occupation& other : all) {
        const double lastEntered = std::ceil((entering.enter - tolerance - other.enter) / cycleTime) - 1;
        const double firstStaying = other.lifted && entering.lowered
                                        ? std::ceil((entering.enter - tolerance - other.leave) / cycleTime)
                                        : std::floor((entering.enter + tolerance - other.leave) / cycleTime) + 1;
        crowd += std::max(0.0, lastEntered - firstStaying + 1);
        const bool bothLast = other.leave - other.enter > tolerance && entering.leave - entering.enter > tolerance;
        const bool together = other.enter + (lastEntered + 1) * cycleTime <= entering.enter + tolerance;
        if (&other != &entering && bothLast && together) ++crowd;
    }
    return crowd;
}

double largestCrowd(const std::vector<Occupation>& all, double cycleTime) {
    double largest = 0;
    for (const Occupation& entering : all) largest = std::max(largest, crowdAt(entering, all, cycleTime));
    return largest;
}

struct Trip {
    const Visit* from;
    const Visit* to;
    std::array<double, 4> corners;  // when lifting starts, running starts, lowering starts and lowering ends

    [[nodiscard]] double start() const { return corners[0]; }
    [[nodiscard]] double end() const { return corners[3]; }
};

class Checker {
public:
    Checker(const Line& line, const Schedule& schedule)
        : line_(line), jobs_(schedule.jobs), cycle_(schedule.cycleTime) {}

    std::vector<Finding> run(const Schedule& schedule) {
        if (!checkCounts()) return findings_;
        for (const Job& job : jobs_) checkVisits(job);
        if (line_.rules == Rules::Benchmark) {
            for (Finding& finding : brokenBenchmarkRules(line_, schedule)) findings_.push_back(std::move(finding));
            return findings_;
        }
        listTrips();
        for (int hoist = 0; hoist < line_.hoistCount(); ++hoist) {
            checkHoist(hoist);
            if (line_.hasPositions) checkReach(hoist);
        }
        checkTanks();
        for (int pool = 0; pool < std::ssize(line_.pools); ++pool) checkPool(pool);
        if (line_.hoistCount() > 1) checkCollisions();
        return findings_;
    }

private:
    void report(Message message, std::vector<Item> items = {}) {
        if (findings_.size() < mostFindings) findings_.push_back({std::move(message), std::move(items)});
    }
    [[nodiscard]] const Tank& tankOf(const Visit& visit) const { return line_.tanks[visit.tank]; }
    [[nodiscard]] Message describe(const Trip& trip) const {
        return say("from {} to {}", tankOf(*trip.from).id, tankOf(*trip.to).id);
    }

    bool checkCounts() {
        for (int index = 0; index < std::ssize(line_.recipes); ++index) {
            const Recipe& recipe = line_.recipes[index];
            const auto count = std::ranges::count(jobs_, index, &Job::recipe);
            if (count == recipe.count) continue;
            report(say("{} has {} in the cycle, not {}.", recipe.label(), counted(count, "carrier"), recipe.count),
                   {{"recipe", recipe.id}});
        }
        const bool countsAgree = findings_.empty();
        if (line_.cycleTimeStep && !coincide(cycle_, 0, *line_.cycleTimeStep)) {
            report(say("The cycle time is not a multiple of {} s.", readable(*line_.cycleTimeStep, 4)));
        }
        return countsAgree;
    }

    void checkVisits(const Job& job) {
        const Recipe& recipe = line_.recipes[job.recipe];
        for (std::size_t index = 0; index < job.visits.size(); ++index) {
            const Visit& visit = job.visits[index];
            const Step& step = recipe.steps[index];
            const auto fault = [&](const Message& what) {
                report(say("{}, step {} in {}: {}.", recipe.label(), step.id, tankOf(visit).id, what),
                       {{"tank", tankOf(visit).id}, {"recipe", recipe.id}});
            };
            if (std::ranges::find(step.tanks, visit.tank) == step.tanks.end()) fault("the tank is not allowed");
            const double soak = visit.leave - visit.enter;
            if (soak < step.min - tolerance) fault(say("{} s is too short a soak", readable(soak, 4)));
            if (soak > step.max + tolerance) fault(say("{} s is too long a soak", readable(soak, 4)));
            if (index + 1 == job.visits.size()) break;
            const Visit& next = job.visits[index + 1];
            if (next.tank == visit.tank) fault("the next step is in the same tank");
            const double needed = line_.moveTime(step, visit.tank, next.tank);
            if (std::abs(next.enter - visit.leave - needed) > tolerance) {
                fault(say("the move out takes {} s, not {} s", readable(needed, 4),
                          readable(next.enter - visit.leave, 4)));
            }
        }
    }

    void listTrips() {
        trips_.resize(line_.hoists.size());
        for (const Job& job : jobs_) {
            for (std::size_t index = 0; index + 1 < job.visits.size(); ++index) {
                const Visit& from = job.visits[index];
                const Visit& to = job.visits[index + 1];
                const Step& step = line_.recipes[job.recipe].steps[index];
                const double start = phaseOf(from.leave, cycle_);
                const double end = start + line_.moveTime(step, from.tank, to.tank);
                trips_[from.hoist].push_back(
                    {&from, &to, {start, start + line_.liftTime + step.drip, end - line_.lowerTime, end}});
            }
        }
        for (std::vector<Trip>& trips : trips_) std::ranges::sort(trips, {}, &Trip::start);
    }

    void checkHoist(int hoist) {
        const std::vector<Trip>& trips = trips_[hoist];
        for (std::size_t index = 0; index < trips.size(); ++index) {
            const Trip& trip = trips[index];
            const Trip& next = trips[(index + 1) % trips.size()];
            const double due = next.start() + (index + 1 == trips.size() ? cycle_ : 0);
            const double ready = trip.end() + line_.travel(trip.to->tank, next.from->tank) + line_.hoistBuffer;
            if (ready <= due + tolerance) continue;
            report(say("After the move {}, hoist {} is {} s late for the move {}.", describe(trip),
                       line_.hoists[hoist].id, readable(ready - due, 4), describe(next)),
                   {{"hoist", line_.hoists[hoist].id}, {"tank", tankOf(*next.from).id}});
        }
    }

    void checkReach(int hoist) {
        double lowest = -endless;
        double highest = endless;
        for (int other = 0; other < line_.hoistCount(); ++other) {
            const double spacing = (hoist - other) * line_.safetyDistance;
            if (other <= hoist) lowest = std::max(lowest, line_.hoists[other].minPosition + spacing);
            if (other >= hoist) highest = std::min(highest, line_.hoists[other].maxPosition + spacing);
        }
        for (const Trip& trip : trips_[hoist]) {
            for (const Tank* tank : {&tankOf(*trip.from), &tankOf(*trip.to)}) {
                if (tank->position >= lowest - tolerance && tank->position <= highest + tolerance) continue;
                report(say("Hoist {} cannot reach {}.", line_.hoists[hoist].id, tank->id),
                       {{"hoist", line_.hoists[hoist].id}, {"tank", tank->id}});
            }
        }
    }

    void checkTanks() {
        std::vector<std::vector<Occupation>> occupations(line_.tanks.size());
        for (const Job& job : jobs_) {
            for (const Visit& visit : job.visits) {
                occupations[visit.tank].push_back(
                    {visit.enter, visit.leave, &visit != &job.visits.front(), &visit != &job.visits.back()});
            }
        }
        for (std::size_t index = 0; index < line_.tanks.size(); ++index) {
            const Tank& tank = line_.tanks[index];
            if (tank.capacity == unlimited) continue;
            const double crowd = largestCrowd(occupations[index], cycle_);
            if (crowd <= tank.capacity) continue;
            report(say("Tank {} has {} but holds {} carriers at once.", tank.id, counted(tank.capacity, "place"),
                       readable(crowd)),
                   {{"tank", tank.id}});
        }
    }

    void checkPool(int pool) {
        std::vector<const Job*> members;
        std::vector<Occupation> occupations;
        for (const Job& job : jobs_) {
            if (line_.recipes[job.recipe].pool != pool) continue;
            members.push_back(&job);
            occupations.push_back({job.visits.front().enter, job.visits.back().leave});
        }
        if (line_.loadUnload == LoadUnload::Associated) checkHandOvers(members);
        if (line_.pools[pool] == unlimited) return;
        const double needed = largestCrowd(occupations, cycle_);
        if (needed <= line_.pools[pool]) return;
        const Recipe& recipe = line_.recipes[members.front()->recipe];
        report(say("The pool of {} has {}, but the cycle needs {}.", recipe.label(),
                   counted(line_.pools[pool], "carrier"), readable(needed)),
               {{"recipe", recipe.id}});
    }

    void checkHandOvers(const std::vector<const Job*>& members) {
        std::vector<const Job*> waiting = members;
        for (const Job* job : members) {
            const Visit& last = job->visits.back();
            const auto taker = std::ranges::find_if(waiting, [&](const Job* other) {
                return other->visits.front().tank == last.tank &&
                       coincide(other->visits.front().enter, last.leave, cycle_);
            });
            if (taker != waiting.end()) {
                waiting.erase(taker);
                continue;
            }
            report(say("The carrier of {} is not reloaded in {} when its unloading ends.",
                       line_.recipes[job->recipe].label(), tankOf(last).id),
                   {{"tank", tankOf(last).id}});
        }
    }

    [[nodiscard]] double positionAt(const Trip& trip, double time) const {
        const double from = tankOf(*trip.from).position;
        const double to = tankOf(*trip.to).position;
        if (time <= trip.corners[1]) return from;
        if (time >= trip.corners[2]) return to;
        return from + (to - from) * (time - trip.corners[1]) / (trip.corners[2] - trip.corners[1]);
    }

    /// Each corner of either path against the nearest instant of the other, with `upper` run `shift` later.
    [[nodiscard]] bool collide(const Trip& lower, const Trip& upper, double shift, double spacing) const {
        const auto tooClose = [&](double lowerTime, double upperTime) {
            return positionAt(lower, lowerTime) + spacing - positionAt(upper, upperTime) >
                   line_.speed * std::abs(lowerTime - upperTime - shift) + tolerance;
        };
        for (std::size_t corner = 0; corner < 4; ++corner) {
            const double lowerTime = lower.corners[corner];
            const double upperTime = upper.corners[corner];
            if (tooClose(lowerTime, std::clamp(lowerTime - shift, upper.start(), upper.end())) ||
                tooClose(std::clamp(upperTime + shift, lower.start(), lower.end()), upperTime)) {
                return true;
            }
        }
        return false;
    }

    void checkCollision(const Trip& lower, const Trip& upper) {
        const double spacing = (upper.from->hoist - lower.from->hoist) * line_.safetyDistance;
        // No legal move outlasts a cycle, so further copies are only further away.
        for (const double shift : {-2 * cycle_, -cycle_, 0.0, cycle_, 2 * cycle_}) {
            if (findings_.size() >= mostFindings || !collide(lower, upper, shift, spacing)) continue;
            const std::string& first = line_.hoists[lower.from->hoist].id;
            const std::string& second = line_.hoists[upper.from->hoist].id;
            report(say("Hoist {}, {}, and hoist {}, {}, come closer than the safety distance.", first, describe(lower),
                       second, describe(upper)),
                   {{"hoist", first}, {"hoist", second}});
            return;
        }
    }

    void checkCollisions() {
        for (std::size_t lower = 0; lower < trips_.size(); ++lower) {
            for (std::size_t upper = lower + 1; upper < trips_.size(); ++upper) {
                for (const Trip& first : trips_[lower]) {
                    for (const Trip& second : trips_[upper]) checkCollision(first, second);
                }
            }
        }
    }

    const Line& line_;
    const std::vector<Job>& jobs_;
    double cycle_;
    std::vector<std::vector<Trip>> trips_;  // of each hoist, in the order of the cycle
    std::vector<Finding> findings_;
};

}  // namespace

std::vector<Finding> brokenRules(const Line& line, const Schedule& schedule) {
    return Checker(line, schedule).run(schedule);
}

double carriersInUse(const Schedule& schedule) {
    std::vector<Occupation> occupations;
    for (const Job& job : schedule.jobs) occupations.push_back({job.visits.front().enter, job.visits.back().leave});
    return largestCrowd(occupations, schedule.cycleTime);
}

}  // namespace shopwright::hoist
