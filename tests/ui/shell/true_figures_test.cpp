#include <QCheckBox>
#include <QDialog>
#include <QLabel>

#include "core/catalog/study_types.h"
#include "tests/ui/support/window_test.h"
#include "ui/compare/compare_page.h"
#include "ui/compare/sweep_page.h"
#include "ui/report/report.h"
#include "ui/shell/exports.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::test {
namespace {

using ::testing::HasSubstr;

class TrueFigures : public WindowTest {
protected:
    static const StudyType& typeNamed(const char* kind, const char* model = nullptr) {
        return typeOf(model ? Json::object({{"kind", kind}, {"model", model}}) : Json::object({{"kind", kind}}));
    }
    /// Each machine stands somewhere at first, so that a solution replaces a draft.
    void openPlacedMachines() { openStudy(typeNamed("layout", "sites").starter()); }
    void change(const char* key, const Json& value) {
        session().edit(Json(session().data()).setAt(Path::parse(key), value), "Change");
        settle();
    }
    const Comparison& comparison() { return dynamic_cast<ComparePage&>(*window.currentPage()).comparison(); }
    void pick(int candidate) {
        const QTreeWidgetItem* item = window.tree().topLevelItem(0)->child(candidate);
        QTest::mouseClick(window.tree().viewport(), Qt::LeftButton, {}, window.tree().visualItemRect(item).center());
    }
    const std::vector<SweptValue>& swept() { return dynamic_cast<SweepPage&>(*window.currentPage()).swept(); }
};

TEST_F(TrueFigures, AChangedPriceIsNoSaving) {
    openStudy(typeNamed("line").starter());
    solve();
    session().setBaseline("Run 1");
    change("station_cost", 1);
    change("block_cost", 1);
    const Evaluation now = session().type().check(
        session().data(), session().type().restated(session().data(), session().candidates()[0].solution));
    ASSERT_LT(now.objective, 0.1 * session().candidates()[0].objective.value());
    solve();
    EXPECT_EQ(session().baseline().value_or(Baseline{.value = shownObjective()}).value, now.objective);

    press(Qt::Key_F6);
    EXPECT_EQ(comparison().results().front().evaluation.objective, now.objective);
    EXPECT_EQ(comparison().differingData().size(), 2U);
    find<QCheckBox>("compare.sameData").click();
    EXPECT_EQ(comparison().results().front().evaluation.objective, comparison().results().front().candidate.objective);
    EXPECT_THAT(find<QLabel>("compare.note").text().toStdString(), HasSubstr("its own data"));
}

TEST_F(TrueFigures, ASolutionThatNoLongerFitsIsNotCompared) {
    openStudy(loadCase("hoist/tiny.json"));
    solve();
    typeInto("steps", 2, "min", "3:30");
    settle();
    EXPECT_EQ(banner().change, "not comparable");
    solve();
    press(Qt::Key_F6);
    const std::vector<Comparison::Line> lines = comparison().figures();
    EXPECT_EQ(lines[0].cells[0].text, "236");
    EXPECT_FALSE(lines[0].cells[0].best);
    EXPECT_EQ(lines[0].cells[1].text, "246");
    EXPECT_EQ(lines[2].cells[0].text, "Other data: cannot be compared");
}

TEST_F(TrueFigures, FiguresFadeWhileTheDataAreFaulty) {
    openStudy(loadCase("hoist/tiny.json"));
    EXPECT_FALSE(banner().stale);
    typeInto("steps", 2, "max", "100");
    EXPECT_TRUE(banner().stale);
    EXPECT_EQ(banner().change, "");
}

TEST_F(TrueFigures, TheBaselineOutlastsRunsAndReopeningAndIsAlwaysCompared) {
    openPlacedMachines();
    const double drawn = shownObjective();
    setWork(5'000);
    for (int run = 0; run < 8; ++run) solve();
    ASSERT_TRUE(window.files().saveTo(folder.filePath("cell.shop")));
    ASSERT_TRUE(window.files().open(folder.filePath("cell.shop")));
    EXPECT_EQ(session().baseline().value().value, drawn);
    EXPECT_EQ(banner().changeLabel, "Against As drawn");
    const Shown best = presentResult(allKinds(), *window.workbench().document().find(session().id()));
    EXPECT_TRUE(htmlOf(reportOf(allKinds(), "Cell", {best}))
                    .contains("Against As drawn, priced on the same data: " + banner().change.toUtf8()));
    press(Qt::Key_F6);
    EXPECT_EQ(comparison().names().join(','), "As drawn,Run 3,Run 4,Run 5,Run 6,Run 7,Run 8");
    EXPECT_THAT(find<QLabel>("compare.note").text().toStdString(), HasSubstr("2 left out"));
}

TEST_F(TrueFigures, TodayIsTheBaselineAtThePresentPrices) {
    openStudy(typeNamed("layout").starter());
    solve();
    const auto costOfToday = [this] {
        return session().type().check(session().data(), session().type().today(session().data())).objective;
    };
    EXPECT_EQ(session().baseline().value().value, costOfToday());
    EXPECT_THAT(banner().changeLabel.toStdString(), ::testing::StartsWith("Against Today"));
    change("currency", "CHF");
    EXPECT_THAT(banner().objective.toStdString(), HasSubstr("CHF"));
    EXPECT_THAT(banner().change.toStdString(), HasSubstr("CHF"));
    screenshot("today");
    press(Qt::Key_F6);
    EXPECT_EQ(comparison().names().join(','), "Today,Run 1");
    EXPECT_TRUE(comparison().differingData().empty());
    screenshot("today-compared");
    window.openStudy(window.workbench().document().ids().front());
    const auto before = costOfToday();
    change("products[0].demand", 1);
    ASSERT_NE(costOfToday(), before);
    EXPECT_EQ(session().baseline().value().value, costOfToday());
}

TEST_F(TrueFigures, TheTablesHoldTheCandidateThatIsDrawn) {
    openPlacedMachines();
    const Json drawn = session().data();
    solve();
    const Json solved = session().data();
    ASSERT_NE(solved, drawn);
    const int steps = window.workbench().document().undoStack().count();
    pick(0);
    EXPECT_EQ(session().data(), drawn);
    EXPECT_EQ(window.workbench().document().undoStack().count(), steps) << "looking changes nothing";
    change("notes", "edited");
    EXPECT_EQ(window.workbench().document().find(session().id())->data["machines"], drawn["machines"]);
    pick(1);
    EXPECT_EQ(session().data()["machines"], solved["machines"]);
}

TEST_F(TrueFigures, APinIsTheOnlyDatumThatPinningChanges) {
    openPlacedMachines();
    solve();
    change("machines[0].fixed", true);
    solve();
    press(Qt::Key_F6);
    const std::vector<Comparison::Line> lines = comparison().differingData();
    ASSERT_EQ(lines.size(), 1U);
    EXPECT_THAT(lines[0].label.toStdString(), HasSubstr("Pinned"));
}

TEST_F(TrueFigures, ASweepAsksForTheSettingThatItsValuesNeed) {
    openStudy(Json(loadCase("hoist/tiny.json")).erase("safety_distance"));
    const Session& study = session();
    onNextDialog([](QWidget& dialog) {
        EXPECT_EQ(dialog.focusWidget()->objectName(), "field:safety_distance");
        QTest::keyClicks(dialog.focusWidget(), "500 mm");
        QTest::keyClick(dialog.focusWidget(), Qt::Key_Return);
        EXPECT_FALSE(dialog.isVisible());
        dialog.close();
    });
    trigger("sweep:hoists");
    settle();
    ASSERT_EQ(swept().size(), 3U);
    EXPECT_FALSE(swept()[1].point->faulty);
    EXPECT_EQ(swept()[1].point->candidate.study["safety_distance"], 0.5);
    EXPECT_TRUE(study.data()["safety_distance"].isNull());
}

TEST_F(TrueFigures, ASweepAndAReportSayWhenTheDataHaveChanged) {
    openStudy(loadCase("hoist/tiny.json"));
    solve();
    Session& study = session();
    emit window.workbench().sweepRequested(study.id(), "hoist_buffer", "1; 2");
    settle();
    EXPECT_EQ(viewInFront(window), &find<DrawingView>("sweep.plot"));
    const QLabel& answer = find<QLabel>("sweep.answer");
    ASSERT_TRUE(answer.text().contains("At the present value"));
    study.edit(Json(study.data()).set("hoist_buffer", 5), "Change");
    settle();
    EXPECT_TRUE(answer.text().startsWith("Out of date"));

    study.showCandidate("Run 1");
    const QByteArray report = htmlOf(reportOf(allKinds(), "Line", {study.shown()}));
    EXPECT_TRUE(report.contains("Out of date: “Run 1”"));
    EXPECT_FALSE(report.contains("no solution of this study is better"));
}

TEST_F(TrueFigures, TheOverviewOfAProjectNamesTheFigureThatItGives) {
    openStudy(Json(typeNamed("layout", "grouping").starter()).set("objective", "efficacy"));
    solve();
    const Shown shown = session().shown();
    const Report report = reportOf(allKinds(), "Plant", {shown, shown});
    EXPECT_EQ(std::get<Report::Sheet>(report.blocks.front()).rows.at(0).at(1),
              qs(shown.evaluation.figures.at(0).label));
    EXPECT_NE(shown.evaluation.figures.at(0).label, session().type().description().objective);
}

TEST_F(TrueFigures, ASweepHoldsThePresentValueAndNeverCallsAMistakeImpossible) {
    openStudy(loadCase("hoist/tiny.json"));
    emit window.workbench().sweepRequested(session().id(), "hoist_buffer", "-1; 2");
    settle();
    ASSERT_EQ(swept().size(), 3U);
    EXPECT_EQ(swept()[1].value, 0);
    const auto& plot = dynamic_cast<const PlotChart&>(*find<DrawingView>("sweep.plot").drawing());
    EXPECT_EQ(std::ranges::count(plot.legend(), Look::Cross, &LegendEntry::look), 0);
    EXPECT_EQ(find<QLabel>("sweep.answer").text(),
              "Spare time: cycle time is lowest at 0 s, where it is 236 s. At the present value, 0 s, it is 236 s. The "
              "data need mending for -1 s.");
}

}  // namespace
}  // namespace shopwright::ui::test
