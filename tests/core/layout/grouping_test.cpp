#include <gmock/gmock.h>

#include "core/catalog/open_project.h"
#include "core/catalog/study_types.h"
#include "core/kinds/layout/grouping/check/check.h"
#include "core/kinds/layout/grouping/model/json.h"
#include "core/kinds/layout/grouping/solve/problem.h"
#include "core/kinds/layout/grouping/type.h"
#include "tests/core/layout/machine_studies.h"

namespace shopwright::layout::grouping {
namespace {

using test::changed;
using testing::HasSubstr;

/// Every partition of the machines, and under efficacy of the products with them.
std::optional<double> enumerated(const Json& study) {
    const Plant plant = plantOf(study);
    const int members = plant.machineCount() + (plant.objective == Objective::Efficacy ? plant.productCount() : 0);
    std::vector<Groups> partitions{{}};
    for (int member = 0; member < members; ++member) {
        for (const Groups& groups : std::exchange(partitions, {})) {
            for (std::size_t target = 0; target <= groups.size(); ++target) {
                Groups& grown = partitions.emplace_back(groups);
                if (target == groups.size()) grown.emplace_back();
                if (member < plant.machineCount()) {
                    grown[target].machines.push_back(member);
                } else {
                    grown[target].products.push_back(member - plant.machineCount());
                }
            }
        }
    }
    std::vector<Evaluation> evaluations;
    for (const Groups& groups : partitions) evaluations.push_back(check(plant, groups));
    return test::leastOf(evaluations);
}

TEST(Grouping, EveryMethodAgreesWithEnumeration) {
    Random random(1);
    for (int trial = 0; trial < 120 && !HasFailure(); ++trial) {
        const Json study =
            trial % 2 == 0 ? test::randomGrouping(random, 7, 6, false) : test::randomGrouping(random, 4, 4, true);
        test::expectEveryMethodToAgree(study, enumerated(study), 30'000);
    }
}

TEST(Grouping, TheProofByEfficacyFindsTheOptimumUnaided) {
    Random random(2);
    for (int trial = 0; trial < 40; ++trial) {
        const Json study = test::randomGrouping(random, 4, 4, true).erase("pairs").erase("max_groups");
        const Plant plant = plantOf(study);
        const RunControl control(test::byWork("exact", 100'000));
        Incumbent<Labels> best(control);
        ASSERT_TRUE(proveEfficacy(Problem(plant), best, control));
        EXPECT_NEAR(best.cost(), *enumerated(study), 1e-12) << compactText(study);
    }
}

TEST(Grouping, FindsThePublishedIndependentCells) {
    const Candidate answer =
        test::solve(test::loadCase("layout/souilah-cell-formation.json"), test::byWork("auto", 1'000'000));
    EXPECT_EQ(answer.status, Status::Optimal);
    EXPECT_EQ(answer.objective, 0);
}

TEST(Grouping, ATripsCostDoesNotCountAsTrips) {
    const Json study = parseJson(
        R"({"kind": "layout", "model": "grouping", "max_groups": 2, "machines": [{"id": "A"}, {"id": "B"}, {"id": "C"}],
        "products": [{"id": "P", "demand": 30, "route": ["A", "B"]}, {"id": "Q", "demand": 10, "cost": 9, "route": ["B", "C"]}]})");
    const Json solution = parseJson(R"({"groups": [{"machines": ["A", "B"]}, {"machines": ["C"]}]})");
    const Evaluation evaluation = typeOf(study).check(study, solution);
    EXPECT_EQ(evaluation.objective, 90);
    EXPECT_EQ(std::ranges::find(evaluation.figures, "Trips within cells", &Figure::label)->value, 75);
    EXPECT_EQ(typeOf(study).resultTables(study, solution).back().rows.at(0).cells.back(), 10);
}

TEST(Grouping, OpensMachinePartMatrices) {
    const Json study = openBytes("# a comment\n3 4\n1 1 2\n2 2 3 4\n3 3 4\n", "tiny").project.studies.at(0).data;
    const Candidate answer = test::solve(study, test::byWork("auto", 100'000));
    EXPECT_EQ(answer.solution["efficacy"], 6.0 / 7);
    EXPECT_EQ(answer.solution["groups"][1]["machines"], Json::array({"M2", "M3"}));
    EXPECT_THAT([] { static_cast<void>(openBytes("2 2\n1 1\n2 3\n", "bad")); },
                testing::ThrowsMessage<InputError>(HasSubstr("line 3: there is no part 3")));
}

TEST(Grouping, NamesWhatConflicts) {
    const Json study = studyType().starter();
    EXPECT_THAT(
        test::whyInfeasible(changed(study, "pairs", parseJson(R"([{"a":"Saw","b":"Mill","rule":"together","hard":true},
        {"a":"Mill","b":"Drill","rule":"together","hard":true},{"a":"Saw","b":"Drill","rule":"apart","hard":true}])"))),
        HasSubstr("Saw, Mill and Drill must be together, but Saw and Drill must be apart"));
    EXPECT_THAT(test::whyInfeasible(changed(study, "max_groups", 2)), HasSubstr("no room for 9 machines"));
    EXPECT_THAT(test::problemsOf(changed(study, "max_size", nullptr)), HasSubstr("usually one cell for all"));
    const Json idle = changed(study, "products[0].route", Json::array());
    EXPECT_THAT(test::problemsOf(idle), HasSubstr("Shaft: this product visits nothing"));
    EXPECT_EQ(test::solve(idle, test::byWork("auto", 100'000)).status, Status::Optimal);
}

}  // namespace
}  // namespace shopwright::layout::grouping
