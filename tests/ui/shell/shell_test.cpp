#include <QAbstractButton>
#include <QLineEdit>
#include <QTextBrowser>

#include "core/catalog/study_types.h"
#include "tests/ui/support/window_test.h"
#include "ui/compare/compare_page.h"
#include "ui/compare/sweep_page.h"
#include "ui/report/sheets.h"
#include "ui/widgets/gantt.h"

namespace shopwright::ui::test {
namespace {

using Shell = WindowTest;

TEST_F(Shell, EveryTypeStartsFromTheWelcomePageSolvesAndHasItsManualPage) {
    const qsizetype examples = QDir("examples").entryList({"*.shop"}).size();
    while (window.findChildren<QAbstractButton*>(QRegularExpression("^example:")).size() < examples) QTest::qWait(10);
    screenshot("welcome");
    for (const StudyType* type : studyTypes()) {
        const StudyType::Description description = type->description();
        SCOPED_TRACE(description.title);
        trigger("view.welcome");
        answerNextDialog("From the sample");
        QTest::mouseClick(
            &find<QAbstractButton>(QString::fromStdString("new:" + description.kind + '/' + description.model)),
            Qt::LeftButton);
        settle();
        solve();
        EXPECT_EQ(problems(), "");
        EXPECT_TRUE(session().shown().candidate.hasSolution());
        EXPECT_EQ(window.size(), QSize(1366, 768));
        screenshot(QString::fromStdString("new-" + description.kind + description.model));
        for (const Chart& each : session().ui().charts()) chart(each.id);
        EXPECT_TRUE(QFileInfo::exists("docs/" + session().ui().manualPage()));
    }
    press(Qt::Key_F1);
    const auto* manual = window.findChild<QWidget*>("manual")->findChild<QTextBrowser*>();
    EXPECT_EQ(manual->source().fileName(), session().ui().manualPage());
    EXPECT_GT(manual->toPlainText().size(), 500);
    screenshot("manual", manual->window());
}

TEST_F(Shell, AnyEditsFollowedByUndoingThemAllGiveTheFirstBytes) {
    for (const StudyType* type : studyTypes()) addStudy(type->starter());
    Document& document = window.workbench().document();
    const std::string first = projectText(document.project());
    const int firstStep = document.undoStack().index();
    const QStringList texts{"", "0", "3", "2.5", "-1", "x", "Store", "A, B", "1:30", "yes"};
    setWork(300);
    Random random(5);
    for (int step = 0; step < 300; ++step) {
        if (step % 20 == 0) window.openStudy(random.pick(document.ids()));
        page().dataPanel().choose(QString::fromStdString(random.pick(session().form().tables).name));
        TableModel& model = page().dataPanel().editor().model();
        const int row = random.below(model.rowCount());
        const bool movable = !model.table().fixedRows && row < model.filledRows();
        switch (random.below(8)) {
        case 0: movable ? model.deleteRows({row}) : void(); break;
        case 1: movable ? model.duplicateRows({row}) : void(); break;
        case 2: movable ? model.shiftRow(row, 0) : void(); break;
        case 3:
        case 4: document.undoStack().index() > firstStep ? document.undoStack().undo() : void(); break;
        default: model.setData(model.index(row, random.below(model.columnCount())), random.pick(texts), Qt::EditRole);
        }
        QApplication::processEvents();
    }
    settle();
    EXPECT_NE(projectText(document.project()), first);
    document.undoStack().setIndex(firstStep);
    EXPECT_EQ(projectText(document.project()), first);
}

TEST_F(Shell, ACandidateOfChangedDataIsMarkedAndStillOpens) {
    addStudy(loadCase("layout/small-workshop.json"));
    solve();
    const auto solved = session().shown().evaluation.objective;
    typeInto("products", 0, "demand", "900");
    QTreeWidgetItem* run = window.tree().topLevelItem(0)->child(1);
    EXPECT_TRUE(run->font(0).italic());
    QTest::mouseClick(window.tree().viewport(), Qt::LeftButton, {}, window.tree().visualItemRect(run).center());
    EXPECT_EQ(banner().status, "Out of date");
    EXPECT_EQ(session().shown().evaluation.objective, solved);

    window.tree().setFocus();
    press(Qt::Key_Delete);
    EXPECT_EQ(session().candidates().size(), 1U);
    window.workbench().document().removeStudy(session().id());
    EXPECT_FALSE(window.studyPage());
}

TEST_F(Shell, ASweepsPointsAreKeptAndCompared) {
    addStudy(loadCase("layout/small-workshop.json"));
    Session& study = session();
    emit window.workbench().sweepRequested(study.id(), "clearance", "1 to 3; 20");
    settle();
    const std::vector<SweptValue> swept = qobject_cast<SweepPage*>(window.currentPage())->swept();
    ASSERT_EQ(swept.size(), 4U);
    EXPECT_FALSE(swept[3].point->candidate.hasSolution());
    auto& plot = find<DrawingView>("sweep.plot");
    clickAt(plot, placeOf(plot, {"sweep", "0"}));
    screenshot("sweep");
    find<QAbstractButton>("sweep.keep").click();
    EXPECT_EQ(study.candidates().at(0).study["clearance"], 1);
    EXPECT_EQ(study.data()["clearance"], 2);

    clickAt(plot, placeOf(plot, {"sweep", "2"}), Qt::ControlModifier);
    find<QAbstractButton>("sweep.compare").click();
    const auto differing = qobject_cast<ComparePage*>(window.currentPage())->comparison().differingData();
    ASSERT_EQ(differing.size(), 1U);
    EXPECT_EQ(differing[0].label, "Between cells (m)");
}

TEST_F(Shell, ALongGanttChartZoomsAtThePointerAndPrintsOnSeveralPages) {
    Gantt gantt{.end = 1000, .rows = {{"M1"}, {"M2"}}};
    for (int bar = 0; bar < 200; ++bar)
        gantt.bars.push_back({.row = bar % 2, .start = 5.0 * bar, .end = 5.0 * bar + 4, .label = "J"});
    const auto drawing = std::make_shared<GanttChart>(gantt);
    DrawingView view;
    view.resize(800, 300);
    view.setDrawing(drawing);
    const double underPointer = view.viewport().toWorld({500, 40}).x();
    view.zoomBy(8, QPointF(500, 40));
    EXPECT_NEAR(view.viewport().toWorld({500, 40}).x(), underPointer, 1e-6);
    EXPECT_NEAR(view.viewport().world.width(), 125, 1e-6);

    double reached = 0;
    const std::vector<PaperPart> pages = paperParts({drawing}, {700, {700, 300}}).front();
    for (const PaperPart& part : pages) {
        const Viewport shown = layOut(*drawing, {{}, part.size}, drawingFont(), part.state);
        EXPECT_NEAR(shown.world.left(), reached, 1e-6);
        EXPECT_GT(4 * shown.scaleX(), 18);
        reached = shown.world.right();
    }
    EXPECT_NEAR(reached, 1000, 1e-6);
}

}  // namespace
}  // namespace shopwright::ui::test
