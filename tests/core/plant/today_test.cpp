#include "core/kinds/layout/floor/check/check.h"
#include "core/kinds/layout/floor/explain/saving.h"
#include "core/kinds/layout/floor/model/building/tracing.h"
#include "core/kinds/layout/floor/model/edit/setup.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/json.h"
#include "core/kinds/layout/floor/model/layouts.h"
#include "core/kinds/layout/floor/solve/plant/exact_cost.h"
#include "core/kinds/layout/floor/type.h"
#include "tests/support/studies.h"

namespace shopwright::layout::floor {
namespace {

using test::changed;

/// Nothing lies on the grid. The cells touch the aisle, each other, the office and the walls. The store is at the far
/// end from the door that feeds it.
Json plantOffTheGrid() {
    return parseJson(R"({"kind": "layout", "lengths": "metres", "unit": 0.5, "width": 60.3, "height": 19.4,
        "clearance": 1, "wall_clearance": 0.5, "currency": "EUR", "keep_to_aisles": true,
        "transports": [{"id": "forklift", "width": 3.5, "speed": 1, "cost_per_hour": 36}],
        "new_aisles": {"width": 3.5, "most": 2}, "today_aisles": [{"x": 0, "y": 7.7, "w": 60.3, "h": 3.5}],
        "zones": [{"id": "office", "x": 0, "y": 0, "w": 10.2, "h": 6}], "doors": [{"id": "dock", "x": 0, "y": 9.4}],
        "cells": [{"id": "saw", "w": 8.1, "h": 7.7, "access": "any_side", "today": {"x": 10.2, "y": 0}, "move_cost": 9000},
                  {"id": "mill", "w": 7.4, "h": 5.3, "access": "any_side", "today": {"x": 18.3, "y": 2.4}, "move_cost": 9000},
                  {"id": "store", "area": 60, "today": {"x": 52.2, "y": 11.2, "w": 8.1, "h": 8.2}, "move_cost": 3000}],
        "flows": [{"from": "dock", "to": "store", "rate": 1000}, {"from": "store", "to": "saw", "rate": 100},
                  {"from": "saw", "to": "mill", "rate": 100}]})");
}

PlanSurvey surveyOfToday(const Json& study) {
    const Floor floor = floorOf(study);
    return surveyPlan(floor, steadyPlan(floor, todayLayout(floor)));
}

std::vector<std::string> movedCells(const Json& study) {
    const Floor floor = floorOf(study);
    const Layout plan = planOf(floor, test::solve(study, test::byWork("auto", 150'000)).solution).front();
    std::vector<std::string> moved;
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        if (!standsAsToday(floor.cells[cell], plan[cell].value())) moved.push_back(floor.idOf(cell));
    }
    return moved;
}

TEST(Today, WhatOnlyTouchesBreaksNoRuleAndIsPricedAlongItsAisles) {
    const PlanSurvey today = surveyOfToday(plantOffTheGrid());
    for (const BrokenRule& rule : today.stages[0].broken) ADD_FAILURE() << rule.finding.message.english();
    // Between the middles of the cells it is 56.25, 42 and 7.75 m, and each end lies up to 1.75 m off the lane.
    EXPECT_NEAR(today.transports[0].metres / 2, 1000 * 58 + 100 * 45.5 + 100 * 11.25, 1200);
    EXPECT_FALSE(today.stages[0].hasLostTrips);
    EXPECT_FALSE(surveyOfToday(changed(plantOffTheGrid(), "cells[1].today.x", 17.6)).stages[0].broken.empty());
}

TEST(Today, ACellThatTheGridDocksToAnAisleIsOnIt) {
    const Json study = changed(changed(plantOffTheGrid(), "cells[1].h", 5.1), "cells[1].today.y", 2);
    EXPECT_FALSE(surveyOfToday(study).stages[0].hasLostTrips);
}

TEST(Today, OnlyAMoveThatPaysInTimeIsMade) {
    // Bringing the store to the dock saves some 1,100 EUR a year, and costs 3,000.
    EXPECT_EQ(movedCells(plantOffTheGrid()), std::vector<std::string>());
    EXPECT_EQ(movedCells(plantOffTheGrid().set("payback_periods", 4)), std::vector<std::string>{"store"});
}

TEST(Today, TheSolversPriceOfAPlanSpreadsItsMovesAsTheCheckerDoes) {
    const Json study = plantOffTheGrid().set("payback_periods", 4);
    const Floor floor = floorOf(study);
    const Plan plan = planOf(floor, test::solve(study, test::byWork("auto", 150'000)).solution);
    ASSERT_GT(surveyPlan(floor, plan).cost.moving, 0);
    EXPECT_NEAR(exactCost(floor, plan).value(), check(floor, plan).objective.value(), 1e-6);
}

TEST(Today, APlantThatStandsIsNotProvedImpossible) {
    const Json study = parseJson(R"({"kind": "layout", "lengths": "metres", "width": 20, "height": 8,
        "wall_clearance": 1, "cells": [{"id": "oven", "w": 9, "h": 8, "access": "any_side", "today": {"x": 0, "y": 0}}]})");
    ASSERT_TRUE(surveyOfToday(study).stages[0].broken.empty());
    EXPECT_TRUE(test::solve(study, test::byWork("auto", 5'000)).hasSolution());
}

TEST(Today, CellsThatOutgrowTheHallAreProvedImpossibleThoughOneStands) {
    const Json study = parseJson(R"({"kind": "layout", "lengths": "metres", "width": 20, "height": 8, "cells": [
        {"id": "oven", "w": 9, "h": 8, "access": "any_side", "today": {"x": 0, "y": 0}},
        {"id": "store", "area": 100, "access": "any_side"}]})");
    const Candidate result = test::solve(study, test::byWork("auto", 5'000));
    EXPECT_EQ(result.status, Status::Infeasible);
    EXPECT_THAT(result.reasons.at(0).message.english(), ::testing::HasSubstr("172 m², more than the 160 m²"));
}

TEST(Today, ASavingAgainstTripsThatHaveNoWayIsCalledAnEstimate) {
    const Json study = changed(plantOffTheGrid(), "today_aisles[0].w", 30);
    const Floor floor = floorOf(study);
    const Saving saving = savingOf(floor, surveyOfToday(changed(plantOffTheGrid(), "flows[0].rate", 1))).value();
    EXPECT_THAT(findingsOf(floor, saving).front().message.english(), ::testing::HasSubstr("estimate"));
}

TEST(Today, ARelayoutKeepsTheCellsOwnMoveCostsAndAislesOfAnotherWidth) {
    Json study = changed(changed(plantOffTheGrid(), "cells[1].move_cost", 0), "new_aisles.width", 4);
    const Floor floor = floorOf(study);
    study = withMovesPriced(study, floor, todayLayout(floor), Json::object({{"move_cost", 50}}));
    EXPECT_EQ(study["cells"][std::size_t{0}]["move_cost"], 9000);
    EXPECT_EQ(study["cells"][1]["move_cost"], 50);
    EXPECT_EQ(study["zones"][1]["type"], "aisle");
    EXPECT_TRUE(study["today_aisles"].isNull());
}

TEST(Today, ACellFromCadKeepsItsNameAndItsFigureWhateverATableSaysOfItsSize) {
    const auto box = [](const char* layer, double x, double y, double w, double h) {
        return CadOutline{layer, {{x, y}, {x + w, y}, {x + w, y + h}, {x, y + h}}, true};
    };
    const CadPlan plan{.outlines = {box("WALLS", 0, 0, 40, 30), box("CRANE", 0, 0, 20, 15), box("CELLS", 4, 3, 12, 9),
                                    box("AISLES", 0, 12, 40, 3)},
                       .labels = {{"TEXT", "Press", {10, 7}}, {"TEXT", "Crane 10 t", {18, 1}}},
                       .metresPerUnit = 1};
    const Json study = withCadPlan(studyType().blank(), plan, proposedTracing(plan)).study;
    EXPECT_EQ(idsOf(study["cells"]), std::vector<std::string>{"Press"});
    EXPECT_EQ(idsOf(study["zones"]), std::vector<std::string>{"Crane 10 t"});
    EXPECT_EQ(study["today_aisles"].size(), 1U);
    const Json press = study["cells"][std::size_t{0}];
    for (const Json& resized :
         {Json(press).set("w", 9).set("h", 12), Json(press).erase("w").erase("h").set("area", 100)}) {
        const Floor floor = floorOf(Json(study).set("cells", Json::array({resized})));
        EXPECT_EQ(footprint(floor.cells[0], floor.cells[0].today.value()), (Rect{8, 36, 24, 18}));
    }
}

}  // namespace
}  // namespace shopwright::layout::floor
