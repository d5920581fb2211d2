#include <gmock/gmock.h>

#include <QDialog>
#include <QLineEdit>
#include <QSpinBox>
#include <QTableView>
#include <QTest>

#include "core/kinds/hoist/ranking.h"
#include "tests/ui/support/window_test.h"
#include "ui/widgets/gantt.h"
#include "ui/widgets/player.h"
#include "ui/widgets/result_table_view.h"

namespace shopwright::ui::test {
namespace {

using testing::HasSubstr;

class HoistWindow : public WindowTest {
protected:
    HoistWindow() { setWork(40'000); }

    [[nodiscard]] const Gantt& ganttOf(const QString& id) {
        return dynamic_cast<const GanttChart&>(*chart(id).drawing()).gantt();
    }
};

TEST_F(HoistWindow, EditingASoakTimeChangesTheCycle) {
    openStudy(loadCase("hoist/tiny.json"));
    EXPECT_EQ(ganttOf("cycle").end, 236);
    typeInto("steps", 2, "min", "3:30");
    settle();
    EXPECT_EQ(shownObjective(), 246);
    EXPECT_EQ(ganttOf("cycle").end, 246);
    EXPECT_THAT(session().shown().limits.front().message.english(),
                HasSubstr("210 s of soak and 36 s to change carriers"));
    for (const Gantt::Bar& bar : ganttOf("cycle").bars) EXPECT_EQ(bar.flagged, bar.items.front().id == "plate");
    find<QSpinBox>("cycles:cycle").setValue(3);
    EXPECT_EQ(ganttOf("tanks").end, 3 * 246);
}

TEST_F(HoistWindow, AnErrorIsShownAtItsFieldAndTheOldCycleStays) {
    openStudy(loadCase("hoist/tiny.json"));
    typeInto("steps", 2, "max", "100");
    settle();
    EXPECT_THAT(problems(), HasSubstr("at least the shortest soak"));
    const TableModel& model = page().dataPanel().editor().model();
    EXPECT_THAT(model.index(2, 3).data(Qt::ToolTipRole).toString().toStdString(), HasSubstr("shortest soak"));
    EXPECT_TRUE(session().shown().outOfDate);
    EXPECT_EQ(ganttOf("cycle").end, 236);
}

TEST_F(HoistWindow, TheBannerNamesTheFieldOfAnError) {
    openStudy(loadCase("hoist/tiny.json"));
    typeInto("steps", 2, "max", "100");
    settle();
    EXPECT_THAT(banner().message.toStdString(), testing::ContainsRegex("^Steps of .*, Longest"));
}

TEST_F(HoistWindow, AStepIsNotTakenForItsNamesakeInAnotherRecipe) {
    Json study = loadCase("hoist/tiny.json");
    const Json first = study["recipes"][0];
    openStudy(study.set("recipes", Json::array({first, Json(first).set("id", "second")})));
    page().dataPanel().choose("steps");
    session().selection().select({{"recipe", "second"}});
    page().dataPanel().editor().findChild<QTableView*>()->selectRow(2);
    EXPECT_TRUE(session().selection().items().empty());
}

TEST_F(HoistWindow, TanksAreMovedAddedAndNamedInTheDrawing) {
    openStudy(loadCase("hoist/tiny.json"));
    DrawingView& line = chart("line");
    const QPointF rinse = placeOf(line, {"tank", "rinse"});
    dragAcross(line, rinse, rinse + QPointF(0.5, 0));
    settle();
    EXPECT_EQ(session().data()["tanks"][3]["position"], 3.5);
    EXPECT_EQ(shownObjective(), 238);

    QTest::mouseDClick(&line, Qt::LeftButton, {}, line.viewport().point({2.7, 0.4}).toPoint());
    settle();
    EXPECT_EQ(session().data()["tanks"][3]["position"], 2.7);

    session().selection().select({{"tank", "plate"}});
    onNextDialog([](QWidget& dialog) {
        auto* name = dialog.findChild<QLineEdit*>("field:id");
        name->selectAll();
        QTest::keyClicks(name, "zinc");
        emit name->editingFinished();
        dynamic_cast<QDialog&>(dialog).accept();
    });
    QTest::keyClick(&line, Qt::Key_F2);
    settle();
    EXPECT_EQ(session().data()["recipes"][0]["steps"][2]["tanks"], Json::array({"zinc"}));
}

TEST_F(HoistWindow, RecipesAreDuplicatedAndReordered) {
    openStudy(loadCase("hoist/tiny.json"));
    page().dataPanel().choose("recipes");
    page().dataPanel().editor().model().duplicateRows({0});
    page().dataPanel().editor().model().shiftRow(0, 1);
    settle();
    EXPECT_EQ(session().data()["recipes"][1]["id"], "part");
    EXPECT_EQ(shownObjective(), 472);
}

TEST_F(HoistWindow, TheReplayMovesTheHoist) {
    openStudy(loadCase("hoist/tiny.json"));
    page().player().setTime(0);
    EXPECT_NEAR(placeOf(chart("line"), {"hoist", "H1"}).x(), 0, 0.02);
    page().player().setTime(6);
    EXPECT_NEAR(placeOf(chart("line"), {"hoist", "H1"}).x(), 0.5, 0.02);
}

TEST_F(HoistWindow, AnImpossibleLineNamesItsConflict) {
    openStudy(loadCase("hoist/tiny-infeasible.json"));
    ASSERT_FALSE(session().shown().subject.faults.empty());
    EXPECT_THAT(session().shown().subject.faults.front().message.english(), HasSubstr("No hoist can carry"));
    screenshot("hoist-infeasible");
}

TEST_F(HoistWindow, CandidatesAreRankedByRobustness) {
    openExample("two-hoist-line");
    solve();
    typeSetting("hoist_buffer", "8");
    solve();
    EXPECT_FALSE(chart("robustness").drawing()) << "it is worked out in the background";
    settle();
    EXPECT_TRUE(chart("robustness").drawing());
    screenshot("hoist-robustness");
    page().showResult("ranking");
    settle();
    const ResultTable& table = find<ResultTableView>("ranking").table();
    ASSERT_GE(table.rows.size(), 2U);
    EXPECT_LT(table.rows.front().cells[2].number(), table.rows.back().cells[2].number());
    screenshot("hoist-ranking");
    const Candidate first = session().candidates().front();
    EXPECT_FALSE(hoist::isRankedWith(first, Json(session().data()).set("safety_distance", 9)));
}

TEST_F(HoistWindow, ADrawingMayVanishInTheMiddleOfAClick) {
    openExample("two-hoist-line");
    solve();
    DrawingView& view = chart("cycle");
    QTest::mousePress(&view, Qt::LeftButton, {}, {2, 2});
    view.setDrawing(nullptr);
    QTest::mouseRelease(&view, Qt::LeftButton, {}, {2, 2});
    EXPECT_FALSE(view.drawing());
}

TEST_F(HoistWindow, TheExamplesAreSolvedAndDrawn) {
    for (const auto& [example, picture, shortest] : {std::tuple("small-plating-line", "hoist-cycle", 0.0),
                                                     {"two-hoist-line", "hoist-two", 222.0},
                                                     {"barrel-plating-line", "hoist-barrels", 1807.4}}) {
        window.workbench().document().undoStack().setClean();
        openExample(example);
        settle();
        EXPECT_EQ(session().shown().candidate.status, Status::Optimal) << example;
        EXPECT_TRUE(shortest == 0 || shownObjective() == shortest) << example;
        page().player().setTime(0.03 * shownObjective());
        EXPECT_FALSE(ganttOf("cycle").curves.empty());
        screenshot(picture);
        for (const char* id : {"tanks", "soaks", "robustness"}) {
            chart(id);
            settle();
            EXPECT_FALSE(chart(id).hotspots().empty()) << id;
            screenshot(QString("%1-%2").arg(picture, id));
        }
    }
}

}  // namespace
}  // namespace shopwright::ui::test
