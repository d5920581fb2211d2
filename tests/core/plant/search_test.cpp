#include "core/kinds/layout/floor/check/check.h"
#include "core/kinds/layout/floor/model/metres.h"
#include "core/kinds/layout/floor/propose.h"
#include "core/kinds/layout/floor/solve/aisles/aisle_moves.h"
#include "core/kinds/layout/floor/solve/aisles/cell_moves.h"
#include "core/kinds/layout/floor/solve/plant/exact_cost.h"
#include "core/kinds/layout/floor/solve/plant/tariff.h"
#include "core/kinds/layout/floor/tidy.h"
#include "core/search/annealing.h"
#include "core/study/checked_solve.h"
#include "tests/core/plant/helpers.h"
#include "tests/support/plants.h"

namespace shopwright::layout::floor {
namespace {

using namespace aisle_search;
using test::changed;

/// A small plant with a few of the optional rules, drawn by the seed.
Json variedPlant(std::uint64_t seed) {
    Random random(seed);
    Json study = test::generatedPlant(random.between(4, 9), 0.25, seed).set("unit", random.chance(0.5) ? 1 : 0.5);
    const double width = study["width"].number();
    const double height = study["height"].number();
    const auto addZone = [&study](const Json& zone) { study.set("zones", Json(study["zones"]).push(zone)); };
    const auto aisle = [](const char* direction, double x, double y, double w, double h) {
        return Json::object({{"type", "aisle"}, {"direction", direction}, {"x", x}, {"y", y}, {"w", w}, {"h", h}});
    };
    if (random.chance(0.4)) {
        const bool oneWay = random.chance(0.5);
        addZone(aisle(oneWay ? "east" : "both", 0, 0, width, 3));
        addZone(aisle(oneWay ? "south" : "both", width - 3, 0, 3, height));
        addZone(aisle(oneWay ? "west" : "both", 0, height - 3, width, 3));
        addZone(aisle(oneWay ? "north" : "both", 0, 0, 3, height));
    }
    if (random.chance(0.4)) {
        study = changed(study, "transports[1]",
                        Json::object({{"id", "other"},
                                      {"width", 1.5},
                                      {"speed", 1},
                                      {"cost_per_hour", 30},
                                      {"empty_share", 0.3},
                                      {"overhead", random.chance(0.5)}}));
        study = changed(study, "products[1].transport", "other");
    }
    if (random.chance(0.3))
        study = changed(changed(study, "cells[0].at", parseJson(R"({"x": 6.3, "y": 6.6})")), "cells[0].fixed", true);
    if (random.chance(0.3))
        study = changed(changed(study, "cells[1].access", "ports"), "cells[1].exit",
                        parseJson(R"({"side": "left", "offset": 1})"));
    if (random.chance(0.3)) study = changed(study, "cells[3].around_columns", false);
    if (random.chance(0.3)) study = changed(study, "doors[0].width", 4);
    if (random.chance(0.5))
        study = changed(
            study, "proximity[0]",
            Json::object({{"a", "C2"}, {"b", "C3"}, {"min", 12}, {"hard", random.chance(0.5)}, {"between", "edges"}}));
    if (random.chance(0.3))
        study = changed(changed(study, "cells[3].at", parseJson(R"({"x": 20.2, "y": 3})")), "cells[3].move_cost", 500);
    return study;
}

TEST(AisleSearch, ItsRunningCostIsHeldToTheChecker) {
    int legalPlans = 0;
    int exactPlans = 0;
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        SCOPED_TRACE(seed);
        const Floor floor = floorOf(variedPlant(seed));
        const Site site(floor, 0, 1, homesOf(floor));
        Random random(seed);
        CellMoves cellMoves(site, random);
        AisleMoves aisleMoves(site, random);
        PricedPlan plan(site, aisleMoves.randomStart());
        for (int move = 1; move <= 12'000; ++move) {
            const double faultPrice = site.pull * (1 + move / 600.0);
            const double limit = acceptanceLimit(random, site.pull * site.cellSize * 0.3);
            const double before = plan.score(faultPrice);
            if (PricedPlan trial = plan; move % 10 != 0) {
                plan.attempt(cellMoves.draw(plan), limit, faultPrice);
            } else if (aisleMoves.draw(plan, trial.edit()) && trial.reprice(before + limit, faultPrice)) {
                plan = trial;
            }
            ASSERT_LE(plan.score(faultPrice), before + limit + 1e-6);
            if (move % 50 != 0) continue;
            const PricedPlan afresh(site, plan.docking());
            ASSERT_EQ(plan.fault(), afresh.fault());
            ASSERT_NEAR(plan.cost(), afresh.cost(), 1e-7 * afresh.cost());
            if (move % 1000 != 0 || plan.fault() > 0) continue;

            const Evaluation evaluation = check(floor, {plan.layout()});
            ASSERT_EQ(sentencesOf(evaluation.violations), "");
            ASSERT_NEAR(*exactCost(floor, {plan.layout()}), *evaluation.objective, 1e-9 * *evaluation.objective);
            ASSERT_LE(leastPossibleCost(floor), *evaluation.objective);
            // A real vehicle may find a short cut that the middle lines do not have, but never a longer way.
            ASSERT_LE(*evaluation.objective, plan.cost() * 1.002) << compactText(solutionJson(floor, {plan.layout()}));
            ++legalPlans;
            exactPlans += plan.cost() <= *evaluation.objective * 1.01 ? 1 : 0;
        }
    }
    EXPECT_GT(legalPlans, 250);
    EXPECT_GT(exactPlans, legalPlans / 2);
}

TEST(AisleSearch, EveryMixOfRulesGetsALegalPlan) {
    for (std::uint64_t seed = 101; seed <= 125; ++seed) {
        const Json study = variedPlant(seed);
        const Candidate answer =
            test::solve(seed % 4 == 0 ? Json(study).erase("new_aisles").set("keep_to_aisles", false) : study,
                        test::byWork("auto", 120'000, seed));
        EXPECT_EQ(answer.status, Status::Feasible) << seed << sentencesOf(answer.reasons);
    }
}

TEST(AisleSearch, FindsTheCheapestPlacesOnARingAndRepeatsItself) {
    // Side by side with 1 m between them, the ports are 4 m apart along the aisle: 5 m each way.
    const Candidate answer = test::solve(ring(), test::byWork("auto", 50'000));
    EXPECT_NEAR(*answer.objective, 400, 1e-9);
    const Json plant = test::loadCase("plant/sheet-metal-16.json");
    const Candidate first = test::solve(plant, test::byWork("auto", 400'000));
    EXPECT_LT(first.objective.value(), 1.1 * 60'936);
    EXPECT_EQ(test::solve(plant, test::byWork("auto", 400'000)).solution, first.solution);
}

TEST(AisleSearch, KeepsToTheLimitsOnMovesFromToday) {
    const Json study = changed(studyType().starter(), "cells[0].move_cost", 10).set("max_moves", 2);
    const Candidate answer = test::solve(study, test::byWork("auto", 300'000));
    const Evaluation evaluation = studyType().check(study, answer.solution);
    EXPECT_EQ(figureOf(evaluation, "Moves"), 2);
    EXPECT_LT(*answer.objective, 0.95 * *studyType().check(study, studyType().today(study)).objective);
}

TEST(AisleSearch, ChangesTheLayoutBetweenPeriodsWhereThatPays) {
    const Json study = studyType().starter().set("periods", parseJson(R"([
        {"id": "Now", "flows": [{"from": "Goods in", "to": "Assembly", "rate": 50000}]},
        {"id": "Later", "flows": [{"from": "Assembly", "to": "Goods out", "rate": 50000}]}])"));
    const Json solution = test::solve(study, test::byWork("auto", 600'000)).solution;
    EXPECT_NE(solution["periods"]["Now"], solution["periods"]["Later"]);
    const Json steady = changed(solution, "periods.Now", solution["periods"]["Later"]);
    EXPECT_LT(*studyType().check(study, solution).objective, *studyType().check(study, steady).objective);
}

TEST(AisleSearch, OffersAlternativesAndJudgesScenarios) {
    const Json study = test::generatedPlant(10, 0.3).set(
        "scenarios",
        parseJson(
            R"([{"id": "Low", "probability": 0.5}, {"id": "High", "probability": 0.5, "demand": {"P1": 9000}}])"));
    SolveOptions options = test::byWork("auto", 600'000);
    options.alternatives = 2;
    const std::vector<Candidate> answers = solveStudy(studyType(), study, RunControl(options));
    EXPECT_GE(answers.size(), 2);
    EXPECT_EQ(answers.front().solution["scenario_best"].size(), 2);
}

TEST(AisleSearch, AnOldStudyInMetresIsStillPlacedFreely) {
    const Json study = inMetres(test::loadCase("layout/souilah-5-cells.json").set("unit", 0.5));
    const Candidate answer = test::solve(study, test::byWork("auto", 40'000'000));
    EXPECT_EQ(answer.objective, 120);
}

TEST(PlantDiagnosis, NamesWhatIsInTheWay) {
    const auto answerTo = [](const Json& study) { return test::solve(study, test::byWork("auto", 60'000)); };
    const Candidate wide = answerTo(changed(ring(), "transports[0].width", 3));
    EXPECT_EQ(wide.status, Status::Infeasible);
    EXPECT_EQ(wide.reasons.front().message.english(), "The forklift needs 3 m, but the widest aisle has 2 m.");
    EXPECT_THAT(wide.reasons.front().items, ::testing::Contains(Item{"zone", "top"}));

    const Json pinned = changed(changed(ring("one-way"), "cells[0].fixed", true), "cells[1].fixed", true);
    const Candidate deadEnd = answerTo(changed(pinned, "zones[2].direction", "east"));
    EXPECT_EQ(deadEnd.status, Status::Infeasible);
    EXPECT_THAT(sentencesOf(deadEnd.reasons), HasSubstr("top is a one-way dead end"));

    const Candidate unreached = answerTo(changed(pinned, "cells[0].at", parseJson(R"({"x": 4, "y": 3})")));
    EXPECT_EQ(unreached.status, Status::Infeasible);
    EXPECT_THAT(sentencesOf(unreached.reasons), HasSubstr("saw is on no aisle"));
    EXPECT_TRUE(answerTo(changed(pinned, "cells[0].at", parseJson(R"({"x": 4, "y": 4})"))).hasSolution());

    const Candidate crowded = answerTo(test::generatedPlant(12, 0.9));
    EXPECT_EQ(crowded.status, Status::Unknown);
    EXPECT_THAT(crowded.reasons.front().message.english(),
                ::testing::ContainsRegex("need about [0-9,]+ m² of the [0-9,]+ m²"));
    EXPECT_EQ(crowded.solution["placements"].size(), 12);
    EXPECT_THAT(sentencesOf(crowded.reasons), HasSubstr("In the nearest miss: "));
}

TEST(PlantTools, CellsAreProposedAtAislesAndTidyingKeepsItsAllowance) {
    const Json study =
        test::generatedPlant(6, 0.2)
            .erase("doors")
            .erase("products")
            .set(
                "flows",
                parseJson(
                    R"([{"from": "C1", "to": "C2", "rate": 90}, {"from": "C2", "to": "C3", "rate": 50}, {"from": "C4", "to": "C3", "rate": 10}])"));
    const Floor floor = floorOf(study);
    Layout layout = presentLayout(floor);
    while (const auto cell = nextCellToPlace(floor, layout)) layout = proposePlace(floor, layout, *cell).value();
    EXPECT_EQ(sentencesOf(check(floor, {layout}).violations), "");

    const Json plant = test::loadCase("plant/gearbox-20.json");
    const Candidate answer = test::solve(plant, test::byWork("auto", 200'000));
    const Tidied tidied = tidy(plant, answer.solution, 0.02, RunControl(test::byWork("auto", 1000)));
    const Evaluation after = studyType().check(plant, tidied.solution);
    EXPECT_TRUE(after.legal());
    EXPECT_NEAR(*after.objective, tidied.costAfter, 1e-6);
    EXPECT_LE(tidied.costAfter, 1.02 * *answer.objective);
    EXPECT_LT(tidied.jogsAfter - tidied.aisleEnds, tidied.jogsBefore);
}

}  // namespace

}  // namespace shopwright::layout::floor
