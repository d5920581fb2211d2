#include <QAbstractItemModelTester>
#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QToolButton>

#include "core/catalog/study_types.h"
#include "tests/ui/support/window_test.h"
#include "ui/shell/problems_panel.h"

namespace shopwright::ui::test {
namespace {

using ::testing::HasSubstr;

class TableEditing : public WindowTest {
protected:
    TableEditing() { addStudy(loadCase("layout/small-workshop.json")); }
    TableEditor& editor() { return page().dataPanel().editor(); }
    const Json& cell(std::size_t index) { return session().data()["cells"][index]; }
};

TEST_F(TableEditing, RenamingACellRenamesItsUsesInOneUndoStep) {
    const Json before = session().data();
    typeInto("cells", 0, "id", "Depot");
    EXPECT_EQ(session().data()["products"][0]["route"][1], "Depot");
    EXPECT_EQ(problems(), "");
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(session().data(), before);
}

TEST_F(TableEditing, TypingTabAndEnterMoveAsInASpreadsheet) {
    editor().goTo(0, 1);
    press(Qt::Key_7);
    press(Qt::Key_Tab);
    press(Qt::Key_3);
    press(Qt::Key_Return);
    EXPECT_EQ(cell(0)["w"], 7);
    EXPECT_EQ(cell(0)["h"], 3);
    EXPECT_EQ(editor().view().currentIndex().row(), 1);
}

TEST_F(TableEditing, APastedBlockAddsRows) {
    const QAbstractItemModelTester tester(&editor().model(), QAbstractItemModelTester::FailureReportingMode::Fatal);
    QApplication::clipboard()->setText("007\t3\t2\r\nPaint\t4\t2\r\n");
    editor().goTo(6, 0);
    press(Qt::Key_V, Qt::ControlModifier);
    ASSERT_EQ(session().data()["cells"].size(), 8U);
    EXPECT_EQ(cell(6), Json::object({{"id", "007"}, {"w", 3}, {"h", 2}}));
    page().dataPanel().choose("doors");
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(session().data()["cells"].size(), 6U);
}

TEST_F(TableEditing, RowsAreFilledCopiedMovedAndDeleted) {
    editor().goTo(0, 1);
    press(Qt::Key_Down, Qt::ShiftModifier);
    press(Qt::Key_D, Qt::ControlModifier);
    EXPECT_EQ(cell(1)["w"], 8);
    press(Qt::Key_C, Qt::ControlModifier);
    EXPECT_EQ(QApplication::clipboard()->text(), "8\n8\n");

    editor().view().verticalHeader()->moveSection(0, 2);
    EXPECT_EQ(cell(2)["id"], "Store");
    press(Qt::Key_Delete, Qt::ControlModifier);
    EXPECT_FALSE(session().data()["cells"].indexOfId("Store"));
    EXPECT_THAT(problems(), HasSubstr("\"Store\""));
}

TEST_F(TableEditing, ATextThatIsNoNumberIsKeptAndItsProblemLeadsBackToIt) {
    typeInto("cells", 2, "w", "wide");
    EXPECT_EQ(cell(2)["w"], "wide");
    EXPECT_THAT(problems(), HasSubstr("Cells, row 3, Width – Turning: expected a whole number"));
    screenshot("window-problem");

    page().dataPanel().choose("doors");
    auto& list = *window.findChild<ProblemsPanel*>();
    QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualItemRect(list.item(0)).center());
    EXPECT_EQ(editor().model().table().name, "cells");
    EXPECT_EQ(editor().view().currentIndex(), editor().model().index(2, 1));
}

TEST_F(TableEditing, NumbersAreTypedInTheUsersLocale) {
    find<QToolButton>("properties.advanced").click();
    for (const auto& [language, typed, meant] : {std::tuple{QLocale::French, "0,5", 0.5},
                                                 {QLocale::French, "1.250", 1.25},
                                                 {QLocale::German, "1,250", 1.25},
                                                 {QLocale::German, "0.75", 0.75},
                                                 {QLocale::German, "1.250", 1250},
                                                 {QLocale::English, "1,500", 1500}}) {
        QLocale::setDefault(QLocale(language));
        typeSetting("unit", typed);
        EXPECT_EQ(session().data()["unit"], meant) << typed;
    }
}

TEST_F(TableEditing, PropertiesEditTheSelectedThing) {
    editor().goTo(1, 0);
    typeSetting("w", "5");
    typeSetting("id", "Cutting");
    EXPECT_EQ(cell(1)["w"], 5);
    EXPECT_EQ(session().data()["products"][0]["route"][2], "Cutting");
    EXPECT_TRUE(session().selection().contains({"place", "Cutting"}));
}

}  // namespace
}  // namespace shopwright::ui::test
