#include <gmock/gmock.h>

#include "core/kinds/layout/floor/explain/cad_export.h"
#include "core/kinds/layout/floor/model/building/tracing.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/json.h"
#include "core/kinds/layout/floor/type.h"
#include "core/platform/files.h"
#include "tests/support/studies.h"

namespace shopwright::layout::floor {
namespace {

const Json emptyHall = parseJson(R"({"kind": "layout", "width": 5, "height": 5, "cells": []})");

std::string dxfRefusal(const std::string& bytes) {
    try {
        static_cast<void>(withCadPlan(emptyHall, readDxf(bytes), {}));
        return "";
    } catch (const InputError& error) {
        return error.what();
    }
}

// The file was written by ezdxf, in millimetres: an L-shaped hall, columns as an array of a block, and a
// machine block that is turned and scaled.
TEST(Dxf, OutlinesBecomeTheHallItsColumnsAndItsCells) {
    const CadPlan plan = readDxf(readFile("tests/cases/files/dxf/hall.dxf"));
    ASSERT_EQ(plan.metresPerUnit, 0.001);
    const Json study =
        withCadPlan(emptyHall, plan,
                    {0.001, {{"WALLS", LayerRole::Hall}, {"POSTS", LayerRole::Column}, {"MACHINES", LayerRole::Cell}}})
            .study;
    EXPECT_EQ(test::problemsOf(study), "");
    const Floor floor = floorOf(study);
    EXPECT_EQ(floor.width, 40);
    EXPECT_EQ(floor.height, 30);
    std::vector<Rect> zones;
    for (const Zone& zone : floor.zones) zones.push_back(zone.rect);
    EXPECT_EQ(zones, (std::vector<Rect>{{10, 19, 1, 1}, {20, 19, 1, 1}, {25, 0, 15, 12}}));
    EXPECT_EQ(study["cells"], parseJson(R"([{"id": "Fräse", "w": 4, "h": 6, "access": "any_side",
        "today": {"x": 4, "y": 4, "w": 4, "h": 6}}])"));
    EXPECT_EQ(study["background"]["width"], 40);
}

TEST(Dxf, AnExportedLayoutTracesBackToItsCells) {
    const Floor drawn = floorOf(studyType().starter());
    const CadPlan plan = readDxf(dxfText(cadPlanOf(drawn, todayLayout(drawn), {.origin = {0, 26}})));
    const Json traced =
        withCadPlan(emptyHall, plan, {*plan.metresPerUnit, {{"HALL", LayerRole::Hall}, {"CELLS", LayerRole::Cell}}})
            .study;
    ASSERT_EQ(traced["cells"].size(), drawn.cells.size());
    for (std::size_t index = 0; index < drawn.cells.size(); ++index) {
        const Json& cell = traced["cells"][index];
        const Extent extent = trueExtent(drawn.cells[index], *drawn.cells[index].today);
        EXPECT_EQ(cell["id"], drawn.cells[index].id);
        EXPECT_EQ(Json::array({cell["today"]["x"], cell["today"]["y"], cell["w"], cell["h"]}),
                  Json::array({extent.x / 2, extent.y / 2, extent.w / 2, extent.h / 2}));
    }
}

TEST(Dxf, WhatCannotBeTracedIsRefusedWithAWayOut) {
    using ::testing::HasSubstr;
    const std::string insert = "0\nINSERT\n2\nA\n";
    const std::string entities = "0\nENDBLK\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n";
    const std::string block = "0\nSECTION\n2\nBLOCKS\n0\nBLOCK\n2\nA\n";
    EXPECT_THAT(dxfRefusal("AC1032"), HasSubstr("DWG"));
    EXPECT_THAT(dxfRefusal("AutoCAD Binary DXF\r\n"), HasSubstr("save the plan as an ASCII (text) DXF"));
    EXPECT_THAT(dxfRefusal("from,to\n"), HasSubstr("not a DXF"));
    EXPECT_THAT(dxfRefusal("0\nSECTION\n2\nENTITIES\n0\nLINE\n"), HasSubstr("cut short"));
    EXPECT_THAT(dxfRefusal(block + insert + entities + insert + "0\nEOF\n"), HasSubstr("contains itself"));
    EXPECT_THAT(dxfRefusal(block + entities + insert + "70\n1e9\n71\n1e9\n0\nEOF\n"), HasSubstr("too large"));
    EXPECT_THAT(dxfRefusal(readFile("tests/cases/files/dxf/hall.dxf")), HasSubstr("40,000 by 30,000 m"));
}

}  // namespace
}  // namespace shopwright::layout::floor
