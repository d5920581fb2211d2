#include <QComboBox>
#include <QDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QMenuBar>
#include <QScrollArea>
#include <QScrollBar>

#include "core/catalog/study_types.h"
#include "tests/ui/support/window_test.h"
#include "ui/compare/sweep_page.h"
#include "ui/report/report.h"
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

TEST_F(Window, AWideWindowShowsTablesAndPropertiesAtOnce) {
    openStudy(loadCase("hoist/tiny.json"));
    solve();
    trigger("view.runs");
    for (const QSize size : {QSize(1920, 1040), QSize(1366, 768)}) {
        window.resize(size);
        settle();
        EXPECT_TRUE(page().dataPanel().isVisible());
        EXPECT_EQ(window.findChild<PropertiesPanel*>()->isVisible(), size.width() == 1920);
        EXPECT_GT(page().width(), size.width() * 0.6);
        EXPECT_GT(page().height(), size.height() * 0.6);
        screenshot(QString("width-%1").arg(size.width()));
    }
    trigger("view.runs");
    trigger("view.editorBelow");
    settle();
    EXPECT_GT(page().height(), page().dataPanel().height());
    EXPECT_GT(page().dataPanel().height(), 180);
    screenshot("tables-below");
}

TEST_F(Window, LengthsShowInFeetAndTheDataStay) {
    openStudy(parseJson(
        R"({"kind": "layout", "name": "Hall", "width": 40, "height": 20, "unit": 0.5, "flows": [{"from": "A", "to": "B", "rate": 1}],
        "cells": [{"id": "A", "w": 6, "h": 4, "at": {"x": 2, "y": 2}}, {"id": "B", "w": 6, "h": 4, "at": {"x": 20, "y": 2}}]})"));
    const Json before = session().data();
    page().dataPanel().choose("cells");
    const TableModel& model = page().dataPanel().editor().model();
    const auto width =
        static_cast<int>(std::ranges::find(model.table().columns, "w", &Field::key) - model.table().columns.begin());
    const auto meanTrip = [this] {
        return *std::ranges::find(session().shown().evaluation.figures, "Mean trip", &Figure::label);
    };
    const double metres = meanTrip().value;
    EXPECT_EQ(model.index(0, width).data().toString(), "3");
    trigger("view.feet");
    EXPECT_EQ(model.index(0, width).data().toString(), "9.843");
    EXPECT_EQ(model.headerData(width, Qt::Horizontal, Qt::DisplayRole).toString(), "Width\n(ft)");
    EXPECT_EQ(meanTrip().unit, "ft");
    EXPECT_NEAR(meanTrip().value * metresInFoot, metres, 1e-9);
    EXPECT_THAT(htmlOf(reportOf(allKinds(), "Hall", {session().shown()})).toStdString(),
                ::testing::AllOf(HasSubstr("9.843"), HasSubstr("X (ft)"), ::testing::Not(HasSubstr("Width (m)")),
                                 ::testing::Not(HasSubstr("(squares)"))));
    EXPECT_THAT(banner().message.toStdString(), HasSubstr("1 trip of 18 ft."));
    screenshot("feet");
    trigger("view.feet");
    EXPECT_EQ(meanTrip().value, metres);
    EXPECT_EQ(session().data(), before);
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

TEST_F(Window, AStudyStartsFromAFile) {
    onNextDialog([this](QWidget& question) {
        onNextDialog([this](QWidget& files) {
            onNextDialog([](QWidget& preview) { static_cast<QDialog&>(preview).accept(); });
            QFile table(folder.filePath("tanks.csv"));
            ASSERT_TRUE(table.open(QFile::WriteOnly));
            table.write("Tank,Position\nLoad,0\nZinc,2\n");
            table.close();
            files.findChild<QLineEdit*>("fileNameEdit")->setText(table.fileName());
            static_cast<QDialog&>(files).accept();
        });
        QTest::keyClick(question.focusWidget(), Qt::Key_Return);
    });
    window.startStudy(typeOf(Json::object({{"kind", "hoist"}})));
    EXPECT_THAT(idsOf(session().data()["tanks"]), ::testing::ElementsAre("Load", "Zinc"));
    EXPECT_EQ(session().data()["tanks"][1]["position"], 2);
    EXPECT_EQ(session().data()["recipes"], Json::array());
}

TEST_F(Window, AnEmptyStudyAsksForItsTablesInTheUsersWords) {
    for (const StudyType* type : studyTypes()) {
        SCOPED_TRACE(type->description().title);
        answerNextDialog("Empty");
        window.startStudy(*type);
        settle();
        EXPECT_TRUE(session().form().tables.front().read(session().data()).empty());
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
