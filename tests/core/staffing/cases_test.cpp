#include <gmock/gmock.h>

#include <fstream>

#include "core/base/wording.h"
#include "core/kinds/staffing/flexibility.h"
#include "core/kinds/staffing/model/json.h"
#include "core/kinds/staffing/type.h"
#include "core/study/editing.h"
#include "tests/support/studies.h"

namespace shopwright::staffing {
namespace {

using test::byWork;
using test::changed;
using testing::HasSubstr;

constexpr std::int64_t ampleWork = 20'000'000;

Json example() {
    return test::loadCase("staffing/edi-example.json", "Two stations, ten articles");
}

Json thirdIteration() {
    return test::loadCase("staffing/edi-example.json", "Iteration 3 (Tables 7 and 8)");
}

std::string textOf(const std::vector<Finding>& findings) {
    std::string text;
    for (const Finding& finding : findings) text += finding.message.english() + '\n';
    return text;
}

std::vector<std::string> cellsOf(const std::string& row) {
    std::vector<std::string> cells(1);
    bool quoted = false;
    for (const char letter : row) {
        if (letter == '"') {
            quoted = !quoted;
        } else if (letter == ',' && !quoted) {
            cells.emplace_back();
        } else {
            cells.back() += letter;
        }
    }
    return cells;
}

TEST(StaffingCases, EveryExpectedCostIsMet) {
    std::ifstream file("tests/cases/staffing/expected.csv");
    std::string row;
    std::getline(file, row);
    int rows = 0;
    for (; std::getline(file, row); ++rows) {
        SCOPED_TRACE(row);
        const std::vector<std::string> cells = cellsOf(row);
        const Json study = test::loadCase("staffing/" + cells[0], cells[1]);
        EXPECT_EQ(test::problemsOf(study), "");
        const bool onlyBestFound = cells[4].starts_with("best found");
        const Candidate answer = test::solve(study, byWork(cells[2], onlyBestFound ? 3'000'000 : ampleWork));
        if (cells[4] == "infeasible") {
            EXPECT_EQ(answer.status, Status::Infeasible);
        } else if (onlyBestFound) {
            EXPECT_LE(answer.objective.value(), std::stod(cells[3]) + 1e-3);
        } else {
            EXPECT_EQ(answer.status, cells[4] == "optimal" ? Status::Optimal : Status::Feasible);
            EXPECT_NEAR(answer.objective.value(), std::stod(cells[3]), 1e-3);
        }
    }
    EXPECT_EQ(rows, 18);
}

TEST(StaffingCases, ThePublishedPlanHasThePublishedCosts) {
    const Json solution = test::solve(thirdIteration(), byWork("evaluate", 1)).solution;
    EXPECT_EQ(solution["costs"], parseJson(R"({"supply": 4080, "work_in_progress": 18120, "finished_stock": 0,
        "lateness": 0, "labour": 2224, "idle": 352, "disruption": 732, "total": 25508})"));
    EXPECT_EQ(solution["peak_crew"], Json(14));
    EXPECT_EQ(solution["first_supply"], Json(8));
    const ResultTable events = studyType().resultTables(example(), solution)[2];
    EXPECT_EQ(events.rows[1].cells, (std::vector<Json>{19, "A1 at P2, A2 at P1", "A1 at P1", 14, 0, 0}));
}

TEST(StaffingCases, AGivenPlanThatBreaksARuleIsInfeasible) {
    const Candidate answer = test::solve(changed(thirdIteration(), "max_crew", 13), byWork("evaluate", 1));
    EXPECT_EQ(answer.status, Status::Infeasible);
    EXPECT_EQ(answer.solution["violations"][0], Json("14 operators are needed on 19; the limit is 13."));
    EXPECT_THROW(static_cast<void>(test::solve(example(), byWork("evaluate", 1))), InputError);
}

TEST(StaffingCases, TheGeneticAlgorithmRepeatsAndListsItsRounds) {
    const Candidate answer = test::solve(example(), byWork("ga", ampleWork, 5));
    EXPECT_EQ(answer.status, Status::Feasible);
    EXPECT_GE(answer.objective, 24308);
    EXPECT_GE(answer.solution["iterations"].size(), 2U);
    EXPECT_EQ(test::solve(example(), byWork("ga", ampleWork, 5)).solution, answer.solution);
}

TEST(StaffingCases, AnInfeasibleStudyNamesTheArticleAndWhatWouldDo) {
    const Json study = changed(example(), "max_crew", 13);
    const std::string reasons = textOf(test::solve(study, byWork("auto", ampleWork)).reasons);
    EXPECT_THAT(reasons, HasSubstr("is the first article that cannot be on time"));
    EXPECT_THAT(reasons, HasSubstr("The least crew limit that would do is 14"));
    const std::string lead = "if allowed to every article, is ";
    ASSERT_THAT(reasons, HasSubstr(lead));
    const int late = std::stoi(reasons.substr(reasons.find(lead) + lead.size()));
    EXPECT_TRUE(test::solve(changed(study, "max_late", late), byWork("exact", ampleWork)).hasSolution());
    EXPECT_EQ(test::solve(changed(study, "max_late", late - 1), byWork("exact", ampleWork)).status, Status::Infeasible);
    EXPECT_THAT(textOf(test::solve(changed(study, "max_crew", 7), byWork("auto", ampleWork)).reasons),
                HasSubstr("A1 needs 8 operators at P2"));
}

TEST(StaffingCases, EachKindOfFlexibilityIsPriced) {
    const std::vector<Candidate> results = priceFlexibility(example(), RunControl(byWork("auto", ampleWork)));
    ASSERT_EQ(results.size(), 5U);
    EXPECT_NEAR(results[0].objective.value(), 24308, 1e-6);
    EXPECT_NEAR(results[1].objective.value(), 25282, 1e-6);
    EXPECT_NEAR(results[2].objective.value(), 28560, 1e-6);
    EXPECT_LE(results[4].objective.value(), 21426 + 1e-6);
}

TEST(StaffingCases, FlexibilityIsPricedAgainstTheBestPlanKnown) {
    const Candidate best = test::solve(example(), byWork("auto", ampleWork));
    const std::vector<Candidate> hurried = priceFlexibility(example(), RunControl(byWork("auto", 1)), {best});
    EXPECT_EQ(hurried.front().objective, best.objective);
}

TEST(StaffingCases, ALineWithTooManyModesForAProofStillGetsAPlanAndABound) {
    Json study = example().erase("supply").set("max_crew", 70).set("tolerance", 40);
    for (std::size_t index = 0; index < 12; ++index) {
        study.setAt(
            Path() / "stations" / index,
            Json::object(
                {{"id", std::to_string(index)}, {"workload", 20 + index}, {"min_duration", 3}, {"max_duration", 9}}));
    }
    const Candidate answer = test::solve(study, byWork("auto", 200'000));
    EXPECT_EQ(answer.status, Status::Feasible);
    EXPECT_GT(answer.bound, 0);
    EXPECT_LT(answer.objective, test::solve(study, byWork("auto", 1)).objective);
}

TEST(StaffingChecker, FindsEachBrokenRule) {
    const Json solution = test::solve(thirdIteration(), byWork("evaluate", 1)).solution;
    const auto faults = [](const Json& study, const Json& checked) {
        return textOf(checkSolution(studyType(), study, checked).violations);
    };
    const auto ofStudy = [&](std::string_view path, const Json& value) {
        return faults(changed(example(), path, value), solution);
    };
    const auto ofPlan = [&](std::string_view path, const Json& value) {
        return faults(example(), changed(solution, path, value));
    };
    EXPECT_EQ(faults(example(), solution), "");
    EXPECT_THAT(ofStudy("earliest_start", 12), HasSubstr("A1 starts on 11, before"));
    EXPECT_THAT(ofStudy("supply.first", 12), HasSubstr("its material arrives on 12"));
    EXPECT_THAT(ofStudy("articles[0].due", 24), HasSubstr("A1 is finished on 27, but must be by 26"));
    EXPECT_THAT(ofPlan("articles[0].operations[1].start", 20), HasSubstr("cannot wait between stations"));
    EXPECT_THAT(ofPlan("articles[0].operations[1].duration", 7), HasSubstr("not an allowed duration"));
    EXPECT_THAT(ofPlan("articles[0].operations[1].duration", 9), HasSubstr("A1 frees its position only on 28"));
    EXPECT_THAT(ofPlan("articles[0].delivery", 26), HasSubstr("after its delivery on 26"));
    EXPECT_THAT(ofPlan("articles[0].delivery", 31), HasSubstr("outside its window"));
    EXPECT_THAT(ofPlan("articles[0].operations[0].crew", 5), HasSubstr("misstates a crew of A1"));
    EXPECT_THAT(ofPlan("costs.idle", 0), HasSubstr("misstates the cost"));
    EXPECT_THAT(faults(changed(example(), "stations[1].positions", 2),
                       changed(solution, "articles[0].operations[1].duration", 30)),
                HasSubstr("A2 overtakes A1 at P2"));
}

TEST(StaffingInput, EachErrorIsAtItsField) {
    for (const auto& [path, value] : std::vector<std::pair<std::string, Json>>{{"stations[0].durations", Json::array()},
                                                                               {"stations[0].durations[1]", 2.5},
                                                                               {"stations[1].workload", 0},
                                                                               {"stations[1].id", "P1"},
                                                                               {"stations[0].positions", 0},
                                                                               {"articles[2].due", nullptr},
                                                                               {"articles[2].latest", 3},
                                                                               {"articles[1].workload.P9", 4},
                                                                               {"supply.interval", -1},
                                                                               {"costs.unpaid_periods", 2},
                                                                               {"crew_rounding", "down"},
                                                                               {"plan.A3.durations.P2", nullptr},
                                                                               {"earliest_start", -1}}) {
        EXPECT_THAT(test::problemsOf(changed(thirdIteration(), path, value)), HasSubstr(path + ": "));
    }
}

TEST(StaffingInput, TablesWriteBackWhatTheyRead) {
    for (const Json& study : {thirdIteration(), test::loadCase("staffing/rail-car-line.json")}) {
        for (const Table& table : studyType().form(study).tables)
            EXPECT_EQ(table.write(study, rowValues(table, study)), study);
    }
    const Table articles = tableNamed(studyType().form(example()), "articles");
    std::vector<Json> rows = rowValues(articles, example());
    rows[3].setAt(Path::parse("workloads[1]"), 70);
    EXPECT_EQ(articles.write(example(), rows), changed(example(), "articles[3].workload.P2", 70));
}

}  // namespace
}  // namespace shopwright::staffing
