#include "core/study/sweep.h"

#include <gmock/gmock.h>

#include "core/catalog/open_project.h"
#include "core/catalog/study_types.h"
#include "core/study/field_text.h"
#include "core/study/repricing.h"
#include "tests/support/studies.h"

namespace shopwright {
namespace {

TEST(Sweep, AHigherCrewLimitNeverCostsMore) {
    const Json study = openProject("examples/rail-car-line.shop").project.studies.front().data;
    const StudyType& type = typeOf(study);
    const Lever lever = findLever(type.form(study), study, "max_crew");
    int borrowed = 0;
    const auto points =
        sweep(type, study, lever, sweepValues(lever.field, "32 to 44 by 2", '.'), test::byWork("auto", 20'000), {});
    double least = HUGE_VAL;
    for (const SweepPoint& point : points) {
        EXPECT_LE(point.candidate.objective.value_or(HUGE_VAL), least) << point.candidate.name;
        least = point.candidate.objective.value_or(HUGE_VAL);
        EXPECT_TRUE(faultsOf(type, point.candidate).empty());
        borrowed += !point.candidate.reasons.empty() &&
                    point.candidate.reasons.front().message.english().starts_with("First found");
    }
    EXPECT_GT(borrowed, 0) << "so short a search should miss what another value finds";
}

TEST(Sweep, StatesItsAnswer) {
    const Json study = test::loadCase("agv/rule-versus-free.json");
    const StudyType& type = typeOf(study);
    const Lever lever = findLever(type.form(study), study, "vehicles");
    std::vector<SweepPoint> points{{1, {.status = Status::Infeasible}}};
    for (const auto& [fleet, minutes] : {std::pair(2, 300.0), {3, 250.0}, {4, 250.0}})
        points.push_back(
            {fleet, {.status = Status::Optimal}, false, {{"Time for all jobs", minutes, "min", Better::Lower}}});
    EXPECT_EQ(sweepAnswer(lever, points, '.').english(),
              "Number of vehicles: 3 is enough. There, time for all jobs is 250 min, and no higher value that was "
              "tried does better. There is no solution at 1.");
    points.back().figures.front().value = 249.5;
    EXPECT_THAT(sweepAnswer(lever, points, '.').english(),
                ::testing::HasSubstr("3 is enough. There, time for all jobs is 250 min; the best, 249.5 min at 4"));
    points.back().figures.front().value = 260;
    points.back().candidate.status = Status::Feasible;
    EXPECT_THAT(
        sweepAnswer(lever, points, '.').english(),
        ::testing::AllOf(::testing::HasSubstr("is lowest at 3"), ::testing::HasSubstr("Not every value is proved")));
}

TEST(Sweep, ThePresentValueTakesItsPlace) {
    const Field limit{.type = FieldType::Integer, .fallback = "no limit"};
    EXPECT_EQ(withPresentValue({1, 5}, {limit, 3}), (std::vector<Json>{1, 3, 5}));
    EXPECT_EQ(withPresentValue({5, 3}, {limit, 3}), (std::vector<Json>{5, 3}));
    EXPECT_EQ(withPresentValue({1, 5}, {limit, "no limit"}), (std::vector<Json>{1, 5, Json()}));
}

TEST(Repricing, APlanCostsWhatItDoesAtTheNewRate) {
    const StudyType& type = typeOf(Json::object({{"kind", "staffing"}}));
    const Candidate plan = test::solve(type.starter(), test::byWork("auto", 100'000));
    const auto dearer = repriced(type, plan, test::changed(type.starter(), "costs.labour_rate", 1000));
    ASSERT_TRUE(dearer);
    EXPECT_EQ(dearer->solution["costs"]["labour"], 5 * plan.solution["costs"]["labour"].number());
    EXPECT_EQ(dearer->status, Status::Feasible);
    EXPECT_FALSE(dearer->bound);
    EXPECT_FALSE(repriced(type, plan, test::changed(type.starter(), "max_crew", 1)));
}

TEST(Choices, TheWordsOfEarlierWorkbooksAreStillRead) {
    for (const auto& [kind, key, words, value] : {std::tuple("hoist", "load_unload", "Stay", "associated"),
                                                  {"hoist", "load_unload", "Leave", "separate"},
                                                  {"agv", "control", "Free schedule", "free"}}) {
        const StudyType& type = typeOf(Json::object({{"kind", kind}}));
        EXPECT_EQ(parseField(findLever(type.form(type.starter()), type.starter(), key).field, words, '.'), Json(value));
    }
}

}  // namespace
}  // namespace shopwright
