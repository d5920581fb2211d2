#include <gmock/gmock.h>

#include <numeric>
#include <set>

#include "core/catalog/open_project.h"
#include "core/kinds/layout/sites/check/check.h"
#include "core/kinds/layout/sites/model/json.h"
#include "core/kinds/layout/sites/solve/swap_table.h"
#include "core/kinds/layout/sites/type.h"
#include "tests/core/layout/machine_studies.h"

namespace shopwright::layout::sites {
namespace {

using test::changed;
using testing::HasSubstr;

std::optional<double> enumerated(const Json& study) {
    const Shop shop = shopOf(study);
    std::set<Assignment> assignments;
    Assignment order(shop.sites.size());
    std::iota(order.begin(), order.end(), 0);
    do {
        assignments.emplace(order.begin(), order.begin() + shop.machineCount());
    } while (std::ranges::next_permutation(order).found);
    std::vector<Plan> plans{{}};
    while (plans.front().size() < shop.demand.stages.size()) {
        for (const Plan& plan : std::exchange(plans, {})) {
            for (const Assignment& assignment : assignments) plans.emplace_back(plan).push_back(assignment);
        }
    }
    std::vector<Evaluation> evaluations;
    for (const Plan& plan : plans) evaluations.push_back(check(shop, plan));
    return test::leastOf(evaluations);
}

TEST(Sites, EveryMethodAgreesWithEnumeration) {
    Random random(1);
    for (int trial = 0; trial < 80 && !HasFailure(); ++trial) {
        const Json study = test::randomSites(random, 5, 5 + trial % 2, 1);
        test::expectEveryMethodToAgree(study, enumerated(study), 40'000);
    }
}

TEST(Sites, PeriodsAgreeWithEnumeration) {
    Random random(2);
    for (int trial = 0; trial < 30 && !HasFailure(); ++trial) {
        const Json study = trial % 2 == 0 ? test::randomSites(random, 3, 4, 2) : test::randomSites(random, 3, 3, 4);
        test::expectEveryMethodToAgree(study, enumerated(study), 200'000);
    }
}

TEST(Sites, SwapsArePricedAsTheCheckerWouldInBothPrecisions) {
    Random random(3);
    int inWholeNumbers = 0;
    for (int trial = 0; trial < 30; ++trial) {
        const Shop shop = shopOf(test::randomSites(random, 18, 21, 1));
        const Problem problem(shop, 0, 1, false);
        const auto walk = [&](auto table) {
            Permutation start(21);
            std::iota(start.begin(), start.end(), 0);
            ASSERT_TRUE(table.load(start, RunControl(test::byWork("", 1))));
            for (int step = 0; step < 100; ++step) {
                const int first = random.below(18);
                const int second = random.below(21);
                const double expected = costOfStage(shop, 0, start, table.now()).handling + table.change(first, second);
                table.swap(first, second);
                ASSERT_NEAR(costOfStage(shop, 0, start, table.now()).handling, expected, 1e-8);
            }
        };
        walk(SwapTable<double>(problem.layers, 18));
        if (const auto whole = problem.wholeLayers()) {
            walk(SwapTable<std::int32_t>(*whole, 18));
            ++inWholeNumbers;
        }
    }
    EXPECT_GT(inWholeNumbers, 5);
}

TEST(Sites, OpensQaplibFiles) {
    const Json study =
        openBytes("3\n\n0 5 2\n1 0 0\n0 3 0\n\n0 1 4\n2 0 1\n9 1 0\n", "tiny").project.studies.at(0).data;
    EXPECT_EQ(studyType().check(study, parseJson(R"({"assignment":{"1":"1","2":"2","3":"3"}})")).objective, 18);
    EXPECT_EQ(test::solve(study, test::byWork("auto", 10'000)).objective, enumerated(study));
    EXPECT_THAT([] { static_cast<void>(openBytes("3\n0 5 2\n", "cut")); },
                testing::ThrowsMessage<InputError>(HasSubstr("18 numbers in all, but this one holds 3")));
}

TEST(Sites, NamesWhatConflicts) {
    const Json study = studyType().starter();
    Json::Array fewer = study["sites"].items();
    fewer.resize(6);
    EXPECT_THAT(test::problemsOf(changed(study, "sites", fewer)), HasSubstr("too few sites: 6 for 7 machines"));
    const Json pinned = changed(changed(study, "machines[0].fixed", true), "machines[1]",
                                parseJson(R"({"id":"Lathe","at":"S5","fixed":true})"));
    EXPECT_THAT(test::whyInfeasible(pinned), HasSubstr("leave only S5 for Lathe and Saw"));
    EXPECT_THAT(
        test::whyInfeasible(changed(study, "proximity", parseJson(R"([{"a":"Saw","b":"Mill","min":30,"hard":true}])"))),
        HasSubstr("Saw and Mill must be at least 30 m apart, but there is room for 21 m at most"));
    EXPECT_THAT(test::problemsOf(changed(study, "machines[7].id", "Idle")),
                HasSubstr("Idle: no product or flow visits"));
}

}  // namespace
}  // namespace shopwright::layout::sites
