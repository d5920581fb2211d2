#include <QCheckBox>
#include <QDialog>
#include <QPushButton>
#include <QSpinBox>

#include "core/kinds/layout/floor/check/aisles.h"
#include "core/kinds/layout/floor/model/json.h"
#include "tests/ui/support/window_test.h"
#include "ui/compare/sweep_page.h"
#include "ui/widgets/gantt.h"
#include "ui/widgets/player.h"

namespace shopwright::ui::test {
namespace {

using testing::HasSubstr;

class AgvWindow : public WindowTest {
protected:
    AgvWindow() { setWork(20'000); }

    [[nodiscard]] const Gantt& ganttOf(const QString& id) {
        return dynamic_cast<const GanttChart&>(*chart(id).drawing()).gantt();
    }
    void pressNotice(const QString& id) {
        find<QFrame>(id).findChild<QPushButton*>()->click();
        settle();
    }
};

TEST_F(AgvWindow, AChangedOrderIsSimulatedAtOnceAndTheBestCanBeTakenOver) {
    openStudy(loadCase("agv/espinouse-table4.json", "Table 4 row 3"));
    EXPECT_EQ(ganttOf("schedule").end, 586);
    page().dataPanel().editor().model().shiftRow(0, 3);
    settle();
    EXPECT_EQ(session().shown().subject.solution["order"][3], "G1");
    EXPECT_NE(shownObjective(), 586);
    solve();
    EXPECT_EQ(shownObjective(), 505);
    clickAt(chart("schedule"), placeOf(chart("schedule"), {"job", "G2#1"}));
    EXPECT_TRUE(session().selection().contains({"job", "G2#1"}));
    screenshot("agv-job");
    trigger("useOrder");
    settle();
    EXPECT_EQ(session().shown().candidate.method, "simulate");
    EXPECT_EQ(shownObjective(), 505);
}

TEST_F(AgvWindow, FaultsAreShownAtTheirFieldsAndAnOrderCanBeFitted) {
    openStudy(loadCase("agv/espinouse-table4.json", "Table 4 row 3"));
    typeInto("job_types", 0, "count", "1");
    settle();
    EXPECT_THAT(problems(), HasSubstr("2 jobs of type G1"));
    page().dataPanel().choose("order");
    const TableModel& model = page().dataPanel().editor().model();
    EXPECT_THAT(model.index(5, 0).data(Qt::ToolTipRole).toString().toStdString(), HasSubstr("its count is 1"));
    pressNotice("notice.order");
    EXPECT_EQ(session().shown().subject.solution["order"].size(), 9U);

    session().edit(Json(session().data()).eraseAt(Path::parse("travel.M1.M2")), "Clear");
    page().dataPanel().choose("travel");
    EXPECT_THAT(model.index(1, 3).data(Qt::ToolTipRole).toString().toStdString(), HasSubstr("from M1 to M2"));
    screenshot("agv-travel");
}

TEST_F(AgvWindow, ADeadlockShowsWhoWaitsForWhom) {
    openStudy(loadCase("agv/edge-cases.json", "Deadlock while waiting"));
    ASSERT_GE(session().shown().subject.faults.size(), 3U);
    EXPECT_THAT(session().shown().subject.faults[1].message.english(), HasSubstr("V1 holds G1#4"));
    EXPECT_EQ(ganttOf("schedule").markers.at(0).time, 75);
    screenshot("agv-deadlock-schedule");
    EXPECT_EQ(std::ranges::count_if(chart("replay").hotspots(),
                                    [](const Hotspot& spot) { return spot.tip.contains("waits for"); }),
              2);
    screenshot("agv-deadlock");
}

TEST_F(AgvWindow, TheTableOfBoundsFollowsThePrefix) {
    openStudy(loadCase("agv/espinouse-table4.json", "Table 4 row 3"));
    page().showResult("bounds");
    settle();
    EXPECT_EQ(find<ResultTableView>("bounds").table().rows.at(9).cells[1], 397);
    screenshot("agv-bounds");
    find<QSpinBox>("bounds.prefix").setValue(0);
    EXPECT_EQ(find<ResultTableView>("bounds").table().rows.size(), 4U);
}

TEST_F(AgvWindow, SweepsStandBesideTheFreeOptimum) {
    setWork(300'000);
    openStudy(loadCase("agv/rule-versus-free.json"));
    Session& study = session();
    for (const auto& [lever, present] : {std::pair("sweep:rule", 0), {"sweep:job_limit", 2}, {"sweep:vehicles", 0}}) {
        emit window.workbench().openRequested(study.id());
        trigger(lever);
        settle();
        const SweptValue& point = dynamic_cast<SweepPage&>(*window.currentPage()).swept().at(present);
        EXPECT_EQ(point.point.value().candidate.objective, 274) << lever;
        EXPECT_EQ(point.yardstick.value().objective, 255) << lever;
    }
    screenshot("agv-sweep");
}

TEST_F(AgvWindow, AWorkshopBecomesAScheduleAndFollowsItsLayout) {
    openExample("vehicles-in-a-workshop");
    Session& workshop = session();
    onNextDialog([this](QWidget& dialog) {
        screenshot("agv-questions", &dialog);
        dynamic_cast<QDialog&>(dialog).accept();
    });
    trigger("chain.vehicles");
    settle();
    ASSERT_EQ(session().data()["kind"], "agv");
    EXPECT_EQ(problems(), "");
    EXPECT_EQ(ganttOf("schedule").end, shownObjective());

    const layout::floor::Floor floor = layout::floor::floorOf(workshop.data());
    const layout::floor::Aisles aisles(floor, layout::floor::presentLayout(floor));
    const Json trip = session().shown().subject.solution["trips"][25];
    for (double time = trip["depart"].number(); time < trip["drop"].number() - 15; time += 2) {
        page().player().setTime(time);
        const QPointF at = placeOf(chart("replay"), {"vehicle", "V1"});
        EXPECT_TRUE(aisles.isFree({static_cast<int>(at.x()), static_cast<int>(at.y())})) << time;
    }
    screenshot("agv-replay");

    const double before = session().data()["travel"]["In"]["Saw"].number();
    workshop.edit(changed(workshop.data(), "cells[0].at.x", workshop.data()["cells"][0]["at"]["x"].number() + 1),
                  "Move");
    pressNotice("notice.sources");
    EXPECT_EQ(session().data()["travel"]["In"]["Saw"], before + 1);
    EXPECT_FALSE(session().shown().outOfDate);
}

TEST_F(AgvWindow, TheExamplesAreSolvedAndDrawn) {
    for (const auto& [example, picture] : {std::pair("flexible-shop", "agv-shop"), {"gearbox-cell", "agv-schedule"}}) {
        window.workbench().document().undoStack().setClean();
        openExample(example);
        solve();
        EXPECT_EQ(ganttOf("schedule").end, shownObjective());
        screenshot(picture);
        find<QCheckBox>("eachBuffer").setChecked(true);
        page().player().setTime(0.3 * shownObjective());
        for (const char* id : {"schedule", "replay", "utilisation"}) {
            EXPECT_FALSE(chart(id).hotspots().empty()) << id;
            screenshot(QString("%1-%2").arg(picture, id));
        }
    }
}

TEST_F(AgvWindow, TenThousandBarsAreDrawn) {
    openStudy(changed(loadCase("agv/gearbox-cell.json").erase("order"), "job_types[0].count", 700));
    EXPECT_GT(ganttOf("schedule").bars.size(), 10'000U);
    screenshot("agv-large");
}

}  // namespace
}  // namespace shopwright::ui::test
