#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/catalog/open_project.h"
#include "core/kinds/hoist/model/json.h"
#include "core/kinds/hoist/model/levers.h"
#include "core/kinds/hoist/solve/robustness.h"
#include "core/kinds/hoist/solve/source/genetic.h"
#include "core/kinds/hoist/type.h"
#include "core/platform/files.h"
#include "core/study/editing.h"
#include "tests/support/studies.h"

namespace shopwright::hoist {
namespace {

using test::changed;
using testing::HasSubstr;

Json hoistCase(const std::string& name) {
    return test::loadCase("hoist/" + name + ".json");
}

Json storedSolution(const std::string& name) {
    return parseJson(readFile("tests/cases/hoist/solutions/" + name + ".json"));
}

std::string textOf(const std::vector<Finding>& findings) {
    std::string text;
    for (const Finding& finding : findings) text += finding.message.english() + '\n';
    return text;
}

std::string violationsOf(const Json& study, const Json& solution) {
    return textOf(checkSolution(studyType(), study, solution).violations);
}

Candidate solvedBy(const std::string& method, const Json& study) {
    return test::solve(study, test::byWork(method, 300'000));
}

TEST(HoistCheck, AcceptsTheStoredSchedules) {
    for (const auto& file : std::filesystem::directory_iterator("tests/cases/hoist/solutions")) {
        const std::string name = file.path().stem().string();
        EXPECT_EQ(violationsOf(hoistCase(name), storedSolution(name)), "") << name;
    }
}

TEST(HoistCheck, NamesEachBrokenRule) {
    const Json study = hoistCase("tiny");
    const Json solution = storedSolution("tiny");
    const auto with = [&](std::string_view path, Json value) {
        return violationsOf(changed(study, path, std::move(value)), solution);
    };
    EXPECT_THAT(with("recipes[0].count", 2), HasSubstr("has 1 carrier in the cycle, not 2"));
    EXPECT_THAT(with("cycle_time_step", 10), HasSubstr("not a multiple"));
    EXPECT_THAT(with("recipes[0].steps[2].min", 210), HasSubstr("too short"));
    EXPECT_THAT(with("recipes[0].steps[1].max", 40), HasSubstr("too long"));
    EXPECT_THAT(with("recipes[0].steps[1].tanks[0]", "U"), HasSubstr("not allowed"));
    EXPECT_THAT(with("lift_time", 4), HasSubstr("the move out takes"));
    EXPECT_THAT(with("hoist_buffer", 1), HasSubstr("late"));
    EXPECT_THAT(with("carriers", 1), HasSubstr("the cycle needs 2"));
    EXPECT_THAT(with("load_unload", "associated"), HasSubstr("not reloaded"));
    EXPECT_THAT(with("hoists", parseJson(R"([{"id": "H1", "max_position": 3}])")), HasSubstr("cannot reach U"));
    EXPECT_THAT(violationsOf(study, storedSolution("tiny-two-places")), HasSubstr("plate has 1 place"));
    EXPECT_THAT(violationsOf(changed(hoistCase("two-hoists"), "safety_distance", 4), storedSolution("two-hoists")),
                HasSubstr("safety distance"));
    EXPECT_THAT(violationsOf(study, changed(solution, "jobs[0].visits[1].tank", "nowhere")), HasSubstr("nowhere"));
}

TEST(HoistReader, PutsEachErrorAtItsField) {
    const Json study = hoistCase("tiny");
    EXPECT_EQ(test::problemsOf(study), "");
    EXPECT_EQ(test::problemsOf(studyType().starter()), "");
    for (const auto& [path, value] :
         std::vector<std::pair<std::string, Json>>{{"tanks[1].id", "L"},
                                                   {"tanks[1].position", nullptr},
                                                   {"tanks[1].capacity", 0},
                                                   {"speed", 0},
                                                   {"loaded_speed", 0.6},
                                                   {"lift_time", -1},
                                                   {"recipes[0].count", 0},
                                                   {"recipes[0].steps", Json::array()},
                                                   {"recipes[0].steps[1].id", "load"},
                                                   {"recipes[0].steps[1].tanks", Json::array()},
                                                   {"recipes[0].steps[1].tanks[0]", "nowhere"},
                                                   {"recipes[0].steps[1].tanks", Json::array({"L"})},
                                                   {"recipes[0].steps[1].max", 39},
                                                   {"recipes[0].steps[1].move_time", 11}}) {
        EXPECT_THAT(test::problemsOf(changed(study, path, value)), HasSubstr(path + ": "));
    }
    EXPECT_THAT(test::problemsOf(changed(hoistCase("two-hoists"), "safety_distance", 0)),
                HasSubstr("safety_distance: "));
    const Json instant = changed(changed(changed(study, "lift_time", 0), "lower_time", 0), "tanks[1].position", 0);
    EXPECT_THAT(test::problemsOf(instant), HasSubstr("takes no time"));
    const Json tabled = withTravelTable(study, {0.5, 0.25});
    EXPECT_EQ(test::problemsOf(tabled), "");
    EXPECT_EQ(tabled["travel_times"]["L"]["U"], 10);
    EXPECT_THAT(test::problemsOf(changed(tabled, "travel_times.L.U", nullptr)),
                HasSubstr("no travel time between L and U"));
    EXPECT_THAT(test::problemsOf(changed(tabled, "travel_times.L.U", 100)), HasSubstr("short cut"));
    EXPECT_THAT(test::problemsOf(changed(tabled, "hoists", hoistCase("two-hoists")["hoists"])), HasSubstr("hoists: "));
}

TEST(HoistReader, OpensTheBenchmarksFormat) {
    const std::string text =
        "% two baths\nNinner = 2; J = 3; tmin = [20, 30]; tmax = [25, INF]; f = array1d(0..Ninner, [5, 6, 7]);\n"
        "e = array2d(1..Tinner, 0..Ninner, [|1, 0, 2, |3, 2, 0, |0, 1, 3|]); Multiplier = 2; Hoists = 2; Capacity = 1;";
    const Json study = openBytes(text, "baths").project.studies[0].data;
    const Line line = lineOf(study);
    EXPECT_EQ(line.tanks.size(), 6U);
    EXPECT_EQ(line.travel(1, 4), 7);
    EXPECT_EQ(line.pools[0], 4);
    EXPECT_EQ(solvedBy("auto", study).status, Status::Optimal);
    EXPECT_THROW(static_cast<void>(openBytes(text.substr(0, 70), "cut")), InputError);
}

TEST(HoistForm, WritesBackWhatItReadsAndSweeps) {
    for (const char* name : {"mhedhbi-sequence-ga", "two-hoists"}) {
        const Json study = hoistCase(name);
        for (const Table& table : studyType().form(study).tables)
            EXPECT_EQ(table.write(study, rowValues(table, study)), study) << table.name;
    }
    const auto swept = [](const std::string& key, double value) {
        const Json study = hoistCase("tiny");
        for (const Lever& lever : leversOf(study)) {
            if (lever.field.key == key) return solvedBy("auto", lever.apply(study, value)).objective.value();
        }
        return 0.0;
    };
    EXPECT_EQ(swept("places_plate", 2), 118);
    EXPECT_EQ(swept("degree", 2), 472);
    EXPECT_EQ(swept("speed_factor", 0.5), 244);
    EXPECT_GE(swept("window_factor", 0), 236);
}

TEST(HoistExplain, NamesTheBottleneckAndTheConflict) {
    EXPECT_THAT(textOf(studyType().explain(hoistCase("mhedhbi-1-1-1"), storedSolution("mhedhbi-1-1-1"))),
                HasSubstr("Zinc in T16: 1,800 s of soak and 7.4 s to change carriers"));
    EXPECT_THAT(textOf(solvedBy("auto", hoistCase("tiny-infeasible")).reasons),
                HasSubstr("from step plate in plate on to step rinse"));
    const Candidate hurried = solvedBy("auto", changed(hoistCase("tiny"), "hoist_buffer", 100));
    EXPECT_EQ(hurried.status, Status::Infeasible);
    EXPECT_THAT(textOf(hurried.reasons), testing::AllOf(HasSubstr("Step clean"), HasSubstr("100 s to spare"),
                                                        testing::Not(HasSubstr("Step plate"))));
}

TEST(HoistSequence, RefutesThePublishedProgrammes) {
    for (const auto& [name, cause] :
         {std::pair("csa", "At its longest"), {"ga", "Move 7, of nickel"}, {"s1", "At its longest"}}) {
        const Candidate answer = solvedBy("sequence", hoistCase(std::string("mhedhbi-sequence-") + name));
        EXPECT_EQ(answer.status, Status::Infeasible);
        EXPECT_THAT(compactText(answer.solution["conflict"]), HasSubstr(cause));
    }
    EXPECT_THROW(solvedBy("sequence", hoistCase("tiny")), InputError);
    EXPECT_THROW(solvedBy("csa", hoistCase("two-hoists")), InputError);
}

TEST(HoistSequence, TimesWhatTheConstructionsFind) {
    const Json study = hoistCase("mhedhbi-1-1-1");
    for (const char* method : {"csa", "csa_sptf", "csa_lptf", "genetic", "choquet"}) {
        const Candidate found = test::solve(study, test::byWork(method, 3000));
        ASSERT_EQ(found.status, Status::Feasible) << method;
        EXPECT_EQ(solvedBy("sequence", changed(study, "sequence", found.solution["sequence"])).objective,
                  found.objective);
    }
}

TEST(HoistSequence, CrossesAsPublished) {
    const auto genes = [](std::string_view letters) {
        Sequence sequence;
        for (const char letter : letters) sequence.push_back({.recipe = letter});
        return sequence;
    };
    EXPECT_EQ(crossed(genes("BDAECGFH"), genes("ACDBFEHG"), 0, 2), genes("ADBECGFH"));
}

TEST(HoistRobustness, GivesTheReferenceFigures) {
    EXPECT_NEAR(choquetScore(0.913, 1.03, 1.06), 0.8748, 1e-4);
    EXPECT_NEAR(choquetScore(0.2992, 0.6617, 0.5448), 0.4131, 1e-4);
    const Line line = lineOf(hoistCase("mhedhbi-1-1-1"));
    const Schedule schedule = scheduleOf(line, storedSolution("mhedhbi-1-1-1"));
    const Indicators indicators = indicatorsOf(line, schedule);
    EXPECT_NEAR(indicators.travel, 744.7, 1e-3);
    EXPECT_NEAR(indicators.excessSoak, 3439.7, 1e-3);
    EXPECT_NEAR(indicators.choquet, 38.9726, 1e-3);
    const Robustness robustness = robustnessOf(line, schedule, {});
    EXPECT_NEAR(robustness.asGiven.points[0].cycleTime.value(), 1807.4, tolerance);
    EXPECT_FALSE(robustness.asGiven.points[1].cycleTime);
    EXPECT_NEAR(robustness.asGiven.breakdownFactor.value(), 0.9788, 1e-4);
    EXPECT_FALSE(robustness.tight.breakdownFactor);

    const Line fixed = lineOf(hoistCase("mhedhbi-fixed-rinses"));
    const Robustness brittle = robustnessOf(fixed, scheduleOf(fixed, storedSolution("mhedhbi-fixed-rinses")), {});
    EXPECT_NEAR(brittle.asGiven.breakdownFactor.value(), 1, 1e-4);
    EXPECT_NEAR(brittle.tight.points[0].cycleTime.value(), 1828, tolerance);
}

}  // namespace
}  // namespace shopwright::hoist
