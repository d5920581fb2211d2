#include <gmock/gmock.h>

#include "core/catalog/open_project.h"
#include "core/kinds/line/model/json.h"
#include "core/kinds/line/model/machine_types.h"
#include "core/kinds/line/shortest_cycle.h"
#include "core/kinds/line/solve/generate.h"
#include "core/kinds/line/type.h"
#include "tests/core/line/enumeration.h"
#include "tests/support/studies.h"

namespace shopwright::line {
namespace {

using testing::HasSubstr;

constexpr std::int64_t enoughWork = 2'000'000;

std::vector<Candidate> allOptima(const Json& study, const std::string& method) {
    SolveOptions options = test::byWork(method, enoughWork);
    options.alternatives = 50;
    return solveStudy(studyType(), study, RunControl(options));
}

std::string reasonsOf(const Json& study) {
    const Candidate answer = test::solve(study, test::byWork("auto", enoughWork));
    EXPECT_EQ(answer.status, Status::Infeasible);
    EXPECT_EQ(answer.solution["reasons"].size(), answer.reasons.size());
    return compactText(answer.solution);
}

TEST(LineCases, EveryExactMethodFindsAllOptimaOfTheSmallCases) {
    using Known = std::vector<std::pair<double, std::size_t>>;  // no optima: infeasible
    const std::map<std::string, Known> files{{"five-hole-mobile-table", {{40, 2}}},
                                             {"small-examples", {{14, 6}, {14, 4}, {26, 3}, {24, 1}}},
                                             {"five-hole-variants", {{26, 1}, {0, 0}, {40, 2}, {40, 6}, {30, 3}}},
                                             {"edge-cases", {{14, 1}, {14, 2}, {12, 1}, {24, 6}, {14, 2}, {0, 0}}},
                                             {"part-three-features", {{28, 12}, {28, 12}}}};
    for (const auto& [file, known] : files) {
        const std::vector<Study> studies = openProject("tests/cases/line/" + file + ".json").project.studies;
        ASSERT_EQ(studies.size(), known.size());
        for (std::size_t index = 0; index < known.size(); ++index) {
            EXPECT_EQ(test::problemsOf(studies[index].data), "");
            for (const char* method : {"auto", "graph", "mip", "sat", "beam"}) {
                SCOPED_TRACE(studies[index].name() + " by " + method);
                const auto [cost, optima] = known[index];
                const std::vector<Candidate> found = allOptima(studies[index].data, method);
                EXPECT_EQ(found.back().status, optima > 0 ? Status::Optimal : Status::Infeasible);
                EXPECT_EQ(found.back().objective.value_or(0), cost);
                EXPECT_EQ(found.size(), std::max<std::size_t>(optima, 1));
            }
        }
    }
}

TEST(LineCases, FiveHolePartHasThePublishedHeads) {
    const Json solution = allOptima(test::loadCase("line/five-hole-mobile-table.json"), "graph").front().solution;
    EXPECT_EQ(solution["station_count"], Json(3));
    EXPECT_EQ(solution["block_count"], Json(5));
    EXPECT_NEAR(solution["cycle_time"].number(), 3.137, 5e-4);
    const Json& boring = solution["stations"][2]["blocks"];
    EXPECT_EQ(boring[0]["operations"], Json::array({"2", "4", "6"}));
    EXPECT_EQ(boring[0]["head"], Json("left"));
    EXPECT_NEAR(boring[0]["time"].number(), 2.209, 5e-4);
    EXPECT_NEAR(boring[1]["time"].number(), 1.307, 5e-4);
}

TEST(LineCases, EveryMethodFindsTheCrankcase) {
    for (const Method& method : studyType().description().methods) {
        const Candidate answer = test::solve(test::loadCase("line/crankcase.json"), test::byWork(method.name, 20'000));
        EXPECT_EQ(answer.objective, 49'000) << method.name;
        EXPECT_EQ(answer.status, Status::Optimal) << method.name;
    }
}

TEST(LineCases, GeneratedCasesAreProved) {
    const std::map<std::string, double> optima{{"random-25-os25", 28}, {"random-25-os60", 46},  {"random-50-os25", 56},
                                               {"random-50-os60", 72}, {"random-100-os25", 70}, {"random-100-os60", 88},
                                               {"features-10", 45},    {"features-20", 79},     {"features-30", 79},
                                               {"features-40", 113},   {"rotary-60", 94},       {"mobile-30", 42},
                                               {"parallel-60", 62},    {"mixed-40", 48}};
    for (const auto& [name, optimum] : optima) {
        const Candidate answer =
            test::solve(test::loadCase("line/" + name + ".json"), test::byWork("auto", enoughWork));
        EXPECT_EQ(answer.status, Status::Optimal) << name;
        EXPECT_EQ(answer.objective, optimum) << name;
    }
}

TEST(LineMethods, CutShortTheyClaimNothingFalseAndRepeat) {
    const Json study = test::loadCase("line/random-50-os60.json");
    for (const Method& method : studyType().description().methods) {
        for (const int work : {1, 60, 900}) {
            SCOPED_TRACE(method.name + std::to_string(work));
            const Candidate answer = test::solve(study, test::byWork(method.name, work, 7));
            EXPECT_NE(answer.status, Status::Infeasible);
            EXPECT_LE(answer.bound.value_or(0), 72);
            EXPECT_GE(answer.objective.value_or(72), 72);
            EXPECT_EQ(answer.solution, test::solve(study, test::byWork(method.name, work, 7)).solution);
        }
    }
}

TEST(LineMethods, TwoThreadsProveTheSame) {
    for (std::uint64_t seed = 0; seed < seedCount(20); ++seed) {
        const Json study = seed % 2 == 0 ? wildStudy(14, seed / 2) : wildBalancing(30, seed);
        SolveOptions options = test::byWork("auto", enoughWork);
        const Candidate alone = test::solve(study, options);
        options.threads = 2;
        const Candidate together = test::solve(study, options);
        EXPECT_EQ(together.status, alone.status) << seed;
        EXPECT_EQ(together.objective, alone.objective) << seed;
    }
}

TEST(LineMethods, AStopBeforeTheStartGivesNoVerdict) {
    std::stop_source stop;
    stop.request_stop();
    for (const Method& method : studyType().description().methods) {
        const RunControl control(test::byWork(method.name, enoughWork), stop.get_token());
        EXPECT_EQ(solveStudy(studyType(), test::loadCase("line/crankcase.json"), control).front().status,
                  Status::Unknown);
    }
}

TEST(LineMethods, HeuristicsRefuseOtherMachines) {
    EXPECT_THAT(
        [] { static_cast<void>(test::solve(test::loadCase("line/rotary-60.json"), test::byWork("grasp", 10))); },
        testing::ThrowsMessage<InputError>(HasSubstr("only transfer lines with sequential activation")));
}

TEST(LineDiagnosis, NamesTheOperationsTheRulesAndTheCure) {
    const std::string ruled = reasonsOf(test::loadCase("line/edge-cases.json", "Inclusion against precedence"));
    EXPECT_THAT(ruled, HasSubstr("must share a station"));
    EXPECT_THAT(ruled, HasSubstr("separate stations"));
    EXPECT_THAT(ruled, HasSubstr("Dropping same-station rules would do"));

    const Json fiveHole = test::loadCase("line/five-hole-mobile-table.json");
    EXPECT_THAT(reasonsOf(test::changed(fiveHole, "cycle_time", 3.1)),
                HasSubstr("A longer cycle time would do: there is a line that takes 3.13"));
    EXPECT_THAT(reasonsOf(test::changed(fiveHole, "cycle_time", 2)), HasSubstr("Operation 2 takes 2.4092 min"));
    const Json cramped = test::changed(fiveHole, "max_stations", 2);
    EXPECT_THAT(reasonsOf(cramped), HasSubstr("Allowing more stations would do"));
    EXPECT_EQ(test::solve(cramped, test::byWork("auto", enoughWork)).reasons.front().items.size(), 3U);
}

TEST(LineExplanation, NamesTheBottleneckAndTheHeadsThatCannotMerge) {
    const Json study = test::loadCase("line/crankcase.json");
    std::string text;
    for (const Finding& finding :
         studyType().explain(study, test::solve(study, test::byWork("auto", enoughWork)).solution))
        text += finding.message.english();
    EXPECT_THAT(text, HasSubstr("sets the cycle: 0.3772 min of the 0.38 min allowed"));
    EXPECT_THAT(text, HasSubstr("at least 8 heads are needed"));
}

TEST(LineGenerators, GiveTheSameSolvableStudyForASeed) {
    for (int variant = 0; variant < 5; ++variant) {
        const RandomRecipe recipe{.machine = machines[std::max(0, variant - 2)],
                                  .activation = static_cast<Activation>(variant % 3)};
        const Json study = randomStudy(recipe, 3);
        EXPECT_EQ(study, randomStudy(recipe, 3));
        EXPECT_NE(study["operations"], randomStudy(recipe, 4)["operations"]);
        EXPECT_EQ(test::problemsOf(study), "");
        EXPECT_EQ(test::solve(study, test::byWork("auto", enoughWork)).status, Status::Optimal) << variant;
    }
    EXPECT_EQ(featureStudy(20, 1), featureStudy(20, 1));
    EXPECT_EQ(test::solve(featureStudy(20, 1), test::byWork("auto", enoughWork)).status, Status::Optimal);
}

TEST(LineMachines, AStudyMovesToEveryMachine) {
    const Json fiveHole = test::loadCase("line/five-hole-mobile-table.json");
    EXPECT_EQ(onMachine(fiveHole, Machine::RotaryTable)["operations"],
              test::loadCase("line/five-hole-variants.json", "Rotary table")["operations"]);
    for (const Json& study : {fiveHole, studyType().starter(), test::loadCase("line/crankcase.json"),
                              test::loadCase("line/mobile-30.json")}) {
        for (const Machine first : machines) {
            for (const Machine second : machines) {
                const Json moved = onMachine(onMachine(study, first), second);
                ASSERT_EQ(test::problemsOf(moved), "");
                EXPECT_EQ(studyOf(moved).rules.machine, second);
            }
        }
    }
    Json manySided = test::loadCase("line/crankcase.json");
    for (std::size_t index = 0; index < 5; ++index)
        manySided.setAt(Path() / "operations" / index / "face", std::to_string(index));
    EXPECT_THAT([&] { static_cast<void>(onMachine(manySided, Machine::MobileTable)); },
                testing::ThrowsMessage<InputError>(HasSubstr("at most four sides")));
}

TEST(LineShortestCycle, IsReachedAndNothingFasterExists) {
    int found = 0;
    for (std::uint64_t seed = 0; seed < seedCount(40); ++seed) {
        const Json study = wildStudy(5, seed);
        const Budget budget = seed % 2 == 0 ? Budget{.cost = 30} : Budget{.stations = 2};
        const ShortestCycle result = shortestCycle(study, budget, RunControl(test::byWork("auto", enoughWork)));
        ASSERT_TRUE(result.proven) << seed;
        LineStudy faster = studyOf(study);
        faster.rules.cycleTime = result.candidate ? result.candidate->solution["cycle_time"].number() - 1e-4 : 1e6;
        faster.rules.maxStations = std::min(faster.rules.maxStations, budget.stations.value_or(noLimit));
        const auto cost = enumerateLines(faster).cost;
        EXPECT_TRUE(!cost || *cost > budget.cost.value_or(1e9)) << seed;
        if (!result.candidate) continue;
        ++found;
        EXPECT_LE(*result.candidate->objective, budget.cost.value_or(1e9));
        EXPECT_LE(result.candidate->solution["station_count"].integer(), budget.stations.value_or(noLimit));
    }
    EXPECT_GT(found, 10);
}

}  // namespace
}  // namespace shopwright::line
