#include <gtest/gtest.h>

#include <map>

#include "core/kinds/agv/check/plain_simulation.h"
#include "core/kinds/agv/model/json.h"
#include "core/kinds/agv/solve/bounds/branch_bound.h"
#include "core/kinds/agv/solve/bounds/source_bounds.h"
#include "core/kinds/agv/solve/dispatch/searches.h"
#include "core/kinds/agv/solve/free/task_list.h"
#include "tests/core/agv/random_shops.h"
#include "tests/support/studies.h"

namespace shopwright::agv {
namespace {

using test::byWork;

/// The best makespan of the orders that start with each prefix; `never` if all of them deadlock.
std::map<std::vector<int>, Time> bestCompletions(const Shop& shop) {
    std::map<std::vector<int>, Time> best;
    std::vector<int> order = shop.typeOfJob;
    do {
        const History history = simulatePlainly(shop, order);
        for (auto end = order.begin();; ++end) {
            Time& least = best.try_emplace({order.begin(), end}, never).first->second;
            if (!history.deadlock) least = std::min(least, history.schedule.makespan);
            if (end == order.end()) break;
        }
    } while (std::ranges::next_permutation(order).found);
    return best;
}

/// Tries every order of starts and every choice of vehicle.
class FreeEnumeration {
public:
    explicit FreeEnumeration(const Shop& shop)
        : shop_(shop),
          done_(shop.jobCount()),
          ready_(shop.jobCount()),
          machines_(shop.stations.size()),
          pallets_(std::min(shop.jobLimit, shop.jobCount())) {
        for (const Vehicle& vehicle : shop.vehicles) vehicles_.emplace_back(0, vehicle.start);
        extend(0, 0);
    }
    Time best = never;

private:
    void extend(Time lastStart, Time makespan) {
        if (makespan >= best) return;
        bool finished = true;
        for (int job = 0; job < shop_.jobCount(); ++job) {
            const JobType& type = shop_.typeOf(job);
            const int tasks = shop_.legCount(type) + shop_.stepCount(type);
            const int step = done_[job] / 2;
            if (done_[job] == tasks) continue;
            finished = false;
            const auto run = [&](Time& resource, Time available, Time duration) {
                const std::vector<Time> pallets = pallets_;
                Time start = std::max(ready_[job], available);
                if (done_[job] == 0) start = std::max(start, std::exchange(*std::ranges::min_element(pallets_), never));
                if (start >= lastStart && start != never) {
                    const Time resourceBefore = std::exchange(resource, start + duration);
                    const Time readyBefore = std::exchange(ready_[job], start + duration);
                    if (++done_[job] == tasks) *std::ranges::max_element(pallets_) = start + duration;
                    extend(start, std::max(makespan, start + duration));
                    --done_[job];
                    ready_[job] = readyBefore;
                    resource = resourceBefore;
                }
                pallets_ = pallets;
            };
            const int from = shop_.origin(type, step);
            const int to = shop_.destination(type, step);
            if (done_[job] % 2 == 1) {
                run(machines_[to], machines_[to], type.route[step].time);
                continue;
            }
            for (auto& [free, place] : vehicles_) {
                const int before = std::exchange(place, to);
                run(free, free + shop_.empty(before, from), shop_.legTime(from, to));
                place = before;
            }
        }
        if (finished) best = makespan;
    }

    const Shop& shop_;
    std::vector<int> done_;
    std::vector<Time> ready_;
    std::vector<Time> machines_;
    std::vector<Time> pallets_;
    std::vector<std::pair<Time, int>> vehicles_;
};

TEST(AgvEnumeration, BothSimulationsAgree) {
    int deadlocks = 0;
    for (int seed = 0; seed < 3000; ++seed) {
        const Shop shop = shopOf(randomShop(seed, false, 12));
        std::vector<int> order = shop.order;
        Random(seed).shuffle(order);
        const History plain = simulatePlainly(shop, order);
        const std::optional<Schedule> fast = scheduleOfOrder(Legs(shop), order);
        ASSERT_EQ(plain.deadlock.has_value(), !fast) << seed;
        deadlocks += !fast;
        ASSERT_TRUE(fast ? fast->trips == plain.schedule.trips && fast->makespan == plain.schedule.makespan
                         : plain.deadlock->waits.size() >= 2)
            << seed;
    }
    EXPECT_GT(deadlocks, 50);
}

TEST(AgvEnumeration, ExactOrdersAreTheBestAndNoBoundExceedsACompletion) {
    for (int seed = 0; seed < 400; ++seed) {
        SCOPED_TRACE(seed);
        const Json study = randomShop(seed, false, 7);
        const Shop shop = shopOf(study);
        const Legs legs(shop);
        const auto best = bestCompletions(shop);
        BranchBound bound(legs);
        for (const auto& [prefix, makespan] : best) {
            if (std::ssize(prefix) == shop.jobCount() || makespan == never) continue;
            Simulation state(legs);
            for (const int type : prefix) ASSERT_EQ(state.admit(type), Simulation::State::AtBranch);
            ASSERT_LE(bound.of(state).largest(), makespan);
            if (prefix.empty() || !sourceBoundsApply(shop)) continue;
            FixedStart start{state.lastEntryDate(), prefix.back()};
            for (int type = 0; type < shop.typeCount(); ++type) start.toCome.push_back(state.jobsToCome(type));
            ASSERT_LE(sourceBounds(legs, start, WayBack::Shortest).largest(), makespan);
        }
        const Time optimum = best.at({});
        for (const char* method : {"exact", "bnb", "auto"}) {
            const Candidate answer = test::solve(study, byWork(method, 100'000));
            ASSERT_EQ(answer.status, optimum == never ? Status::Infeasible : Status::Optimal) << method;
            ASSERT_EQ(answer.objective.value_or(never), static_cast<double>(optimum)) << method;
        }
        for (const int work : {3, 40}) {
            const Candidate early = test::solve(study, byWork("exact", work));
            ASSERT_LE(early.bound.value_or(0), static_cast<double>(optimum));
        }
    }
}

TEST(AgvEnumeration, ExactFreeSchedulesAreTheBest) {
    for (int seed = 0; seed < 400; ++seed) {
        SCOPED_TRACE(seed);
        const Json study = randomShop(seed, true, 15);
        const auto optimum = static_cast<double>(FreeEnumeration(shopOf(study)).best);
        const Candidate answer = test::solve(study, byWork("exact", 10'000'000));
        ASSERT_EQ(answer.status, Status::Optimal);
        ASSERT_EQ(answer.objective, optimum);
        for (const auto& [method, work] : {std::pair("exact", 300), {"anneal", 1000}})
            ASSERT_LE(test::solve(study, byWork(method, work)).bound, optimum);
    }
}

TEST(AgvEnumeration, HugeTimesScaleTheFreeOptimum) {
    const auto scaled = [](const auto& self, const Json& value) -> Json {
        Json result = value.isNumber() ? Json(value.number() * 1e8) : value;
        for (const auto& [key, member] : value.members()) {
            if (key != "count" && key != "job_limit") result.set(key, self(self, member));
        }
        for (std::size_t index = 0; index < value.items().size(); ++index)
            result.setItem(index, self(self, value[index]));
        return result;
    };
    // These times are too large for the fleet table, so the search runs on its other bound.
    for (int seed = 1000; seed < 1200; ++seed) {
        const Json study = randomShop(seed, true, 22);
        const Candidate huge = test::solve(scaled(scaled, study), byWork("exact", 10'000'000));
        ASSERT_EQ(huge.status, Status::Optimal) << seed;
        ASSERT_EQ(huge.objective, *test::solve(study, byWork("exact", 10'000'000)).objective * 1e8) << seed;
    }
}

TEST(AgvEnumeration, ThreadsProveTheSameFreeOptimum) {
    const Json study = test::loadCase("agv/rule-versus-free.json", "One of each, free schedule")
                           .erase("job_limit")
                           .set("vehicles", parseJson(R"([{"id": "V1"}, {"id": "V2"}])"));
    SolveOptions shared = byWork("exact", 100'000'000);
    shared.threads = 3;
    const Candidate answer = test::solve(study, shared);
    EXPECT_EQ(answer.status, Status::Optimal);
    EXPECT_EQ(answer.objective, test::solve(study, byWork("exact", 100'000'000)).objective);
}

TEST(AgvMemory, ASearchThatOutgrowsItEndsWithItsBestAndATrueBound) {
    const RunControl control(byWork("exact", 100'000'000));
    const Shop ruled = shopOf(test::loadCase("agv/espinouse-table5.json", "Table 5 row 3"));
    const Legs ruledLegs(ruled);
    OrderSearch orders(ruledLegs, control);
    searchOrderLayers(orders, control, 50'000);
    EXPECT_FALSE(orders.proved());
    EXPECT_LE(orders.bound(), 496);
    EXPECT_LT(orders.makespan(), 569);

    const Shop planned = shopOf(test::loadCase("agv/rule-versus-free.json", "One of each, free schedule"));
    const Legs plannedLegs(planned);
    ListSearch lists(plannedLegs, control);
    offerDispatchSchedules(lists, control);
    searchLabelLayers(lists, control, 5000);
    EXPECT_FALSE(lists.proved());
    EXPECT_GE(lists.bound(), BranchBound(plannedLegs).of(Simulation(plannedLegs)).largest());
    EXPECT_LE(lists.bound(), 255);
    EXPECT_FALSE(control.shouldStop());
}

}  // namespace
}  // namespace shopwright::agv
