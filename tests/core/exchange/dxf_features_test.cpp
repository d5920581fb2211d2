#include <gmock/gmock.h>

#include <cmath>

#include "core/base/wording.h"
#include "core/exchange/dxf/cad_plan.h"
#include "core/platform/files.h"

namespace shopwright {
namespace {

using ::testing::ElementsAre;

CadPlan planNamed(const std::string& name, const std::vector<std::string>& shownLayers = {}) {
    return readDxf(readFile("tests/cases/import/" + name + ".dxf"), shownLayers);
}

/// Its groups are parted by blanks.
CadPlan planOfEntities(std::string groups) {
    groups = "0 SECTION 2 ENTITIES 0 LINE 8 HALL 11 1 " + groups + " 0 ENDSEC 0 EOF ";
    std::ranges::replace(groups, ' ', '\n');
    return readDxf(groups);
}

/// The left, bottom, right and top of each outline of the layer, to a hundredth.
std::vector<std::vector<double>> boxesOn(const CadPlan& plan, const std::string& layer) {
    std::vector<std::vector<double>> boxes;
    for (const CadOutline& outline : plan.outlines) {
        if (outline.layer != layer) continue;
        const auto [left, right] = std::ranges::minmax(outline.points, {}, &CadPoint::x);
        const auto [bottom, top] = std::ranges::minmax(outline.points, {}, &CadPoint::y);
        for (double& side : boxes.emplace_back(std::vector{left.x, bottom.y, right.x, top.y}))
            side = std::round(100 * side) / 100;
    }
    return boxes;
}

std::vector<std::string> wordsOn(const CadPlan& plan) {
    std::vector<std::string> words;
    for (const CadLabel& label : plan.labels) words.push_back(label.text);
    return words;
}

TEST(DxfReader, WhatCadHidesStaysHiddenAndIsCounted) {
    const CadPlan plan = planNamed("hidden-in-cad");
    EXPECT_EQ(plan.outlines.size(), 1);
    EXPECT_THAT(boxesOn(plan, "WALLS"), ElementsAre(ElementsAre(0, 0, 24, 14)));
    EXPECT_THAT(plan.hiddenLayers, ElementsAre("OLD-YARD"));
    EXPECT_THAT(plan.leftOut, ElementsAre("Left out, as frozen or switched off: 1 object on OLD-YARD."));
    EXPECT_THAT(boxesOn(planNamed("hidden-in-cad", {"OLD-YARD"}), "OLD-YARD"),
                ElementsAre(ElementsAre(60, 30, 80, 40)));
    EXPECT_THAT(boxesOn(planNamed("invisible-state"), "CELLS"), ElementsAre(ElementsAre(5, 5, 9, 8)));
    EXPECT_THAT(wordsOn(planNamed("hidden-names")), ElementsAre("Lathe", "Mill"));
    EXPECT_EQ(boxesOn(planNamed("hidden-names"), "CELLS").size(), 2);
    EXPECT_THAT(planOfEntities("0 HATCH 0 HATCH 0 DIMENSION 0 INSERT 2 Site").leftOut,
                ElementsAre("Left out, as types that are not traced: 1 DIMENSION and 2 HATCH.",
                            "Left out, as external references: Site. Bind them in CAD."));
}

TEST(DxfReader, TextsHaveTheirCodePageTheirSymbolsAndTheirPlace) {
    EXPECT_THAT(wordsOn(planNamed("code-page")), ElementsAre("Montaż końcowy"));
    EXPECT_THAT(wordsOn(planNamed("codepage-1250")), ElementsAre("Łoże ścierne"));
    EXPECT_THAT(wordsOn(planNamed("codepage-1250-refused")), ElementsAre("Síť"));
    EXPECT_THAT(wordsOn(planNamed("text-codes")), ElementsAre("Drill Ø20", "Line 1/2"));
    EXPECT_THAT(wordsOn(planOfEntities(R"(0 MTEXT 3 {\fArial|b1;Oven}\P 1 200%%dC)")), ElementsAre("Oven 200°C"));
    EXPECT_THAT(planNamed("centred-text").labels[0].at, (CadPoint{10.5, 7}));
    EXPECT_THAT(planNamed("centred-text").labels[1].at, (CadPoint{5.5, 8}));
}

TEST(DxfReader, ShapesAreThoseThatCadDraws) {
    const CadPlan wide = planNamed("width");
    EXPECT_THAT(boxesOn(wide, "BLOCKED"), ElementsAre(ElementsAre(19, 4, 31, 16)));
    EXPECT_THAT(wide.outlines.back().innerEdge, ::testing::Contains(CadPoint{21, 6}));
    const CadPlan upright = planNamed("upright-circle");
    EXPECT_THAT(boxesOn(upright, "COLUMNS"), ElementsAre(ElementsAre(30, 9, 30, 11)));
    EXPECT_FALSE(upright.outlines.back().closed);
    EXPECT_THAT(boxesOn(planNamed("mline"), "BLOCKED"),
                ElementsAre(ElementsAre(5, 5, 15, 15), ElementsAre(4, 4, 16, 16)));
    EXPECT_THAT(boxesOn(planNamed("mline"), "CELLS"), ElementsAre(ElementsAre(20, 5, 25, 9)));
    EXPECT_EQ(planNamed("survey-feet").metresPerUnit, 1200.0 / 3937);
}

TEST(DxfReader, ASplineFollowsItsCurveAndNotItsFrame) {
    const CadPlan fitted = planNamed("spline-fit-polyline");
    const std::vector<double> box = boxesOn(fitted, fitted.outlines.back().layer).back();
    for (const CadPoint point : fitted.outlines.back().points)
        EXPECT_NEAR(std::hypot(point.x - (box[0] + box[2]) / 2, point.y - (box[1] + box[3]) / 2), 7, 0.05);
    // A quarter of the unit circle, as a rational spline.
    const CadPlan arc = planOfEntities(
        "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.70710678119 41 1 10 1 20 0 10 1 20 1 10 0 20 1");
    EXPECT_GT(arc.outlines.back().points.size(), 4);
    for (const CadPoint point : arc.outlines.back().points) EXPECT_NEAR(std::hypot(point.x, point.y), 1, 1e-9);
}

}  // namespace
}  // namespace shopwright
