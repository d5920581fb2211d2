#include <QSlider>

#include "core/catalog/study_types.h"
#include "tests/ui/support/window_test.h"
#include "ui/compare/compare_page.h"
#include "ui/widgets/plot.h"

namespace shopwright::ui::test {
namespace {

using ::testing::HasSubstr;

class Workshop : public WindowTest {
protected:
    double cost() { return session().shown().evaluation.objective.value_or(-1); }
    const Json& cell(std::string_view id) {
        return session().data()["cells"][session().data()["cells"].indexOfId(id).value()];
    }
    void start() { addStudy(loadCase("layout/small-workshop.json")); }
    void select(const std::string& id, Qt::KeyboardModifiers modifiers = {}) {
        clickAt(chart("plan"), middleOf(id), modifiers);
    }

    QPointF middleOf(const std::string& id) {
        const Json& at = cell(id)["at"];
        const bool turned = at["rotation"].integer() % 180 != 0;
        return {at["x"].number() + cell(id)[turned ? "h" : "w"].number() / 2,
                at["y"].number() + cell(id)[turned ? "w" : "h"].number() / 2};
    }

    /// Until the cells have glided to their places.
    DrawingView& restingPlan() {
        DrawingView& plan = chart("plan");
        for (DrawingPtr last; last != plan.drawing(); QTest::qWait(80)) last = plan.drawing();
        return plan;
    }
};

TEST_F(Workshop, SolveDragUndoSaveAndReopen) {
    openExample("gearbox-plant");
    screenshot("layout-tray");
    setWork(2'000'000);
    std::set<const Drawing*> framesSeen;
    QObject::connect(&session(), &Session::progressed, &window, [&] {
        if (page().chart("plan").subject().live) framesSeen.insert(page().chart("plan").view().drawing().get());
    });
    solve();
    ASSERT_EQ(session().shown().source, Shown::Source::Kept);
    EXPECT_FALSE(framesSeen.empty());
    const auto& history = window.workbench().runner().runs().back().history;
    EXPECT_LT(history.back().best, std::ranges::max(history, {}, &Runner::Sample::best).best);
    const double solved = cost();
    const Json solvedData = session().data();
    screenshot("layout-solved");

    dragAcross(restingPlan(), middleOf("Sawing"), middleOf("Housing machining") + QPointF(3, 2), [&] {
        EXPECT_NE(cost(), solved);
        EXPECT_THAT(banner().change.toStdString(), HasSubstr("%"));
        EXPECT_THAT(banner().message.toStdString(), HasSubstr("Sawing"));
        EXPECT_EQ(session().data(), solvedData);
        screenshot("layout-drag");
    });
    EXPECT_THAT(problems(), HasSubstr("Sawing overlaps Housing machining"));
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(cost(), solved);
    EXPECT_EQ(session().data(), solvedData);

    const QString file = folder.filePath("plant.shop");
    ASSERT_TRUE(window.files().saveTo(file));
    ASSERT_TRUE(window.files().close());
    ASSERT_TRUE(window.files().open(file));
    EXPECT_EQ(cost(), solved);
    EXPECT_EQ(session().shown().candidate.name, "Run 1");
    chart("traffic");
    screenshot("layout-traffic");
    const auto& intensity = dynamic_cast<const PlotChart&>(*chart("intensity").drawing());
    EXPECT_EQ(intensity.plot().series.back().points.size(), 8U);
    screenshot("layout-intensity");
}

TEST_F(Workshop, StopKeepsTheBestWhileAnotherStudyIsEditedAndSolved) {
    openExample("machinery-plant");
    setWork(1'000'000'000'000);
    Session& large = session();
    press(Qt::Key_F5);
    while (!large.progress().best) QTest::qWait(10);
    screenshot("layout-solving");
    window.addStudy(large.type());
    typeInto("cells", 0, "w", "7");
    setWork(50'000);
    press(Qt::Key_F5);
    while (session().isSolving()) QTest::qWait(10);
    EXPECT_TRUE(large.isSolving());

    window.openStudy(large.id());
    press(Qt::Key_F5, Qt::ShiftModifier);
    settle();
    ASSERT_EQ(large.candidates().size(), 1U);
    EXPECT_TRUE(large.shown().evaluation.legal());
}

TEST_F(Workshop, AHallIsDrawnFromNothing) {
    addStudy(parseJson(R"({"kind": "layout", "name": "Hall", "width": 40, "height": 30, "cells": []})"));
    DrawingView& plan = chart("plan");
    plan.setFocus();
    const auto draw = [&](Qt::Key tool, QPointF from, QPointF to) {
        press(tool);
        dragAcross(plan, from, to);
    };
    draw(Qt::Key_S, {40, 30}, {36, 24});
    draw(Qt::Key_B, {24.5, 14.5}, {35.5, 23.5});
    draw(Qt::Key_A, {0.5, 11.5}, {35.5, 12.5});
    draw(Qt::Key_O, {12.5, 6.5}, {12.6, 6.6});
    draw(Qt::Key_D, {0.5, 11.5}, {0.5, 11.5});
    draw(Qt::Key_C, {2.5, 2.5}, {7.5, 5.5});
    EXPECT_EQ(session().data(), parseJson(R"({"kind": "layout", "name": "Hall", "width": 36, "height": 24,
        "cells": [{"id": "Cell", "w": 6, "h": 4, "at": {"x": 2, "y": 2, "rotation": 0}}],
        "zones": [{"id": "Zone", "x": 24, "y": 14, "w": 12, "h": 10}, {"id": "Aisle", "type": "aisle", "x": 0, "y": 11, "w": 36, "h": 2},
                  {"id": "Column", "type": "column", "x": 12, "y": 6, "w": 1, "h": 1}],
        "doors": [{"id": "Door", "x": 0, "y": 11}]})"));

    draw(Qt::Key_V, {8, 6}, {10, 9});
    EXPECT_EQ(cell("Cell")["w"], 8);
    EXPECT_EQ(cell("Cell")["h"], 7);
    dragAcross(plan, {10.5, 5.5}, {4.5, 9.5});
    EXPECT_EQ(cell("Cell")["exit"], Json::object({{"side", "bottom"}, {"offset", 2}}));
    EXPECT_EQ(window.workbench().document().undoStack().count(), 9);
    EXPECT_EQ(problems(), "");
}

TEST_F(Workshop, EscapeAbandonsADragAndNudgesMergeIntoOneStep) {
    start();
    const Json before = session().data();
    dragAcross(chart("plan"), middleOf("Store"), {20, 12}, [this] { press(Qt::Key_Escape); });
    dragAcross(chart("plan"), {3, 21}, {9, 12}, [this] { press(Qt::Key_Escape); });
    EXPECT_EQ(session().data(), before);
    select("Store");
    press(Qt::Key_Right);
    press(Qt::Key_Down, Qt::ShiftModifier);
    EXPECT_EQ(cell("Store")["at"], Json::object({{"x", 25}, {"y", 7}, {"rotation", 0}}));
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(session().data(), before);
    EXPECT_EQ(window.workbench().document().undoStack().index(), 1);
}

TEST_F(Workshop, CellsAreRotatedMirroredSwappedCopiedAndDeleted) {
    start();
    select("Store");
    press(Qt::Key_R);
    press(Qt::Key_M);
    EXPECT_EQ(cell("Store")["at"], Json::object({{"x", 25}, {"y", 1}, {"rotation", 90}, {"mirror", true}}));

    dragAcross(chart("plan"), {1, 0.5}, {21, 8});
    EXPECT_EQ(session().selection().items(), (std::set<Item>{{"place", "Turning"}, {"place", "Welding"}}));
    const QPointF turning = middleOf("Turning");
    press(Qt::Key_X);
    EXPECT_EQ(middleOf("Welding"), turning);

    press(Qt::Key_C, Qt::ControlModifier);
    press(Qt::Key_V, Qt::ControlModifier);
    EXPECT_EQ(cell("Turning 2")["w"], 7);
    press(Qt::Key_Delete);
    select("Sawing");
    press(Qt::Key_Delete);
    EXPECT_EQ(session().data()["cells"].size(), 5U);
    EXPECT_EQ(session().data()["products"][0]["route"],
              Json::array({"Goods in", "Store", "Turning", "Assembly", "Goods out"}));
    EXPECT_FALSE(session().diagnostics().hasErrors());
}

TEST_F(Workshop, PinnedCellsStayAndTheDrawnLayoutIsKeptToCompareWith) {
    start();
    const Json store = cell("Store")["at"];
    select("Store");
    select("Sawing", Qt::ControlModifier);
    press(Qt::Key_P);
    const double drawn = cost();
    solve();
    EXPECT_EQ(cell("Store")["at"], store);
    EXPECT_LT(cost(), drawn);
    ASSERT_EQ(session().candidates().size(), 2U);
    EXPECT_EQ(session().candidates()[0].objective, drawn);

    answerNextDialog("OK");
    trigger("floor.tidy");
    settle();
    EXPECT_EQ(session().shown().candidate.name, "Tidied");
    EXPECT_LE(cost(), 1.02 * *session().candidates()[1].objective);
}

TEST_F(Workshop, TrayCellsAreDraggedInOrProposedOneByOne) {
    start();
    chart("plan").setFocus();
    press(Qt::Key_A, Qt::ControlModifier);
    press(Qt::Key_T);
    EXPECT_EQ(problems(), "");
    DrawingView& plan = restingPlan();
    dragAcross(plan, placeOf(plan, {"place", "Store"}), {10, 5.5});
    EXPECT_EQ(cell("Store")["at"], Json::object({{"x", 6}, {"y", 3}, {"rotation", 0}}));
    for (int left = 5; left > 0; --left) {
        EXPECT_EQ(cost(), -1);
        press(Qt::Key_N);
    }
    EXPECT_TRUE(session().shown().evaluation.legal());
}

TEST_F(Workshop, ARelayoutLeavesTodaysPlantAsItIs) {
    addStudy(loadCase("layout/gearbox-relayout.json"));
    EXPECT_EQ(cost(), 39'808);
    const Json today = session().data();
    setWork(3'000'000);
    solve();
    EXPECT_LT(cost(), 39'808);
    EXPECT_EQ(session().data(), today);

    session().selection().select({{"place", "SAW"}});
    chart("plan").setFocus();
    press(Qt::Key_Left);
    EXPECT_EQ(session().shown().candidate.name, "By hand");
    EXPECT_EQ(session().data(), today);
    EXPECT_EQ(find<QSlider>("floor.period").minimum(), -1);
}

TEST_F(Workshop, ARelayoutSaysWhenItsMovesArePaidBack) {
    openExample("gearbox-relayout");
    const double today = cost();
    setWork(1'000'000);
    solve();
    EXPECT_LT(cost(), today);
    EXPECT_THAT(session().shown().limits.at(1).message.english(),
                ::testing::ContainsRegex("paid back in [0-9.]+ months"));
    screenshot("layout-relayout");
}

TEST_F(Workshop, AlternativesAreComparedSideBySide) {
    openExample("gearbox-plant");
    setWork(2'000'000);
    trigger("floor.alternatives");
    settle();
    press(Qt::Key_F6);
    const auto* compared = qobject_cast<ComparePage*>(window.currentPage());
    ASSERT_TRUE(compared);
    EXPECT_GE(compared->comparison().results().size(), 3U);
    const auto costs = compared->comparison().figures().front().cells;
    EXPECT_FALSE(costs.at(0).best) << "today's layout";
    EXPECT_TRUE(costs.at(1).best);
    screenshot("compare-layouts");
}

}  // namespace
}  // namespace shopwright::ui::test
