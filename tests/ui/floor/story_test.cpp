#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>

#include "core/platform/files.h"
#include "tests/ui/support/window_test.h"
#include "ui/widgets/table_editor.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::test {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::StartsWith;

/// From a planner's workbook and CAD plan to a plan that can be built.
class PlantStory : public WindowTest {
protected:
    const QString workbook = "tests/cases/plant/hall3-data.xlsx";
    const QString building = "tests/cases/plant/hall3-building.dxf";

    const Json& cell(std::string_view id) {
        return session().data()["cells"][session().data()["cells"].indexOfId(id).value()];
    }
    QPointF onGrid(QPointF metres) { return metres / session().data()["unit"].number(); }

    static void accept(QWidget& dialog) { dynamic_cast<QDialog&>(dialog).accept(); }
    static void type(QWidget& dialog, const QString& key, const QString& text) {
        auto* box = dialog.findChild<QLineEdit*>("field:" + key);
        ASSERT_TRUE(box) << key.toStdString();
        box->selectAll();
        QTest::keyClicks(box, text);
        emit box->editingFinished();
    }
    static void choose(QWidget& dialog, const QString& key, const QString& text) {
        auto* box = dialog.findChild<QComboBox*>("field:" + key);
        ASSERT_TRUE(box) << key.toStdString();
        box->setCurrentText(text);
        emit box->activated(box->currentIndex());
    }

    void dropBothFiles() {
        onNextDialog([this](QWidget& tables) {
            onNextDialog([this](QWidget& layers) {
                screenshot("layout-trace", &layers);
                accept(layers);
            });
            accept(tables);
        });
        drop({building, workbook});
    }

    void confirmTransport() {
        onNextDialog([this](QWidget& dialog) {
            type(dialog, "transports[0].width", "3000 mm");
            type(dialog, "new_aisles.width", "3.5 m");
            screenshot("layout-transport", &dialog);
            accept(dialog);
        });
        trigger("floor.transport");
    }

    void putUnderTheCrane(const std::string& id) {
        onNextDialog([this, id](QWidget& dialog) {
            TableModel& ticks = dialog.findChild<TableEditor*>()->model();
            const int row = static_cast<int>(session().data()["cells"].indexOfId(id).value());
            ticks.setData(ticks.index(row, 1), Qt::Checked, Qt::CheckStateRole);
            screenshot("layout-bays", &dialog);
            accept(dialog);
        });
        trigger("floor.bays");
    }

    void addRule(const QString& first, const QString& second, const QString& limit, const QString& metres) {
        onNextDialog([=, this](QWidget& dialog) {
            choose(dialog, "b", second);
            choose(dialog, "a", first);
            type(dialog, limit, metres);
            screenshot("layout-rule", &dialog);
            accept(dialog);
        });
        trigger("floor.rule");
    }

    void drawToday() {
        DrawingView& plan = chart("plan");
        plan.setFocus();
        for (const auto& [from, to] : {std::pair<QPointF, QPointF>{{0.2, 20}, {72.3, 20}},
                                       {{0.2, 34}, {72.3, 34}},
                                       {{70.5, 18.5}, {70.5, 35.5}}}) {
            press(Qt::Key_A);
            dragAcross(plan, onGrid(from), onGrid(to));
        }
        press(Qt::Key_V);
        const std::vector<std::pair<std::string, QPointF>> middles{
            {"Goods In", {8, 39.5}},        {"Sheet Store", {20, 13.5}},      {"Laser Cutting", {30, 40}},
            {"Punching", {43, 39}},         {"Press 400 t", {54, 14}},        {"Press Brakes", {7.5, 25.5}},
            {"Ébavurage", {33, 15}},        {"Welding MIG/MAG", {62, 27}},    {"Spot Welding", {5, 15.5}},
            {"Schleiferei Süd", {42, 15}},  {"Paint Shop", {24.5, 26.5}},     {"Pre-Assembly", {66, 13}},
            {"Final Assembly", {43.5, 27}}, {"Contrôle Qualité", {20, 38.5}}, {"Packing", {54, 40}},
            {"Shipping", {65.5, 40}}};
        for (const auto& [id, middle] : middles) {
            for (DrawingPtr last; last != plan.drawing(); QTest::qWait(40)) last = plan.drawing();
            dragAcross(plan, placeOf(plan, {"place", id}), onGrid(middle));
        }
        settle();
    }

    std::string exported(const QString& action, const QString& name) {
        const QString kept = qEnvironmentVariable("SHOPWRIGHT_SCREENSHOTS");
        const QString file = kept.isEmpty() ? folder.filePath(name) : kept + '/' + name;
        QFile::remove(file);
        if (action == "floor.sheet") {
            onNextDialog([this, file](QWidget& dialog) {
                saveNextDialogAs(file);
                accept(dialog);
            });
        } else {
            saveNextDialogAs(file);
        }
        trigger(action);
        settle();
        return readFile(file.toStdString());
    }
};

TEST_F(PlantStory, TwoFilesBecomeAPlanWithItsSaving) {
    dropBothFiles();
    ASSERT_EQ(session().data()["cells"].size(), 16U);
    EXPECT_EQ(session().data()["products"].size(), 10U);
    EXPECT_EQ(cell("Laser Cutting")["h"], 8.2);
    EXPECT_EQ(cell("Packing")["area"], 75);
    EXPECT_EQ(session().data()["width"], 72.5);
    screenshot("layout-imported");

    confirmTransport();
    putUnderTheCrane("Press 400 t");
    addRule("Paint Shop", "Welding MIG/MAG", "min", "10");
    addRule("Goods In", "DOCK 1", "max", "6 m");
    EXPECT_EQ(session().data()["transports"][std::size_t{0}]["width"], 3);
    EXPECT_EQ(cell("Press 400 t")["region"], "CRANE BAY 10 t");
    EXPECT_EQ(session().data()["proximity"].size(), 2U);

    drawToday();
    EXPECT_EQ(session().data()["today_aisles"].size(), 3U);
    screenshot("layout-today");
    const Json today = cell("Paint Shop")["today"];

    setWork(1'500'000);
    solve();
    ASSERT_TRUE(session().shown().evaluation.legal());
    EXPECT_GT(session().shown().subject.solution["aisles"].size(), 0U);
    EXPECT_EQ(cell("Paint Shop")["today"], today);
    const double saving = session().baseline().value().value.value() - shownObjective();
    EXPECT_THAT(banner().message.toStdString(), StartsWith("Saves " + numberText(saving, 0).toStdString() + " EUR"));
    EXPECT_THAT(banner().message.toStdString(), ContainsRegex("and [0-9,]+ forklift hours a year"));
    screenshot("layout-story");

    EXPECT_THAT(exported("floor.sheet", "story-plan.pdf"), StartsWith("%PDF"));
    EXPECT_THAT(exported("export.report", "story-report.pdf"), StartsWith("%PDF"));
    EXPECT_THAT(exported("export.report", "story-report.html"), HasSubstr("forklift hours a year"));

    addRule("Goods In", "Packing", "min", "70");
    onNextDialog([](QWidget& dialog) {
        EXPECT_TRUE(dialog.findChild<QLabel*>()->text().contains("NOT FOR BUILDING"));
        dialog.close();
    });
    trigger("floor.sheet");
}

TEST_F(PlantStory, TheBuildingBringsTheDoorsThatTheRoutesName) {
    addStudy(parseJson(R"({"kind": "layout", "lengths": "metres", "width": 40, "height": 30,
        "cells": [{"id": "Saw", "w": 4, "h": 3}], "products": [{"id": "Bar", "demand": 9, "route": ["DOCK 1", "Saw"]}]})"));
    ASSERT_TRUE(session().diagnostics().hasErrors());
    onNextDialog(accept);
    drop(building);
    EXPECT_FALSE(session().diagnostics().hasErrors());
}

TEST_F(PlantStory, AnEditOfAResultIsNotLostToAnIllegalLayoutThatWasKept) {
    addStudy(changed(loadCase("layout/small-workshop.json"), "cells[0].at", Json::object({{"x", 5}, {"y", 3}})));
    ASSERT_FALSE(session().shown().evaluation.legal());
    solve();
    const int solvedAt = cell("Store")["at"]["x"].integer();
    session().selection().select({{"place", "Store"}});
    chart("plan").setFocus();
    press(Qt::Key_Right);
    EXPECT_EQ(cell("Store")["at"]["x"], solvedAt + 1);
    EXPECT_EQ(session().shown().source, Shown::Source::Draft);
}

TEST_F(PlantStory, EscapeClosesADialogWhoseDrawingHasTheFocus) {
    QDialog dialog;
    auto* view = new DrawingView;
    view->setParent(&dialog);
    dialog.show();
    QTest::keyClick(view, Qt::Key_Escape);
    EXPECT_FALSE(dialog.isVisible());
}

TEST_F(PlantStory, ABuildingAloneStartsAWorkshop) {
    onNextDialog(accept);
    drop(building);
    EXPECT_EQ(session().data()["doors"].size(), 4U);
}

}  // namespace
}  // namespace shopwright::ui::test
