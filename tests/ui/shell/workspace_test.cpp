#include <QListWidget>
#include <QMenuBar>
#include <QScrollArea>
#include <QScrollBar>

#include "core/catalog/study_types.h"
#include "tests/ui/support/window_test.h"
#include "ui/compare/sweep_page.h"
#include "ui/shell/problems_panel.h"
#include "ui/shell/properties_panel.h"
#include "ui/shell/runs_panel.h"
#include "ui/shell/workspace.h"
#include "ui/widgets/player.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::test {
namespace {

using ::testing::HasSubstr;
using Window = WindowTest;

TEST_F(Window, TheDrawingHasHalfOfASmallScreenAndPropertiesFit) {
    setWork(20'000);
    for (const StudyType* type : studyTypes()) {
        SCOPED_TRACE(type->description().title);
        window.workbench().document().undoStack().setClean();
        window.files().close();
        openStudy(type->starter());
        solve();
        int area = 0;
        for (const DrawingView* view : page().findChildren<DrawingView*>())
            area += view->isVisible() ? view->width() * view->height() : 0;
        EXPECT_GE(area, 1366 * 768 / 2);
        RecordProperty("share_" + type->description().kind + type->description().model, 100 * area / (1366 * 768));
        EXPECT_FALSE(window.findChild<RunsPanel*>()->isVisible());
        EXPECT_FALSE(window.findChild<ProblemsPanel*>()->isVisible());

        press(Qt::Key_F4);
        settle();
        const auto* fields = window.findChild<PropertiesPanel*>()->findChild<QScrollArea*>();
        EXPECT_EQ(fields->widget()->width(), fields->viewport()->width());
        EXPECT_EQ(fields->verticalScrollBar()->maximum(), 0);
        for (const QComboBox* box : fields->findChildren<QComboBox*>()) {
            if (!box->isVisible()) continue;
            EXPECT_GT(box->width(), box->fontMetrics().horizontalAdvance(box->currentText()) + 20);
        }
        screenshot(qs("properties-" + type->description().kind + type->description().model));
    }
}

TEST_F(Window, ProblemsOpenWhileThereAreAnyAndLeaveTheDrawingAlone) {
    openStudy(loadCase("hoist/tiny.json"));
    const QSize drawing = chart("cycle").size();
    typeInto("steps", 2, "max", "100");
    EXPECT_TRUE(window.findChild<ProblemsPanel*>()->isVisible());
    EXPECT_EQ(chart("cycle").size(), drawing);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_FALSE(window.findChild<ProblemsPanel*>()->isVisible());
}

TEST_F(Window, AWhatIfSurvivesTheClickInItsOwnMenu) {
    openStudy(loadCase("hoist/tiny.json"));
    auto& command = find<QAction>("spareTimeFront");
    const QPointer<QMenu> whatIf = &find<QMenu>("What if");
    whatIf->popup({100, 100});
    QTest::mouseClick(whatIf, Qt::LeftButton, {}, whatIf->actionGeometry(whatIf->actions().front()).center());
    settle();
    EXPECT_TRUE(qobject_cast<SweepPage*>(window.currentPage()));
    EXPECT_TRUE(whatIf);
    EXPECT_TRUE(command.associatedObjects().isEmpty());
}

TEST_F(Window, AnEmptyStudyAsksForItsTablesInTheUsersWords) {
    for (const StudyType* type : studyTypes()) {
        SCOPED_TRACE(type->description().title);
        answerNextDialog("Empty");
        window.startStudy(*type);
        settle();
        for (const Table& table : session().form().tables) {
            EXPECT_TRUE(!idColumn(table) || table.advanced || table.read(session().data()).empty()) << table.name;
        }
        EXPECT_THAT(problems(), ::testing::Not(::testing::ContainsRegex("[a-z][._][a-z]|\\[[0-9]")));
        screenshot(qs("empty-" + type->description().kind + type->description().model));
    }
}

TEST_F(Window, RedoFromTheStartShowsTheStudyAndANewProjectHasNoRuns) {
    openStudy(loadCase("hoist/tiny.json"));
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_FALSE(window.studyPage());
    press(Qt::Key_Y, Qt::ControlModifier);
    ASSERT_TRUE(window.studyPage());
    solve();
    EXPECT_EQ(window.findChild<RunsPanel*>()->findChild<QTreeWidget*>()->topLevelItemCount(), 1);
    answerNextDialog("Don't save");
    trigger("file.new");
    EXPECT_EQ(window.findChild<RunsPanel*>()->findChild<QTreeWidget*>()->topLevelItemCount(), 0);
}

TEST_F(Window, ATimeShowsAsItWasTyped) {
    openStudy(loadCase("hoist/tiny.json"));
    const auto shown = [this] { return page().dataPanel().editor().model().index(2, 3).data().toString(); };
    for (const char* typed : {"18 min", "18:00", "1080"}) {
        typeInto("steps", 2, "max", typed);
        EXPECT_EQ(session().data()["recipes"][0]["steps"][2]["max"], 1080);
        EXPECT_EQ(shown(), typed);
    }
    openStudy(typeOf(Json::object({{"kind", "line"}})).starter());
    typeSetting("station_time", "6 s");
    EXPECT_EQ(session().data()["station_time"], 0.1);
}

TEST_F(Window, AReplayAtOneTimesIsRealTime) {
    for (const auto& [file, unitsAMinute] : {std::pair("hoist/tiny.json", 60), {"agv/rule-versus-free.json", 1}}) {
        openStudy(loadCase(file));
        auto& speed = find<QComboBox>("player.speed");
        speed.setCurrentText("1×");
        page().player().advance(60);
        EXPECT_EQ(page().player().time(), unitsAMinute) << file;
    }
}

TEST_F(Window, TheNameColumnStaysInView) {
    openExample("gearbox-plant");
    page().dataPanel().choose("cells");
    TableEditor& editor = page().dataPanel().editor();
    const auto* names = editor.findChild<QWidget*>("sheet.names");
    EXPECT_FALSE(names->isVisible());
    editor.goTo(1, editor.model().columnCount() - 1);
    settle();
    EXPECT_TRUE(names->isVisible());
    screenshot("name-column");
    for (int column = editor.model().columnCount() - 1; column > 1; --column) {
        press(Qt::Key_Left);
        const int left = editor.view().visualRect(editor.view().currentIndex()).left();
        EXPECT_GE(left, names->isVisible() ? names->width() : 0) << column;
    }
}

TEST_F(Window, ACommandIsFoundByItsName) {
    openStudy(loadCase("hoist/tiny.json"));
    const std::size_t tanks = session().data()["tanks"].size();
    onNextDialog([this](QWidget& dialog) {
        QTest::keyClicks(dialog.focusWidget(), "tank add");
        screenshot("find-command", &dialog);
        QTest::keyClick(dialog.focusWidget(), Qt::Key_Return);
    });
    press(Qt::Key_K, Qt::ControlModifier);
    settle();
    EXPECT_EQ(session().data()["tanks"].size(), tanks + 1);
}

TEST_F(Window, JobsThatRunAtOnceShareTheCores) {
    const int cores = RunControl({}).threads();
    std::array<std::atomic<int>, 2> threads{};
    for (std::atomic<int>& given : threads) {
        Job job{.options = {.timeLimit = std::nullopt}};
        job.work = [&given](const JobContext& context) {
            given = context.control.threads();
            while (!context.control.shouldStop()) QTest::qSleep(1);
            return JobResult();
        };
        window.workbench().runner().start(job, &window);
    }
    window.workbench().runner().stopAll();
    settle();
    EXPECT_EQ(threads[0], cores);
    EXPECT_EQ(threads[1], std::max(1, cores / 2));
}

}  // namespace
}  // namespace shopwright::ui::test
