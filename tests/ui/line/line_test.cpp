#include <QAbstractButton>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>

#include "core/kinds/line/model/machine_types.h"
#include "core/kinds/line/solve/generate.h"
#include "tests/ui/support/window_test.h"
#include "ui/compare/compare_page.h"
#include "ui/compare/sweep_page.h"
#include "ui/kinds/line/machine_drawing.h"
#include "ui/kinds/line/precedence_drawing.h"
#include "ui/widgets/result_table_view.h"

namespace shopwright::ui::test {
namespace {

using testing::HasSubstr;

class LineWindow : public WindowTest {
protected:
    LineWindow() { setWork(200'000); }

    void open(const QString& example) {
        openExample(example);
        settle();
    }
    static Item operation(const char* id) { return {"operation", id}; }
    const Comparison& comparison() { return dynamic_cast<ComparePage&>(*window.currentPage()).comparison(); }
    void pressInNotice(const QString& notice, const QString& text) {
        for (QAbstractButton* button : find<QWidget>(notice).findChildren<QAbstractButton*>()) {
            if (button->text() == text) return button->click();
        }
        FAIL() << "the notice offers no " << text.toStdString();
    }
    std::string noticeText(const QString& notice) {
        return find<QWidget>(notice).findChild<QLabel*>()->text().toStdString();
    }
};

TEST_F(LineWindow, GoesFromAPartToThreeMachineTypesSideBySide) {
    open("pump-housing");
    EXPECT_THAT(noticeText("line.placeholders"), HasSubstr("placeholders"));
    solve();
    EXPECT_EQ(banner().status, "Proved best");
    screenshot("line-machine");
    EXPECT_EQ(chart("part").hotspots().size(), 13U);
    screenshot("line-part");
    chart("precedence");
    screenshot("line-precedence");

    const StudyId id = session().id();
    trigger("line.compareMachines");
    settle();
    ASSERT_EQ(comparison().names(), QStringList({"Transfer line", "Rotary table", "Mobile table"}));
    for (const Shown& result : comparison().results()) EXPECT_EQ(result.candidate.status, Status::Optimal);
    screenshot("line-machine-types");

    emit window.workbench().openRequested(id);
    pressInNotice("line.result", "Keep as studies");
    settle();
    EXPECT_EQ(window.workbench().document().ids().size(), 3U);
    EXPECT_EQ(session().data()["machine"], Json("rotary_table"));
    EXPECT_EQ(session().candidates().size(), 1U);
    screenshot("line-rotary");
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(window.workbench().document().ids().size(), 1U);
}

TEST_F(LineWindow, SaysWhyAMachineCannotMakeThePart) {
    open("engine-crankcase");
    EXPECT_EQ(session().shown().evaluation.objective, 49'000);
    screenshot("line-crankcase");
    chart("times");
    screenshot("line-times");
    chart("part");
    screenshot("line-crankcase-part");
    chart("precedence");
    screenshot("line-crankcase-precedence");
    trigger("line.compareMachines");
    settle();
    const Candidate& mobile = comparison().results().back().candidate;
    EXPECT_EQ(mobile.status, Status::Infeasible);
    EXPECT_THAT(mobile.reasons.back().message.english(), HasSubstr("A longer cycle time would do"));
    screenshot("line-cannot");
}

TEST_F(LineWindow, ShowsThePlanAndLetsItBeEdited) {
    open("pump-housing");
    page().showResult("plan");
    const auto& plan = find<ResultTableView>("line.plan");
    const std::size_t operations = plan.table().rows.size();
    typeInto("features", 1, "grade", "7");
    settle();
    EXPECT_EQ(plan.table().rows.size(), operations + 1);
    find<Chips>("line.planChoice").choose("constraints");
    EXPECT_EQ(plan.table().rows.front().cells[1], Json("order of the process"));
    typeInto("cutting", 0, "speed[1]", "120");
    settle();
    const auto* notice = page().findChild<QWidget*>("line.placeholders");
    EXPECT_TRUE(!notice || !notice->isVisible());
    screenshot("line-plan");

    const Json before = session().data();
    trigger("line.writePlan");
    EXPECT_EQ(session().data()["operations"].size(), operations + 1);
    EXPECT_EQ(problems(), "");
    trigger("line.replan");
    EXPECT_EQ(session().data(), before);
}

TEST_F(LineWindow, PricesAMoveWhileAnOperationIsDragged) {
    open("five-hole-part");
    solve();
    DrawingView& view = chart("machine");
    dragAcross(view, placeOf(view, operation("2")), placeOf(view, operation("1")), [this] {
        EXPECT_THAT(banner().message.toStdString(), HasSubstr("Cycle time"));
        EXPECT_EQ(session().candidates().size(), 1U);
        screenshot("line-drag");
    });
    EXPECT_EQ(session().shown().candidate.method, byHand);
    EXPECT_FALSE(session().shown().evaluation.legal());
    chart("times");
    screenshot("line-broken-times");
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_TRUE(session().shown().evaluation.legal());

    const QPointF newStation = chart("machine").viewport().toWorld({view.width() - 60.0, 20});
    dragAcross(view, placeOf(view, operation("2")), newStation, [this] {
        EXPECT_EQ(session().shown().evaluation.objective, 52);
        press(Qt::Key_Escape);
    });
    EXPECT_EQ(session().shown().evaluation.objective, 40);
    EXPECT_EQ(session().candidates().size(), 1U);

    session().selection().select({operation("9")});
    answerNextDialog("OK");
    trigger("line.move");
    EXPECT_EQ(session().shown().evaluation.objective, 38);
    EXPECT_FALSE(session().shown().evaluation.legal());
}

TEST_F(LineWindow, BrowsesTheEqualOptima) {
    open("five-hole-part");
    trigger("line.optima");
    settle();
    EXPECT_EQ(find<QLabel>("line.optimum").text(), "1 of 2");
    const Json first = session().shown().subject.solution;
    trigger("line.nextOptimum");
    EXPECT_EQ(find<QLabel>("line.optimum").text(), "2 of 2");
    EXPECT_NE(session().shown().subject.solution, first);
    EXPECT_EQ(session().shown().evaluation.objective, 40);
    screenshot("line-optima");
}

TEST_F(LineWindow, DrawsAndDeletesArcsAndShowsACycle) {
    open("five-hole-part");
    const Json before = session().data();
    DrawingView& view = chart("precedence");
    const auto arcs = [&] { return dynamic_cast<const line_ui::PrecedenceDrawing&>(*view.drawing()).arcs(); };
    const auto deleteArc = [&](const std::string& earlier, const std::string& later) {
        for (const auto& arc : arcs()) {
            if (arc.earlier != earlier || arc.later != later) continue;
            const qsizetype middle = arc.path.size() / 2;
            clickAt(view, (arc.path[middle - 1] + arc.path[middle]) / 2);
            return press(Qt::Key_Delete);
        }
    };
    dragAcross(view, placeOf(view, operation("2")), placeOf(view, operation("1")));
    EXPECT_THAT(problems(), HasSubstr("1 → 2 → 1"));
    EXPECT_EQ(std::ranges::count(arcs(), true, &line_ui::PrecedenceDrawing::Arc::onCycle), 3);
    screenshot("line-cycle");
    deleteArc("2", "1");
    EXPECT_EQ(session().data(), before);
    deleteArc("7", "");
    EXPECT_EQ(session().data()["precedence"][0][0], Json::array({"1", "3", "5", "8"}));
}

TEST_F(LineWindow, FindsTheShortestCycleAndSweepsTheCycleTime) {
    open("five-hole-part");
    answerNextDialog("OK");
    trigger("line.shortestCycle");
    settle();
    EXPECT_THAT(noticeText("line.result"), testing::ContainsRegex("3.13[0-9]+ min, proved, at a cost of 40"));
    screenshot("line-shortest");
    trigger("line.costAgainstCycle");
    settle();
    EXPECT_EQ(dynamic_cast<SweepPage&>(*window.currentPage()).swept().size(), 13U);
    screenshot("line-sweep");
}

TEST_F(LineWindow, DrawsEveryOperationOfEveryMachine) {
    setWork(300);
    const Json balancing = changed(line::randomStudy({300, 0.2, 0, 0, 0}, 1), "max_operations_per_block", 1)
                               .erase("max_stations")
                               .erase("max_blocks_per_station");
    int number = 0;
    for (const Json& study : {loadCase("line/rotary-60.json"), loadCase("line/mobile-30.json"),
                              loadCase("line/mixed-40.json"), loadCase("line/parallel-60.json"),
                              loadCase("line/random-100-os60.json"), line::featureStudy(40, 1), balancing}) {
        addStudy(study);
        solve();
        ASSERT_TRUE(session().shown().candidate.hasSolution()) << study["name"].text();
        const auto& machine = dynamic_cast<const line_ui::MachineDrawing&>(*chart("machine").drawing());
        EXPECT_EQ(std::ranges::count_if(chart("machine").hotspots(), [](const Hotspot& spot) { return spot.tag >= 0; }),
                  machine.scene().study.operations.size());
        ++number;
        for (const char* id : {"machine", "times", "precedence", "part"}) {
            if (chart(id).drawing()) screenshot(QStringLiteral("line-%1-%2").arg(id).arg(number), &chart(id));
        }
    }
}

}  // namespace
}  // namespace shopwright::ui::test
