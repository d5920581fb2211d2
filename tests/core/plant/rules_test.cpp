#include "core/catalog/save_project.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/metres.h"
#include "core/platform/files.h"
#include "tests/core/plant/helpers.h"

namespace shopwright::layout::floor {
namespace {

using test::changed;

std::string brokenIn(const Json& study) {
    return sentencesOf(evaluated(study).violations);
}

TEST(PlantCost, TheRingsCostWhatIsWorkedOutByHand) {
    EXPECT_NEAR(*test::solve(ring("one-way"), test::byWork("evaluate", 1)).objective, 760, 1e-9);
    EXPECT_NEAR(*test::solve(ring(), test::byWork("evaluate", 1)).objective, 460, 1e-9);
    const Evaluation evaluation = evaluated(ring("one-way"));
    EXPECT_EQ(evaluation.figures.front().unit, "EUR a year");
    EXPECT_NEAR(figureOf(evaluation, "Driving"), 460, 1e-9);
    EXPECT_NEAR(figureOf(evaluation, "Handling"), 300, 1e-9);
    EXPECT_NEAR(figureOf(evaluation, "Distance"), 46, 1e-9);
    EXPECT_NEAR(figureOf(evaluation, "Needed, forklift"), 760.0 / 36 / 1760, 1e-9);
}

TEST(PlantRules, AMessageGivesTheTrueGap) {
    const Json study =
        parseJson(R"({"kind": "layout", "lengths": "metres", "unit": 0.5, "width": 20, "height": 10, "clearance": 1,
        "cells": [{"id": "A", "w": 3.2, "h": 2, "at": {"x": 2, "y": 2}}, {"id": "B", "w": 2, "h": 2, "at": {"x": 6, "y": 2}}]})");
    EXPECT_THAT(brokenIn(study), testing::HasSubstr("A is 0.8 m from B; it needs 1 m."));
    EXPECT_THAT(
        brokenIn(changed(study, "cells[1].at.x", 6.3)),
        testing::HasSubstr("A is 1.1 m from B, which is too near once both are rounded out to the grid of 0.5 m."));
}

TEST(PlantCost, LayoutsPricedByAnotherProgramCostTheSameHere) {
    for (const auto& [name, cost] : {std::pair<std::string, double>{"gearbox-20", 75'613.0},
                                     {"sheet-metal-16", 60'935.69},
                                     {"machinery-60", 172'617.07}}) {
        const Evaluation evaluation =
            studyType().check(test::loadCase("plant/" + name + ".json"),
                              parseJson(readFile("tests/cases/plant/solutions/" + name + ".json")));
        EXPECT_EQ(sentencesOf(evaluation.violations), "");
        EXPECT_NEAR(*evaluation.objective, cost, 0.005) << name;
    }
}

TEST(PlantCost, ATripsCostChangesMoneyButNeitherTripsNorHours) {
    const Json plain =
        ring().erase("flows").set("products", parseJson(R"([{"id": "P", "demand": 1000, "route": ["saw", "mill"]}])"));
    const Evaluation dear = evaluated(changed(plain, "products[0].cost", 3));
    EXPECT_NEAR(*dear.objective, 3 * 460, 1e-9);
    for (const char* label : {"Hours, forklift", "Distance", "Mean trip"})
        EXPECT_EQ(figureOf(dear, label), figureOf(evaluated(plain), label)) << label;
}

TEST(PlantCost, ACranePassesOverEverything) {
    // From the saw's port at (4, 1) to the mill's at (11, 1), and half the time back.
    const Json crane =
        parseJson(R"([{"id": "crane", "overhead": true, "speed": 0.5, "cost_per_hour": 36, "empty_share": 0.5}])");
    EXPECT_NEAR(*evaluated(ring("one-way").set("transports", crane)).objective, 1000 * 7 * 1.5 / 0.5 / 100, 1e-9);
}

TEST(PlantCost, OnlyFloorThatNoGivenAisleCoversIsPaidFor) {
    const Json study = ring()
                           .set("new_aisles", parseJson(R"({"width": 2, "most": 1, "cost_per_m2": 10})"))
                           .set("aisles", parseJson(R"([{"x": 7, "y": 0, "w": 2, "h": 10}])"));
    EXPECT_EQ(brokenIn(study), "");
    EXPECT_NEAR(figureOf(evaluated(study), "Aisles"), 10 * 2 * 6, 1e-9);
    EXPECT_THAT(brokenIn(changed(study, "aisles[0].w", 3)), HasSubstr("Aisle 1 is 3 m wide, not 2 m"));
    EXPECT_THAT(brokenIn(changed(study, "aisles[0].x", 5)), HasSubstr("saw overlaps Aisle 1"));
    EXPECT_THAT(brokenIn(changed(study, "new_aisles.most", 0)), HasSubstr("the limit is 0"));
    EXPECT_THAT(brokenIn(changed(study, "zones[4]",
                                 parseJson(R"({"id": "post", "type": "column", "x": 8, "y": 5, "w": 0.3, "h": 0.3})"))),
                HasSubstr("Aisle 1 runs into post"));
}

TEST(PlantRules, LengthsAreRoundedToTheSafeSide) {
    const Floor floor =
        floorOf(parseJson(R"({"lengths": "metres", "unit": 0.5, "width": 20.4, "height": 10, "clearance": 0.8,
        "outline": [[0, 0], [20.4, 0], [20.4, 5.2], [10, 5.2], [10, 10], [0, 10]],
        "zones": [{"id": "bay", "type": "bay", "x": 0.2, "y": 0.2, "w": 8, "h": 8}],
        "doors": [{"id": "in", "x": 20.4, "y": 2, "width": 3}, {"id": "out", "x": 10, "y": 8}],
        "cells": [{"id": "a", "w": 8.2, "h": 3, "region": "bay", "at": {"x": 0.4, "y": 1}}]})"));
    EXPECT_EQ(floor.width, 40);
    EXPECT_EQ(floor.clearance, 2);
    EXPECT_EQ(floor.cells[0].w, 17);
    EXPECT_EQ(footprint(floor.cells[0], *floor.cells[0].at), (Rect{0, 2, 18, 6}));
    EXPECT_EQ(floor.zones[0].rect, (Rect{0, 0, 17, 17}));
    EXPECT_EQ(floor.cells[0].region, (Rect{1, 1, 15, 15}));
    EXPECT_EQ(floor.zones[1].rect, (Rect{20, 10, 20, 10}));
    EXPECT_EQ(floor.zones[2].rect, (Rect{34, 1, 6, 6}));
    EXPECT_EQ(floor.doors[0].square, (Square{39, 4}));
    EXPECT_EQ(floor.doors[1].square, (Square{19, 16}));
}

TEST(PlantRules, EachBrokenRuleIsNamed) {
    const Json column = parseJson(R"({"id": "post", "type": "column", "x": 4, "y": 2, "w": 0.4, "h": 0.4})");
    const Json bay = parseJson(R"({"id": "crane", "type": "bay", "x": 8, "y": 0, "w": 8, "h": 10})");
    EXPECT_THAT(brokenIn(changed(ring(), "cells[0].at.side", "left")),
                HasSubstr("saw is on no aisle that is wide enough for the forklift (2 m)"));
    EXPECT_THAT(brokenIn(changed(ring(), "zones[4]", column)), HasSubstr("The port of saw has a column behind it"));
    EXPECT_EQ(brokenIn(changed(changed(ring(), "zones[4]", column), "zones[4].y", 4)), "");
    EXPECT_THAT(brokenIn(changed(changed(ring(), "zones[4]", column), "cells[0].around_columns", false)),
                HasSubstr("saw overlaps post"));
    EXPECT_THAT(brokenIn(changed(changed(ring(), "zones[4]", bay), "cells[0].region", "crane")),
                HasSubstr("saw is outside its region"));
    EXPECT_THAT(brokenIn(changed(changed(ring(), "zones[4]", bay), "cells[1].outside[0]", "crane")),
                HasSubstr("mill overlaps crane"));
    EXPECT_THAT(brokenIn(changed(ring("one-way"), "zones[2].direction", "east")),
                HasSubstr("can get from saw to mill, but not back: top is a one-way dead end"));
    const Json byArea = parseJson(
        R"({"id": "saw", "area": 14, "max_aspect": 1.2, "at": {"x": 3, "y": 2, "w": 3, "h": 4, "side": "top"}})");
    EXPECT_EQ(brokenIn(changed(ring(), "cells[0]", byArea)),
              "saw has 12 m²; it needs 14 m².\nsaw is more than 1.2 times as long as it is wide.\n");
}

TEST(PlantRules, ADistanceIsAStraightLine) {
    const Json apart = changed(ring(), "cells[1].at", parseJson(R"({"x": 9, "y": 4, "side": "bottom"})"));
    const auto withRule = [&](double least) {
        return changed(apart, "proximity[0]",
                       Json::object({{"a", "saw"}, {"b", "mill"}, {"min", least}, {"hard", true}}));
    };
    EXPECT_EQ(brokenIn(withRule(6.3)), "");
    EXPECT_THAT(brokenIn(withRule(6.4)), HasSubstr("6.32 m apart"));
}

TEST(PlantFormat, AnOldStudyConvertsOnlyWhenItMustAndKeepsItsCost) {
    const Json old = test::loadCase("layout/gearbox-relayout.json").erase("proximity").set("unit", 0.5);
    EXPECT_EQ(studyType().settled(old), old);
    EXPECT_EQ(parseJson(savedText({.studies = {{old}}}))["version"], 1);
    EXPECT_NEAR(*evaluated(inMetres(old)).objective, 0.5 * *evaluated(old).objective, 1e-6);
    EXPECT_EQ(brokenIn(inMetres(old)), brokenIn(old));

    const Json converted = studyType().settled(changed(old, "cells[0].w", 16.4));
    EXPECT_EQ(converted["cells"][0]["w"], 8.2);
    EXPECT_EQ(converted["width"], old["width"].number() / 2);
    EXPECT_EQ(parseJson(savedText({.studies = {{old}, {converted}}}))["version"], 2);
}

TEST(PlantToday, TheSavingIsAgainstTodayOnThePresentData) {
    Json study = ring();
    study = changed(study, "cells[0].today", study["cells"][0]["at"]);
    study = changed(study, "cells[1].today", parseJson(R"({"x": 10, "y": 4, "side": "bottom"})"));
    const Floor floor = floorOf(study);
    const Json plan = planJson(floor, {presentLayout(floor)});
    // Today the forklift goes round the right-hand end: 10 + 8 + 3 m, and half a metre aside at each end.
    EXPECT_NEAR(*studyType().check(study, studyType().today(study)).objective, 300 + 2 * 230, 1e-9);
    EXPECT_EQ(studyType().explain(study, plan).front().message.english(),
              "Saves 300 EUR (39 %) and 8 forklift hours a year against today.");
    const Json dearer = changed(changed(study, "flows[0].rate", 2000), "cells[1].move_cost", 100);
    EXPECT_THAT(sentencesOf(studyType().explain(dearer, plan)),
                HasSubstr("1 of the 2 cells must move, for 100 EUR: that is paid back in 2 months."));
    EXPECT_THAT(sentencesOf(studyType().explain(changed(study, "cells[1].today.y", 3), plan)),
                HasSubstr("Today's layout breaks 1 rule."));
    EXPECT_EQ(studyType().essence(study), studyType().essence(ring()));
}

}  // namespace

}  // namespace shopwright::layout::floor
