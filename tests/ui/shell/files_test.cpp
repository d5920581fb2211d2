#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDropEvent>
#include <QFileDialog>
#include <QLineEdit>
#include <QMimeData>
#include <QPushButton>
#include <QStandardPaths>

#include "core/catalog/study_types.h"
#include "core/platform/files.h"
#include "tests/ui/support/window_test.h"
#include "ui/page/import_dialog.h"

namespace shopwright::ui::test {
namespace {

using ::testing::HasSubstr;

class Files : public WindowTest {
protected:
    Files() { addStudy(loadCase("layout/small-workshop.json")); }

    QString written(const QString& name, const std::string& bytes) {
        writeFileAtomically(folder.filePath(name).toStdString(), bytes);
        return folder.filePath(name);
    }

    void drop(const QString& dropped) {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(dropped)});
        QDragEnterEvent enter({400, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(&window, &enter);
        QDropEvent release({400, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(&window, &release);
        settle();
    }

    void saveNextDialogAs(const QString& name) {
        onNextDialog([name](QWidget& dialog) {
            dialog.findChild<QLineEdit*>("fileNameEdit")->setText(name);
            static_cast<QDialog&>(dialog).accept();
        });
    }

    const QString file = folder.filePath("plant.shop");
    const QString recoveryFolder =
        QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery/";
};

TEST_F(Files, UnsavedWorkIsNotLostWithoutAsking) {
    answerNextDialog("Cancel");
    EXPECT_FALSE(window.close());
    saveNextDialogAs(folder.filePath("plant"));
    press(Qt::Key_S, Qt::ControlModifier);
    EXPECT_EQ(window.files().file(), file);
    EXPECT_FALSE(window.isWindowModified());
    EXPECT_EQ(ProjectFiles::recentFiles(), QStringList{file});

    typeInto("cells", 0, "w", "7");
    answerNextDialog("Save");
    EXPECT_TRUE(window.close());
    MainWindow next{allKinds()};
    next.reopenLastProject();
    EXPECT_EQ(next.studyPage()->session().data()["cells"][0]["w"], 7);
}

TEST_F(Files, AFileThatCannotBeOpenedOrSavedLeavesTheProjectAsItIs) {
    EXPECT_FALSE(window.files().saveTo(folder.filePath("no/such/folder.shop")));
    EXPECT_THAT(takeFailure(), HasSubstr("No such file or directory"));
    EXPECT_TRUE(window.isWindowModified());
    answerNextDialog("Don't save");
    EXPECT_FALSE(window.files().open(written("newer.shop", R"({"format": "shopwright", "version": 9})")));
    EXPECT_THAT(takeFailure(), HasSubstr("newer.shop: version: this project has format version 9"));
    EXPECT_EQ(session().data()["cells"].size(), 6U);
}

TEST_F(Files, AChangeFromOutsideIsNeverOverwrittenInSilence) {
    ASSERT_TRUE(window.files().saveTo(file));
    typeInto("cells", 0, "w", "7");
    MainWindow second{allKinds()};
    second.files().open(file);
    second.workbench().document().renameProject("Theirs");
    ASSERT_TRUE(second.files().save());
    while (!window.findChild<QFrame*>("notice.changedOutside")) QTest::qWait(20);
    answerNextDialog("Cancel");
    EXPECT_FALSE(window.files().save());
    EXPECT_THAT(readFile(file.toStdString()), HasSubstr("Theirs"));
}

TEST_F(Files, WorkLeftByACrashIsOfferedAndADamagedCopyBlocksNothing) {
    typeInto("cells", 0, "w", "7");
    while (QDir(recoveryFolder).entryList({"*.shop"}).isEmpty()) QTest::qWait(20);
    EXPECT_TRUE(Recovery::abandonedCopies().empty());  // its window is alive
    // What a crash leaves: the copy, and no process that holds its lock.
    QFile::copy(recoveryFolder + QDir(recoveryFolder).entryList({"*.shop"}).front(), recoveryFolder + "crashed.shop");

    MainWindow next{allKinds()};
    const auto pressInNotice = [&next](int button) {
        next.files().offerRecovery();
        next.findChild<QFrame*>("notice.recovery")->findChildren<QPushButton*>().at(button)->click();
        QApplication::processEvents();
    };
    pressInNotice(0);
    EXPECT_EQ(next.studyPage()->session().data()["cells"][0]["w"], 7);
    EXPECT_TRUE(next.isWindowModified());
    EXPECT_TRUE(Recovery::abandonedCopies().empty());

    writeFileAtomically((recoveryFolder + "damaged.shop").toStdString(), "{\"form");
    pressInNotice(1);
    EXPECT_TRUE(Recovery::abandonedCopies().empty());
    EXPECT_EQ(next.studyPage()->session().data()["cells"][0]["w"], 7);
}

TEST_F(Files, RecoveredWorkIsSavedWithoutAWarningUnlessItsFileHasChanged) {
    ASSERT_TRUE(window.files().saveTo(file));
    typeInto("cells", 0, "w", "7");
    while (QDir(recoveryFolder).entryList({"*.shop"}).isEmpty()) QTest::qWait(20);
    const QString copy = recoveryFolder + QDir(recoveryFolder).entryList({"*.shop"}).front();
    for (const bool hasChanged : {false, true}) {
        for (const char* suffix : {"", ".origin"}) QFile::copy(copy + suffix, recoveryFolder + "crashed.shop" + suffix);
        MainWindow next{allKinds()};
        next.files().offerRecovery();
        next.findChild<QFrame*>("notice.recovery")->findChild<QPushButton*>()->click();
        QApplication::processEvents();
        const QObject untilSaved;
        QTimer::singleShot(0, &untilSaved, [] { QApplication::activeModalWidget()->close(); });
        EXPECT_EQ(next.files().save(), !hasChanged);
    }
}

TEST_F(Files, ADroppedTableIsPreviewedCorrectedAndImportedInOneStep) {
    const Json before = session().data();
    onNextDialog([this](QWidget& widget) {
        auto& dialog = static_cast<ImportDialog&>(widget);
        EXPECT_EQ(dialog.reading().parts[0].table, "flows");
        EXPECT_TRUE(dialog.reading().study.isNull());
        screenshot("import", &dialog);
        QTest::keyClick(dialog.findChild<QComboBox*>("import.decimal"), Qt::Key_End);
        dialog.accept();
    });
    drop(written(
        "flows.csv",
        "Transports, week "
        "12\nFrom;Carrier;To;Volume\nStore;Truck;Sawing;1.200\nSawing;Cart;Welding;80\nWelding;Cart;Assembly;45\n"));
    EXPECT_EQ(session().data()["flows"][0], Json::object({{"from", "Store"}, {"to", "Sawing"}, {"rate", 1200}}));
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(session().data(), before);
}

TEST_F(Files, APastedMatrixBecomesFlows) {
    QApplication::clipboard()->setText("\tStore\tSawing\nStore\t\t4\nSawing\t2\t\n");
    page().dataPanel().choose("flows");
    page().dataPanel().editor().goTo(0, 0);
    answerNextDialog("Import");
    press(Qt::Key_V, Qt::ControlModifier);
    EXPECT_EQ(
        session().data()["flows"],
        parseJson(R"([{"from": "Store", "to": "Sawing", "rate": 4}, {"from": "Sawing", "to": "Store", "rate": 2}])"));
}

TEST_F(Files, ADroppedPlanOrPictureBecomesTheBackground) {
    onNextDialog([this](QWidget& dialog) {
        TableModel& layers = *dialog.findChild<TableModel*>();
        layers.setData(layers.index(layers.rowCount() - 1, 1), "Walls", Qt::EditRole);
        screenshot("layout-trace", &dialog);
        static_cast<QDialog&>(dialog).accept();
    });
    drop(QFileInfo("tests/cases/files/dxf/hall.dxf").absoluteFilePath());
    EXPECT_EQ(session().data()["width"], 40);
    EXPECT_EQ(session().data()["outline"].size(), 6);
    screenshot("layout-traced");

    ASSERT_TRUE(window.grab().save(folder.filePath("photo.png")));
    answerNextDialog("OK");
    drop(folder.filePath("photo.png"));
    EXPECT_TRUE(session().data()["background"]["picture"].isText());
    drop(written("plan.dwg", "AC1032"));
    EXPECT_THAT(takeFailure(), HasSubstr("save the plan as an ASCII (text) DXF"));
}

TEST_F(Files, DrawingsAndReportsAreExported) {
    solve();
    for (const auto& [action, name, start] : {std::tuple{"export.drawing", "plan.pdf", "%PDF"},
                                              {"export.drawing", "plan.svg", "<?xml"},
                                              {"export.report", "study.html", "<!DOCTYPE"},
                                              {"export.workbook", "study.xlsx", "PK"},
                                              {"export.results", "places.csv",
                                               "\xEF\xBB\xBF"
                                               "Cell,X (m)"},
                                              {"study.compare", "", ""},
                                              {"export.report", "compared.pdf", "%PDF"}}) {
        if (*name) saveNextDialogAs(folder.filePath(name));
        trigger(action);
        settle();
        if (*name) {
            EXPECT_THAT(readFile(folder.filePath(name).toStdString()), ::testing::StartsWith(start));
        }
    }
    trigger("export.copy");
    EXPECT_GE(QApplication::clipboard()->image().width(), 2000);
}

}  // namespace
}  // namespace shopwright::ui::test
