#include <gmock/gmock.h>

#include "core/kinds/layout/floor/check/check.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/json.h"
#include "core/kinds/layout/floor/tidy.h"
#include "core/kinds/layout/floor/type.h"
#include "tests/core/layout/floor_studies.h"
#include "tests/core/layout/machine_studies.h"

namespace shopwright::layout::floor {
namespace {

using test::byWork;
using test::changed;
using test::twoCells;
using test::whyInfeasible;
using testing::HasSubstr;

/// Every layout of two cells.
std::vector<Layout> allPairs(const Floor& floor) {
    std::array<std::vector<Placement>, 2> alone;
    for (const int cell : {0, 1}) {
        for (int code = 0; code < floor.width * floor.height * 8; ++code) {
            Layout layout{{std::nullopt, std::nullopt}};
            layout[cell] = {code / 8 % floor.width, code / 8 / floor.width, code % 4 * 90, code % 8 >= 4};
            if (surveyLayout(floor, layout).broken.size() == 1) alone[cell].push_back(*layout[cell]);
        }
    }
    std::vector<Layout> layouts;
    for (const Placement& first : alone[0]) {
        for (const Placement& second : alone[1]) layouts.push_back({{first, second}});
    }
    return layouts;
}

std::optional<double> cheapestOf(const Floor& floor, const std::vector<Plan>& plans) {
    std::vector<Evaluation> evaluations;
    for (const Plan& plan : plans) evaluations.push_back(check(floor, plan));
    return test::leastOf(evaluations);
}

// Souilah (1994) reports 266 for the five cells, from annealing; 240 is our own figure, by branch and bound.
TEST(FloorSolve, ProvesTheOptimaOfTwoAndOfFiveCells) {
    for (const std::string method : {"auto", "exact"}) {
        const Candidate two = test::solve(twoCells(), byWork(method, 10'000'000));
        EXPECT_EQ(two.objective, 28);
        EXPECT_EQ(two.status, Status::Optimal);
    }
    const Candidate five = test::solve(test::loadCase("layout/souilah-5-cells.json"), byWork("auto", 100'000'000));
    EXPECT_EQ(five.objective, 240);
    EXPECT_EQ(five.status, Status::Optimal);
}

TEST(FloorSolve, ExactAgreesWithEnumeration) {
    Random random(3);
    int infeasible = 0;
    for (int trial = 0; trial < 60; ++trial) {
        Json study = test::randomHall(random, 2, 7, 5);
        if (trial % 3 == 0) {
            study = changed(study, "cells[0].at", Json::object({{"x", 2}, {"y", 2}}));
            study = changed(changed(study, "cells[0].move_cost", 4), "cells[0].move_cost_per_unit", 1);
            if (trial % 2 == 0) study.set("move_budget", 5);
        }
        const Floor floor = floorOf(study);
        std::vector<Plan> plans;
        for (const Layout& layout : allPairs(floor)) plans.push_back({layout});
        const std::optional<double> least = cheapestOf(floor, plans);
        const Candidate answer = test::solve(study, byWork("exact", 60'000));
        ASSERT_EQ(answer.status, least ? Status::Optimal : Status::Infeasible) << compactText(study);
        ASSERT_NEAR(answer.objective.value_or(0), least.value_or(0), 1e-9) << compactText(study);
        infeasible += least ? 0 : 1;
    }
    EXPECT_GT(infeasible, 2);
    EXPECT_LT(infeasible, 45);
}

TEST(FloorSolve, PlansPeriodsAsEnumerationDoes) {
    Json study = parseJson(R"({"kind":"layout","width":8,"height":3,"clearance":1,
        "doors":[{"id":"west","x":0,"y":1},{"id":"east","x":7,"y":1}],
        "cells":[{"id":"A","w":1,"h":1,"rotations":[0,180],"move_cost":3,"move_cost_per_unit":1,"at":{"x":3,"y":1}},
                 {"id":"B","w":2,"h":1,"rotations":[0],"move_cost":5}],
        "flows":[{"from":"A","to":"B","rate":1}],
        "periods":[{"id":"T1","flows":[{"from":"west","to":"A","rate":6}]},
                   {"id":"T2","weight":2,"flows":[{"from":"east","to":"A","rate":5}]}]})");
    for (const auto& [limit, value] : {std::pair("max_moves", 2), {"max_moves", 1}, {"move_budget", 9}}) {
        const Json limited = changed(study, limit, value);
        const Floor floor = floorOf(limited);
        std::vector<Plan> plans;
        const std::vector<Layout> layouts = allPairs(floor);
        for (const Layout& first : layouts) {
            for (const Layout& second : layouts) plans.push_back({{first, second}});
        }
        const Candidate exact = test::solve(limited, byWork("exact", 500'000));
        EXPECT_EQ(exact.status, Status::Optimal);
        EXPECT_EQ(exact.objective, cheapestOf(floor, plans));
        SolveOptions options = byWork("anneal", 1'500'000);
        for (options.seed = 1; options.seed <= 4; ++options.seed)
            EXPECT_EQ(test::solve(limited, options).objective, exact.objective) << limit << ' ' << value;
    }
}

TEST(FloorSolve, EveryMethodGivesCheckedAnswersOnRandomHalls) {
    Random random(11);
    int solved = 0;
    for (int trial = 0; trial < 40; ++trial) {
        const Json study = test::randomHall(random, 9, 22, 16);
        const Candidate annealed = test::solve(study, byWork("anneal", 150'000));
        solved += annealed.hasSolution() ? 1 : 0;
        for (const std::string method : {"construct", "souilah"}) {
            const Candidate other = test::solve(study, byWork(method, 400));
            if (other.hasSolution()) {
                EXPECT_LE(annealed.objective.value_or(1e9), other.objective) << compactText(study);
            }
        }
    }
    EXPECT_GT(solved, 32);
}

TEST(FloorSolve, ALargeHallStartsFromALayoutWithShortTrips) {
    Json study = parseJson(R"({"kind": "layout", "width": 130, "height": 130})");
    Random random(5);
    for (std::size_t cell = 0; cell < 150; ++cell) {
        const std::string id = std::to_string(cell);
        study.setAt(Path() / "cells" / cell,
                    Json::object({{"id", id}, {"w", random.between(3, 8)}, {"h", random.between(3, 8)}}));
        if (cell > 0)
            study.setAt(Path() / "flows" / (cell - 1),
                        Json::object({{"from", std::to_string(cell - 1)}, {"to", id}, {"rate", 1}}));
    }
    EXPECT_LT(*test::solve(study, byWork("auto", 400)).objective,
              *test::solve(study, byWork("construct", 400)).objective / 2);
}

TEST(FloorSolve, RepeatsExactlyAndOffersLayoutsThatDiffer) {
    const Json study = test::loadCase("layout/gearbox-plant-20.json");
    SolveOptions options = byWork("auto", 3'000'000);
    options.alternatives = 3;
    const std::vector<Candidate> found = solveStudy(studyType(), study, RunControl(options));
    ASSERT_EQ(found.size(), 4U);
    EXPECT_LT(found[0].objective, 23'500);
    EXPECT_EQ(test::solve(study, options).solution, found[0].solution);
    const Floor floor = floorOf(study);
    const Layout best = planOf(floor, found[0].solution)[0];
    for (std::size_t other = 1; other < found.size(); ++other) {
        const Layout layout = planOf(floor, found[other].solution)[0];
        int elsewhere = 0;
        for (int cell = 0; cell < 20; ++cell)
            elsewhere += centreDistance(*rectOf(floor, best, cell), *rectOf(floor, layout, cell)) > 8;
        EXPECT_GE(elsewhere, 5);
    }
}

TEST(FloorSolve, RelayoutKeepsToItsLimitsAndListsTheMoves) {
    const Json study = test::loadCase("layout/gearbox-relayout.json");
    for (const auto& [limit, value] : {std::pair("max_moves", 3), {"move_budget", 1500}}) {
        const Json limited = changed(study, limit, value);
        const Candidate answer = test::solve(limited, byWork("auto", 1'000'000));
        EXPECT_LT(answer.objective, 39'000);
        const std::vector<ResultTable> tables = studyType().resultTables(limited, answer.solution);
        ASSERT_EQ(tables.back().title, "Moves");
        const std::vector<Json>& total = tables.back().rows.back().cells;
        EXPECT_NEAR(total[5].number() - total[4].number(), 39'808 - *answer.objective, 1e-6);
        EXPECT_THAT(studyType().explain(limited, answer.solution).front().message.english(),
                    HasSubstr("Against the layout as it stands"));
    }
}

TEST(FloorSolve, SaysWhyThereIsNoLayout) {
    EXPECT_THAT(whyInfeasible(changed(twoCells(), "cells[0].w", 9)), HasSubstr("saw (9 by 2 m) fits nowhere"));
    Json crowded = twoCells();
    for (const char* id : {"a", "b", "c", "d"})
        crowded.set("cells", Json(crowded["cells"]).push(changed(crowded["cells"][0], "id", id)));
    EXPECT_THAT(whyInfeasible(crowded), HasSubstr("The cells to be placed need 36 m²"));
    EXPECT_THAT(whyInfeasible(changed(twoCells(), "zones[0]", parseJson(R"({"id":"wall","x":8,"y":0,"w":1,"h":6})"))),
                testing::AllOf(HasSubstr("no way"), HasSubstr("the door out")));
    EXPECT_THAT(whyInfeasible(changed(twoCells(), "proximity", parseJson(R"([
        {"a":"saw","b":"mill","min":6,"hard":true},{"a":"mill","b":"saw","max":5,"hard":true}])"))),
                HasSubstr("saw and mill must be at least 6 m and at most 5 m apart"));
    EXPECT_THAT(whyInfeasible(changed(twoCells(), "proximity", parseJson(R"([{"a":"saw","b":"mill","min":7,"hard":true},
        {"a":"mill","b":"in","max":3,"hard":true},{"a":"in","b":"saw","max":3,"hard":true}])"))),
                HasSubstr("along saw - in - mill keep them within 6 m"));
    EXPECT_THAT(whyInfeasible(changed(changed(twoCells(), "cells[0].at.x", 6), "max_moves", 0)),
                HasSubstr("saw cannot stay"));
    EXPECT_THAT(whyInfeasible(changed(changed(twoCells(), "cells[0].at.x", 0), "cells[0].fixed", true)),
                HasSubstr("saw overlaps in"));
}

TEST(FloorSolve, AnswersEmptyAndOneCellStudies) {
    const Json empty = parseJson(R"({"kind":"layout","width":5,"height":5,"cells":[]})");
    for (const Json& study : {empty, changed(empty, "cells[0]", parseJson(R"({"id":"A","w":2,"h":2})"))}) {
        for (const Method& method : studyType().description().methods) {
            if (method.name == "evaluate") continue;
            EXPECT_EQ(test::solve(study, byWork(method.name, 10'000)).objective, 0) << method.name;
        }
    }
}

TEST(FloorSolve, ScenariosAreCostedOneByOne) {
    const Json study =
        changed(twoCells(), "scenarios", parseJson(R"([{"id":"low","probability":0.5,"demand":{"shaft":20}},
        {"id":"high","probability":0.5,"demand":{"shaft":60}}])"));
    const Candidate answer = test::solve(study, byWork("auto", 1'000'000));
    EXPECT_EQ(answer.objective, 28);
    const ResultTable table = studyType().resultTables(study, answer.solution).back();
    EXPECT_EQ(table.rows.at(1).cells, (std::vector<Json>{"high", 0.5, 42, 42, 0}));
    EXPECT_THAT(studyType().explain(study, answer.solution).back().message.english(), HasSubstr("In 2 of 2 scenarios"));
}

TEST(FloorTidy, StraightensAislesWithinTheAllowance) {
    const Json study = test::loadCase("layout/machinery-plant-60.json");
    const Candidate annealed = test::solve(study, byWork("anneal", 1'500'000));
    const Tidied tidied = tidy(study, annealed.solution, 0.02, RunControl(byWork("", 1'500'000)));
    const Evaluation evaluation = studyType().check(study, tidied.solution);
    EXPECT_TRUE(evaluation.legal());
    EXPECT_EQ(evaluation.objective, tidied.costAfter);
    EXPECT_LE(tidied.costAfter, 1.02 * *annealed.objective + 1e-6);
    EXPECT_LT(2 * tidied.jogsAfter, tidied.jogsBefore) << tidied.summary.english();
}

}  // namespace
}  // namespace shopwright::layout::floor
