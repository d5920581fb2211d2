#include <QPushButton>
#include <QSlider>

#include "core/kinds/hoist/type.h"
#include "core/kinds/layout/floor/type.h"
#include "core/kinds/layout/rows/type.h"
#include "core/kinds/layout/sites/type.h"
#include "tests/ui/support/window_test.h"
#include "ui/document/workbench.h"

namespace shopwright::ui::test {
namespace {

class Cells : public WindowTest {
protected:
    const Project& project() { return session().workbench().document().project(); }
    double objective() { return session().shown().evaluation.objective.value_or(-1); }
    void open(std::size_t study) {
        emit session().workbench().openRequested(session().workbench().document().ids().at(study));
    }
    void run(const QString& action) {
        trigger(action);
        QCoreApplication::processEvents();
        settle();
    }
};

TEST_F(Cells, GoFromRoutingsToAPlacedPlant) {
    setWork(3'000'000);
    openExample("routings-to-plant");
    solve();
    const double best = objective();
    DrawingView& matrix = chart("matrix");
    screenshot("cells-matrix");
    dragAcross(matrix, {0.5, 0.5}, {0.5, 19.5}, [&] { EXPECT_GT(objective(), best); });
    EXPECT_EQ(session().shown().candidate.method, byHand);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(objective(), best);

    const std::size_t cells = session().shown().subject.solution["groups"].size();
    run("chain.cells");
    ASSERT_EQ(project().studies.size(), 1 + cells);
    EXPECT_EQ(session().data()["model"], "rows");
    solve();
    chart("cell");
    screenshot("cells-rows");

    run("chain.workshop");
    ASSERT_EQ(session().data()["cells"].size(), cells);
    EXPECT_EQ(problems(), "");
    solve();
    EXPECT_TRUE(session().shown().candidate.hasSolution());
    chart("plan");
    screenshot("cells-workshop");

    const Json placed = session().data()["cells"][std::size_t{0}];
    open(0);
    session().edit(changed(session().data(), "machines[0].w", 8), "Widen");
    open(1 + cells);
    find<QFrame>("notice.sources").findChild<QPushButton*>()->click();
    settle();
    const Json refreshed = session().data()["cells"][std::size_t{0}];
    EXPECT_GT(refreshed["w"].number(), placed["w"].number());
    EXPECT_EQ(refreshed["at"], placed["at"]);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(session().data()["cells"][std::size_t{0}], placed);
}

TEST_F(Cells, ATemplateTurnsRowsIntoSitesAndUndoTurnsThemBack) {
    setWork(500'000);
    addStudy(layout::rows::studyType().starter());
    solve();
    const double best = objective();
    DrawingView& rows = chart("cell");
    dragAcross(rows, placeOf(rows, {"machine", "Saw"}), placeOf(rows, {"machine", "Gauge"}) + QPointF(0.5, 0));
    EXPECT_GT(objective(), best);
    for (const QString shape : {"circle", "loop"}) {
        run("cell.template." + shape);
        ASSERT_EQ(session().data()["model"], "sites");
        solve();
        EXPECT_EQ(session().shown().candidate.status, Status::Optimal);
        chart("cell");
        screenshot("cells-" + shape);
    }
    for (int step = 0; step < 4; ++step) press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(session().data()["model"], "rows");
}

TEST_F(Cells, DraggingAMachineOntoAnotherSwapsTheirSites) {
    addStudy(layout::sites::studyType().starter());
    DrawingView& sites = chart("cell");
    dragAcross(sites, placeOf(sites, {"machine", "Saw"}), placeOf(sites, {"machine", "Lathe"}));
    EXPECT_EQ(session().data().at(Path::parse("machines[0].at")), "S1");
    EXPECT_EQ(session().data().at(Path::parse("machines[1].at")), "S5");
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(session().data().at(Path::parse("machines[0].at")), "S5");
}

TEST_F(Cells, TheSliderGoesThroughThePeriods) {
    setWork(1'000'000);
    openExample("seasonal-cell");
    solve();
    const auto places = [&] {
        std::vector<QPointF> all;
        for (const Json& machine : session().data()["machines"].items())
            all.push_back(placeOf(chart("cell"), {"machine", machine["id"].text()}));
        return all;
    };
    const std::vector<QPointF> inSpring = places();
    find<QSlider>("sites.period").setValue(2);
    EXPECT_NE(places(), inSpring);
    screenshot("cells-periods");
}

TEST_F(Cells, AHoistLineGoesOnTheFloorAndABufferIntoARoute) {
    addStudy(hoist::studyType().starter());
    addStudy(changed(layout::floor::studyType().starter(), "cells[4].shift", "nights"));
    settle();
    answerNextDialog("OK");
    run("chain.addCell");
    ASSERT_EQ(session().data()["cells"].size(), 7U);
    run("routings.buffers");
    EXPECT_EQ(session().data()["cells"].size(), 9U);
    EXPECT_EQ(problems(), "");
}

}  // namespace
}  // namespace shopwright::ui::test
