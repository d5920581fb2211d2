#include "core/catalog/data_export.h"
#include "core/kinds/layout/floor/model/building/cad_frame.h"
#include "core/kinds/layout/floor/model/building/tracing.h"
#include "core/kinds/layout/floor/model/building/walls.h"
#include "core/kinds/layout/floor/model/edit/sketch.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/platform/files.h"
#include "tests/core/plant/helpers.h"

namespace shopwright::layout::floor {
namespace {

CadPlan hall3() {
    return readDxf(readFile("tests/cases/plant/hall3-building.dxf"));
}

Json traced(const CadPlan& plan) {
    return withCadPlan(studyType().blank(), plan, proposedTracing(plan)).study;
}

std::vector<Segment> wallsAlong(const std::vector<Polygon>& runs) {
    std::vector<Segment> walls;
    for (const Polygon& run : runs) {
        for (std::size_t index = 1; index < run.size(); ++index) walls.push_back({run[index - 1], run[index]});
    }
    return walls;
}

Polygon closedWall(const Extent& body) {
    Polygon corners = cornersOf(body);
    corners.push_back(corners.front());
    return corners;
}

TEST(Building, APlanIsReadByItsLayersNames) {
    const Json study = traced(hall3());
    EXPECT_EQ(test::problemsOf(study), "");
    EXPECT_EQ(Json::array({study["width"], study["height"], study["outline"]}), Json::array({72.5, 45, nullptr}));
    const auto thing = [&](const char* list, const char* id) { return study[list][study[list].indexOfId(id).value()]; };
    EXPECT_EQ(thing("zones", "OFFICE"),
              parseJson(R"({"id": "OFFICE", "type": "blocked", "x": 0, "y": 0, "w": 12, "h": 9})"));
    EXPECT_EQ(thing("zones", "CRANE BAY 10 t"),
              parseJson(R"({"id": "CRANE BAY 10 t", "type": "bay", "x": 36, "y": 0, "w": 36.5, "h": 14.5})"));
    EXPECT_EQ(thing("doors", "DOCK 1"), parseJson(R"({"id": "DOCK 1", "x": 18, "y": 45, "width": 4})"));
    EXPECT_EQ(study["doors"].size(), 4);
    EXPECT_EQ(study["zones"].size(), 12);
    EXPECT_EQ(withCadPlan(study, hall3(), proposedTracing(hall3())).study, study);
}

TEST(Building, AnAskewPlanFarFromTheOriginIsTurnedAndItsExportLandsOnIt) {
    CadPlan askew = hall3();
    const CadFrame survey{1, {6.5e8, 5.2e9}, 17.5};
    const auto moved = [&](CadPoint point) { return survey.toPlan({point.x, -point.y}); };
    for (CadOutline& outline : askew.outlines) std::ranges::transform(outline.points, outline.points.begin(), moved);
    for (CadLabel& label : askew.labels) label.at = moved(label.at);
    const Json study = traced(askew);
    EXPECT_EQ(study["zones"], traced(hall3())["zones"]);

    const CadPlan exported = readDxf(trueScaleDxf(study, {}).value());
    EXPECT_EQ(exported.metresPerUnit, 0.001);
    const CadOutline& hall = *std::ranges::find(exported.outlines, "HALL", &CadOutline::layer);
    EXPECT_NEAR(hall.points[2].x, moved({72'500, 45'000}).x, 0.5);
    EXPECT_NEAR(hall.points[2].y, moved({72'500, 45'000}).y, 0.5);
}

TEST(Building, TheHallIsTheInnerFaceHoweverTheWallsAreDrawn) {
    // Single lines that fail to meet, round an L, with a gap for a door.
    EXPECT_NEAR(areaOf(innerFaceOf(wallsAlong(
                    {{{0.05, 0}, {10, 0}}, {{14, 0}, {30, 0}, {30, 10}, {20, 10}, {20, 20}, {0, 20}, {0, 0.05}}}))),
                500, 1e-6);
    // A door in a corner.
    EXPECT_NEAR(areaOf(innerFaceOf(wallsAlong({{{4, 0}, {30, 0}, {30, 20}, {0, 20}, {0, 0}}}))), 600, 1e-6);
    // Each stretch of wall as a closed body, and a partition with a doorway.
    const Polygon face = innerFaceOf(
        wallsAlong({closedWall({-0.4, -0.4, 10.4, 0.4}), closedWall({14, -0.4, 16.4, 0.4}),
                    closedWall({30, 0, 0.4, 20}), closedWall({-0.4, 20, 30.8, 0.4}), closedWall({-0.4, 0, 0.4, 20}),
                    closedWall({20, 0, 0.2, 8}), closedWall({20, 12, 0.2, 8})}));
    EXPECT_EQ(face.size(), 4);
    EXPECT_NEAR(areaOf(face), 600, 1e-6);
    EXPECT_TRUE(innerFaceOf(wallsAlong({{{0, 0}, {30, 0}}})).empty());
}

Sketch sketchOfStudy(const Json& study) {
    const auto floor = std::make_shared<const Floor>(floorOf(study));
    return {floor, study, presentLayout(*floor)};
}

const Json branched =
    parseJson(R"({"kind": "layout", "lengths": "metres", "width": 40, "height": 30, "keep_to_aisles": true,
    "transports": [{"id": "forklift", "width": 3, "speed": 1, "cost_per_hour": 36}], "new_aisles": {"width": 3, "most": 3},
    "aisles": [{"x": 2, "y": 10, "w": 21, "h": 3}, {"x": 20, "y": 10, "w": 3, "h": 15}],
    "cells": [{"id": "a", "w": 6, "h": 4, "access": "any_side", "at": {"x": 3, "y": 6, "side": "bottom"}},
              {"id": "b", "w": 5, "h": 5, "access": "any_side", "at": {"x": 23, "y": 19, "side": "left"}}],
    "flows": [{"from": "a", "to": "b", "rate": 100}]})");

TEST(AisleEdits, AnAisleTakesItsCellsAlongAndStaysJoined) {
    Sketch sketch = sketchOfStudy(branched);
    sketch.shiftAisle(laidAisleItem(0), {1, -4});
    EXPECT_EQ(sketch.layout().aisles, (std::vector<Rect>{{2, 6, 21, 3}, {20, 6, 3, 19}}));
    EXPECT_EQ(sketch.layout()[0]->y, 2);
    EXPECT_EQ(sketch.layout()[1]->y, 19);
    EXPECT_EQ(sentencesOf(evaluated(sketch.result()).violations), "");
}

TEST(AisleEdits, ADraggedCellSnapsToAnAisleThatGrowsToReachIt) {
    Sketch sketch = sketchOfStudy(branched);
    sketch.shift({{"place", "b"}}, {3, -15});
    sketch.snapToAisle(1);
    EXPECT_EQ(sketch.layout()[1], (Placement{.x = 26, .y = 5, .side = Side::Bottom}));
    EXPECT_EQ(sketch.layout().aisles[0], (Rect{2, 10, 28, 3}));
    EXPECT_EQ(sentencesOf(evaluated(sketch.result()).violations), "");
}

TEST(AisleEdits, AnAisleIsPinnedMadeOneWayFreedAndDeleted) {
    Sketch sketch = sketchOfStudy(branched);
    const Item zone = sketch.turnAisleDirection(laidAisleItem(0));
    EXPECT_EQ(
        sketch.result()["zones"],
        parseJson(
            R"([{"id": "Fixed aisle", "type": "aisle", "x": 2, "y": 10, "w": 21, "h": 3, "direction": "east"}])"));
    EXPECT_THAT(sentencesOf(evaluated(sketch.result()).violations), HasSubstr("Fixed aisle is a one-way dead end"));
    sketch = sketchOfStudy(sketch.result());
    const Item laid = sketch.togglePinOfAisle(zone);
    EXPECT_EQ(evaluated(sketch.result()).objective, evaluated(branched).objective);
    sketch = sketchOfStudy(sketch.result());
    sketch.remove({laid});
    EXPECT_THAT(sentencesOf(evaluated(sketch.result()).violations), HasSubstr("a is on no aisle"));
}

}  // namespace

}  // namespace shopwright::layout::floor
