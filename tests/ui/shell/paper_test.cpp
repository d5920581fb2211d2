#include <QSvgRenderer>

#include "core/catalog/open_project.h"
#include "core/catalog/study_types.h"
#include "core/study/checked_solve.h"
#include "tests/ui/support/window_test.h"
#include "ui/report/report.h"
#include "ui/report/sheets.h"
#include "ui/widgets/gantt.h"
#include "ui/widgets/plot.h"

namespace shopwright::ui::test {
namespace {

std::vector<TitledDrawing> chartsOf(Study study) {
    const StudyType& type = typeOf(study.data);
    if (!bestCandidate(type, study))
        addCandidate(study, solveStudy(type, study.data, RunControl(byWork("auto", 50'000))).front());
    return drawingsOf(allKinds(), presentResult(allKinds(), study));
}

std::vector<std::string> exampleNames() {
    std::vector<std::string> names;
    for (const QString& name : QDir("examples").entryList({"*.shop"})) names.push_back(name.toStdString());
    return names;
}

std::vector<Label> labelsOf(const Drawing& drawing, QSize size) {
    QImage picture(size, QImage::Format_RGB32);
    QPainter painter(&picture);
    const Theme paper = Theme::paper();
    const std::set<Item> nothing;
    Canvas canvas(painter, paper, nothing);
    render(drawing, canvas, {{}, size});
    return canvas.labels();
}

class EveryExample : public ::testing::TestWithParam<std::string> {};

TEST_P(EveryExample, KeepsEveryNameOnPaper) {
    for (const Study& study : openProject("examples/" + GetParam()).project.studies) {
        const std::vector<TitledDrawing> charts = chartsOf(study);
        EXPECT_FALSE(charts.empty());
        for (const auto& [title, drawing] : charts) {
            SCOPED_TRACE(study.name() + ", " + title.toStdString());
            const std::vector<PaperPart> parts = paperParts({drawing}, reportPage).front();
            EXPECT_EQ(labelFaults(*drawing, parts).join("; "), QString()) << "on pages";
            for (const PaperPart& part : parts) {
                EXPECT_LE(part.size.width(), reportPage.page.width() + 1);
                EXPECT_LE(part.size.height(), reportPage.page.height() + 1);
            }
            EXPECT_EQ(labelFaults(*drawing, {wholeOnPaper(drawing)}).join("; "), QString()) << "in one piece";
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Paper, EveryExample, ::testing::ValuesIn(exampleNames()), [](const auto& example) {
    return QString::fromStdString(example.param).remove(".shop").replace('-', '_').toStdString();
});

TEST(Paper, CrowdedNamesAreMissedWithoutRoomAndKeptWithIt) {
    Gantt::Scale scale{0, 100};
    for (int tank = 0; tank < 40; ++tank)
        scale.ticks.emplace_back(tank < 39 ? 0.1 * tank : 100, QString("Tank %1").arg(tank));
    const auto drawing = std::make_shared<GanttChart>(Gantt{.rows = {{.height = 22, .scale = scale}}});
    EXPECT_TRUE(labelFaults(*drawing, {{{689, 400}}}).contains("Tank 7 has no label"));
    const std::vector<PaperPart> parts = paperParts({drawing}, reportPage).front();
    EXPECT_EQ(parts.size(), 1U);
    EXPECT_EQ(labelFaults(*drawing, parts).join("; "), QString());
}

TEST(Paper, ComparedChartsKeepAllTheirRowsAndShareTheirTime) {
    std::vector<DrawingPtr> drawings;
    for (const int rows : {3, 120}) {
        Gantt gantt{.end = 1.0 * rows};
        for (int row = 0; row < rows; ++row) gantt.rows.push_back({QString("Station %1").arg(row + 1)});
        drawings.push_back(std::make_shared<GanttChart>(gantt));
    }
    const auto parts = paperParts(drawings, reportPage);
    EXPECT_EQ(parts[0].front().state.bounds.value().width(), 120);
    EXPECT_GT(parts[1].size(), 1U);
    EXPECT_NEAR(parts[1].back().state.bounds.value().bottom(), 120, 1e-6);
    EXPECT_EQ(labelFaults(*drawings[1], parts[1]).join("; "), QString());
}

TEST(Paper, NoBarOfAnSvgReachesIntoTheNames) {
    const GanttChart chart(
        {.end = 100, .rows = {{"Tank"}}, .bars = {{.start = -50, .end = 150, .ink = {Ink::Danger}}}});
    const PaperPart part{{600, 120}};
    QImage picture(part.size.toSize(), QImage::Format_RGB32);
    QPainter painter(&picture);
    QSvgRenderer(svgOf(chart, part)).render(&painter);
    const QRect area = layOut(chart, {{}, part.size}, drawingFont(), {}).area.toRect();
    const int level = area.top() + area.height() / 4;
    EXPECT_EQ(picture.pixelColor(area.left() + 5, level), Theme::paper().danger);
    EXPECT_EQ(picture.pixelColor(area.left() - 5, level), QColor(Qt::white));
    EXPECT_EQ(picture.pixelColor(area.right() + 5, level), QColor(Qt::white));
}

TEST(Paper, NoAxisRepeatsANumber) {
    for (const double spread : {0.0, 1e-9, 1e-4, 0.003, 0.04, 7.0}) {
        const PlotChart chart({.series = {{.points = {{10, 691.3}, {20, 691.3 + spread}}}}});
        std::set<QString> numbers;
        for (const Label& label : labelsOf(chart, {600, 400}))
            EXPECT_TRUE(numbers.insert(label.text).second) << label.text.toStdString();
        EXPECT_GT(numbers.size(), 6U) << spread;
    }
}

}  // namespace
}  // namespace shopwright::ui::test
