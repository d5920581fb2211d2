#include <gmock/gmock.h>

#include "tests/ui/support/window_test.h"
#include "ui/compare/compare_page.h"
#include "ui/compare/sweep_page.h"
#include "ui/widgets/gantt.h"
#include "ui/widgets/plot.h"

namespace shopwright::ui::test {
namespace {

using testing::HasSubstr;

class StaffingWindow : public WindowTest {
protected:
    StaffingWindow() { setWork(300'000); }

    void openPublishedLine() {
        openExample("two-station-crews");
        solve();
    }
    void solveBy(const std::string& method) {
        session().advanced.set("method", method);
        solve();
    }
    [[nodiscard]] Json operation(std::size_t article, std::size_t station) {
        return session().shown().subject.solution["articles"][article]["operations"][station];
    }
    [[nodiscard]] const Gantt& gantt() { return dynamic_cast<const GanttChart&>(*chart("plan").drawing()).gantt(); }
    [[nodiscard]] const Plot& plotOf(const QString& id) {
        return dynamic_cast<const PlotChart&>(*chart(id).drawing()).plot();
    }
};

TEST_F(StaffingWindow, SolvingShowsThePlanAndItsCrew) {
    openExample("two-station-crews");
    EXPECT_EQ(gantt().bars.size(), 10U) << "the delivery windows show before the first solve";
    solve();
    EXPECT_NEAR(shownObjective(), 24308, 1e-6);
    EXPECT_EQ(gantt().bars[0].label, "6");
    EXPECT_EQ(gantt().curves[0].points.boundingRect().bottom(), 14);
    EXPECT_EQ(gantt().curves.back().points[0].y(), 15);
    screenshot("staffing-plan");
}

TEST_F(StaffingWindow, DraggingAnArticleIsPricedAtOnceAndCanBeUndone) {
    openPublishedLine();
    const double start = operation(1, 0)["start"].number();
    dragAcross(chart("plan"), {start + 3, 0.6}, {start - 1, 0.6}, [this] {
        EXPECT_GT(shownObjective(), 24309);
        EXPECT_THAT(session().shown().evaluation.violations.at(0).message.english(), HasSubstr("A2 enters P1"));
        EXPECT_EQ(session().candidates().size(), 1U);
    });
    EXPECT_EQ(operation(1, 0)["start"], Json(start - 4));
    EXPECT_TRUE(gantt().bars[2].flagged);
    screenshot("staffing-drag");
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_NEAR(shownObjective(), 24308, 1e-6);
}

TEST_F(StaffingWindow, TheEndOfABarChangesItsDurationAndArrowsMoveTheArticle) {
    openPublishedLine();
    const double start = operation(0, 0)["start"].number();
    dragAcross(chart("plan"), {start + 7.6, 0.6}, {start + 5.4, 0.6});
    EXPECT_EQ(operation(0, 0)["duration"], Json(6));
    EXPECT_EQ(operation(0, 0)["crew"], Json(8));
    EXPECT_EQ(operation(0, 1)["start"], Json(start + 6));
    QTest::keyClick(&chart("plan"), Qt::Key_Left);
    EXPECT_EQ(operation(0, 0)["start"], Json(start - 1));
}

TEST_F(StaffingWindow, CostsAreStackedForEachPlanAndEachRound) {
    openPublishedLine();
    solveBy("evaluate");
    EXPECT_NEAR(shownObjective(), 25508, 1e-6);
    solveBy("ga");
    EXPECT_EQ(plotOf("costs").series.size(), 7U);
    EXPECT_EQ(plotOf("costs").categories.size(), 3);
    EXPECT_EQ(plotOf("costs").series[0].points[1].y, 4080);
    screenshot("staffing-costs");
    EXPECT_GE(plotOf("rounds").categories.size(), 2);
}

TEST_F(StaffingWindow, TheShownPlanBecomesTheGivenOne) {
    openPublishedLine();
    trigger("adoptPlan");
    solveBy("evaluate");
    EXPECT_NEAR(shownObjective(), 24308, 1e-6);
}

TEST_F(StaffingWindow, FlexibilityIsPricedUntilTheStudyChanges) {
    openPublishedLine();
    trigger("priceFlexibility");
    settle();
    EXPECT_EQ(plotOf("flexibility").series[0].points[1].label, "+974");
    EXPECT_EQ(plotOf("flexibility").series[0].points[2].label, "+4,252");
    screenshot("staffing-flexibility");
    typeSetting("max_crew", "18");
    EXPECT_EQ(chart("flexibility").drawing(), nullptr);
    trigger("priceFlexibility");
    settle();
    trigger("compareFlexibility");
    EXPECT_NE(dynamic_cast<ComparePage*>(window.currentPage()), nullptr);
}

TEST_F(StaffingWindow, TheCrewLimitIsSweptAroundThePeak) {
    openPublishedLine();
    trigger("sweep:max_crew");
    settle();

    ASSERT_NE(dynamic_cast<SweepPage*>(window.currentPage()), nullptr);
    Plot::Series costs;
    for (const DrawingView* view : window.currentPage()->findChildren<DrawingView*>()) {
        if (const auto* plot = dynamic_cast<const PlotChart*>(view->drawing().get()))
            costs = plot->plot().series.back();
    }
    ASSERT_EQ(costs.points.size(), 9U);
    EXPECT_FALSE(costs.points[2].y) << "13 operators are too few";
    EXPECT_NEAR(costs.points[7].y.value(), 21426, 1e-6);
    screenshot("staffing-sweep");
}

TEST_F(StaffingWindow, AnInfeasibleStudyAndAnErrorAreExplained) {
    openPublishedLine();
    typeSetting("max_crew", "13");
    solve();
    EXPECT_THAT(session().shown().subject.faults.at(1).message.english(),
                HasSubstr("least crew limit that would do is 14"));
    EXPECT_EQ(std::ranges::count_if(gantt().bars, &Gantt::Bar::flagged), 1);
    screenshot("staffing-infeasible");
    typeInto("stations", 1, "workload", "-4");
    const TableModel& model = page().dataPanel().editor().model();
    EXPECT_THAT(model.index(1, 1).data(Qt::ToolTipRole).toString().toStdString(), HasSubstr("found -4"));
}

TEST_F(StaffingWindow, AStationWithTwoPositionsHasTwoRows) {
    openExample("rail-car-line");
    solve();
    EXPECT_EQ(gantt().rows[3].label, "systems · 2");
    EXPECT_EQ(gantt().bars[6].row, 3);
    screenshot("staffing-rail-cars");
}

}  // namespace
}  // namespace shopwright::ui::test
