#include <QCheckBox>
#include <QComboBox>
#include <QFileInfo>
#include <QImage>
#include <QLineEdit>
#include <QListWidget>
#include <QSettings>

#include "core/catalog/study_types.h"
#include "core/platform/files.h"
#include "tests/ui/support/window_test.h"
#include "ui/page/import_dialog.h"
#include "ui/shell/dropped_files.h"

namespace shopwright::ui::test {
namespace {

using ::testing::HasSubstr;

class Importing : public WindowTest {
protected:
    Importing() { QSettings().remove("importMappings"); }

    static QString sample(const QString& name) { return QFileInfo("tests/cases/" + name).absoluteFilePath(); }

    QString written(const std::string& bytes) {
        writeFileAtomically(folder.filePath("table.csv").toStdString(), bytes);
        return folder.filePath("table.csv");
    }

    /// Drops the files, and lets `correct` work in the preview before it is accepted.
    void drop(const QStringList& files, const std::function<void(ImportDialog&)>& correct) {
        onNextDialog([&](QWidget& widget) {
            auto& dialog = static_cast<ImportDialog&>(widget);
            correct(dialog);
            EXPECT_FALSE(dialog.reading().study.isNull()) << messagesOf(dialog);
            dialog.reading().study.isNull() ? dialog.reject() : dialog.accept();
        });
        takeDroppedFiles(window, files);
        settle();
    }

    static void pick(QWidget& dialog, const QString& boxName, const QString& text) {
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        auto* box = dialog.findChild<QComboBox*>(boxName);
        ASSERT_TRUE(box && box->findText(text) >= 0) << boxName.toStdString();
        box->setCurrentText(text);
        emit box->activated(box->currentIndex());
        QCoreApplication::processEvents();
    }

    static std::string messagesOf(const QWidget& dialog) {
        const auto* list = dialog.findChild<QListWidget*>("import.messages");
        QStringList lines;
        for (int row = 0; row < list->count(); ++row) lines << list->item(row)->text();
        return lines.join('\n').toStdString();
    }
};

TEST_F(Importing, AWorkbookAndAPlanDroppedTogetherMakeAWorkshop) {
    drop({sample("files/dxf/hall.dxf"), sample("import/hall3-data.xlsx")}, [this](ImportDialog& dialog) {
        EXPECT_TRUE(dialog.makesNewStudy());
        EXPECT_THAT(messagesOf(dialog), HasSubstr("Departments: The column \"Remark\" is left out"));
        screenshot("import", &dialog);
        QObject::connect(&dialog, &QDialog::accepted, &window,
                         [this] { onNextDialog([](QWidget& plan) { static_cast<QDialog&>(plan).accept(); }); });
    });
    EXPECT_EQ(session().data()["cells"].size(), 17);  // the plan has a machine of its own
    EXPECT_EQ(session().data()["products"].size(), 10);
    EXPECT_TRUE(session().data().has("background"));
}

TEST_F(Importing, AWorkbookFillsTheOpenStudyInOneStep) {
    addStudy(studyTypes().front()->blank());
    const Json before = session().data();
    drop({sample("import/hall3-data.xlsx")}, [](ImportDialog& dialog) { EXPECT_FALSE(dialog.makesNewStudy()); });
    EXPECT_EQ(session().data()["cells"][2]["h"], 8.2);
    EXPECT_EQ(session().data()["products"][9]["batch"], 4);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(session().data(), before);
}

TEST_F(Importing, AUseAndAUnitAreChosenOnceForTheSameHeaders) {
    addStudy(loadCase("import/base-line.shop"));
    drop({written("Task,Manual,Auto,Predecessors\nA,1,30,\nB,2,90,A\n")}, [this](ImportDialog& dialog) {
        EXPECT_THAT(messagesOf(dialog), HasSubstr("\"Manual\" and \"Auto\" hold numbers"));
        screenshot("import-doubt", &dialog);
        pick(dialog, "import.column2", "Fixed time");
        pick(dialog, "import.unit2", "s");
    });
    EXPECT_EQ(session().data()["operations"][1]["time"], 1.5);
    drop({written("Task,Manual,Auto,Predecessors\nC,7,15,\n")},
         [](ImportDialog& dialog) { EXPECT_THAT(messagesOf(dialog), HasSubstr("as you chose")); });
    EXPECT_EQ(session().data()["operations"], parseJson(R"([{"id": "C", "time": 0.25}])"));
}

TEST_F(Importing, TheRangeIsPickedAndNewNamesAreCreated) {
    addStudy(loadCase("import/base-machines.shop"));
    drop({written("Trips,Saw,Oven,,Old,Saw,Oven\nSaw,,1,,Saw,,7\nOven,2,,,Oven,8,\n")}, [this](ImportDialog& dialog) {
        EXPECT_THAT(messagesOf(dialog), HasSubstr("second table"));
        screenshot("import-matrix", &dialog);
        auto* range = dialog.findChild<QLineEdit*>("import.range");
        range->setText("E1:G3");
        range->setFocus();
        QTest::keyClick(range, Qt::Key_Return);
        EXPECT_TRUE(dialog.isVisible());
        EXPECT_TRUE(dialog.reading().hasFaults());
        dialog.findChild<QCheckBox*>("import.create")->click();
        EXPECT_FALSE(dialog.reading().hasFaults());
    });
    EXPECT_EQ(session().data()["flows"][1], parseJson(R"({"from": "Oven", "to": "Saw", "rate": 8})"));
    EXPECT_EQ(session().data()["machines"][4]["id"], "Oven");
}

TEST_F(Importing, ACellIsMendedInThePreview) {
    addStudy(loadCase("import/base-floor.shop"));
    drop({written("From,To,Trips\nSaw,Mill,about 12\n")}, [](ImportDialog& dialog) {
        EXPECT_THAT(messagesOf(dialog), HasSubstr("about 12"));
        auto* preview = dialog.findChild<QTableView*>("import.preview");
        preview->setCurrentIndex(preview->model()->index(3, 2));
        QTest::keyClick(preview, Qt::Key_F2);
        auto* box = qobject_cast<QLineEdit*>(preview->indexWidget(preview->currentIndex()));
        ASSERT_TRUE(box);
        QTest::keyClicks(box, "12");
        QTest::keyClick(box, Qt::Key_Return);
        EXPECT_TRUE(QTest::qWaitFor([&dialog] { return !dialog.reading().study.isNull(); }, 30'000));
        EXPECT_TRUE(dialog.isVisible());
    });
    EXPECT_EQ(session().data()["flows"], parseJson(R"([{"from": "Saw", "to": "Mill", "rate": 12}])"));
}

TEST_F(Importing, OpeningAPlannersWorkbookImportsIt) {
    onNextDialog([](QWidget& dialog) { static_cast<QDialog&>(dialog).accept(); });
    openOrImport(window, sample("import/hall3-data.xlsx"));
    settle();
    EXPECT_EQ(session().data()["products"].size(), 10);
}

TEST_F(Importing, AHiddenSheetCanBeChosen) {
    addStudy(loadCase("import/base-floor.shop"));
    drop({sample("import/wrong-sheet.xlsx")}, [](ImportDialog& dialog) {
        dialog.findChild<QListWidget*>("import.parts")->setCurrentRow(0);
        pick(dialog, "import.table", "Flows");
    });
    EXPECT_EQ(session().data()["flows"], parseJson(R"([{"from": "Saw", "to": "Mill", "rate": 10}])"));
}

TEST_F(Importing, ALargeScanIsScaledAndAPhotoStaysAJpeg) {
    addStudy(studyTypes().front()->starter());
    const auto traced = [this](const QString& file) {
        answerNextDialog("OK");
        takeDroppedFiles(window, {file});
        return QByteArray::fromBase64(QByteArray::fromStdString(session().data()["background"]["picture"].text()));
    };
    EXPECT_EQ(QImage::fromData(traced(sample("import/scan-a1-300dpi.png"))).width(), 3000);
    ASSERT_TRUE(window.grab().save(folder.filePath("photo.jpg")));
    EXPECT_TRUE(traced(folder.filePath("photo.jpg")).startsWith("\xFF\xD8"));
}

}  // namespace
}  // namespace shopwright::ui::test
