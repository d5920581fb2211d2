#include <QBuffer>
#include <QDate>
#include <QPageSize>
#include <QPdfWriter>

#include "core/platform/files.h"
#include "ui/document/project_files.h"
#include "ui/document/workbench.h"
#include "ui/kinds/layout/floor/commands.h"
#include "ui/kinds/layout/floor/dimensioned_plan.h"
#include "ui/page/pictures.h"
#include "ui/widgets/field_editor.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::floor_ui {

// Sheets are laid out in the pixels of a plain screen, 96 to the inch.
namespace {

constexpr double pixelsInMillimetre = 96 / 25.4;
constexpr double sheetBorder = 10 * pixelsInMillimetre;
constexpr double titleBlockHeight = 20 * pixelsInMillimetre;
constexpr double legendStrip = 7 * pixelsInMillimetre;
constexpr std::array standardScales{20, 50, 100, 200, 250, 500, 1000, 2000, 5000};
constexpr std::array papers{QPageSize::A4, QPageSize::A3,     QPageSize::A2,    QPageSize::A1,
                            QPageSize::A0, QPageSize::Letter, QPageSize::Ledger};

class PlanSheet {
public:
    PlanSheet(const std::shared_ptr<const Scene>& scene, QPageSize::PageSizeId paper)
        : scene_(scene), drawing_(scene), paper_(paper) {
        const QSizeF millimetres = paper_.size(QPageSize::Millimeter);
        const bool landscape = scene->hallBox().width() >= scene->hallBox().height();
        turned_ = landscape != (millimetres.width() >= millimetres.height());
        border_ = QRectF({}, (turned_ ? millimetres.transposed() : millimetres) * pixelsInMillimetre)
                      .adjusted(sheetBorder, sheetBorder, -sheetBorder, -sheetBorder);
        frame_ = drawing_.frame(QFontMetricsF(drawingFont()));
        room_ = border_.adjusted(4, 4, -4, -titleBlockHeight - legendStrip).marginsRemoved(frame_.margins);
    }

    /// The largest at which the plan fits.
    [[nodiscard]] std::optional<int> largestScale() const {
        const auto* found = std::ranges::find_if(standardScales, [this](int scale) { return fits(scale); });
        return found == standardScales.end() ? std::nullopt : std::optional(*found);
    }
    [[nodiscard]] bool fits(int scale) const {
        return frame_.bounds.width() * pixelsInSquare(scale) <= room_.width() &&
               frame_.bounds.height() * pixelsInSquare(scale) <= room_.height();
    }

    [[nodiscard]] QByteArray pdf(int scale, const QString& project, const QString& title, const QString& author,
                                 const QString& warning) const {
        constexpr int fineness = 10;  // the page's corner is rounded to whole dots
        QBuffer bytes;
        bytes.open(QIODevice::WriteOnly);
        QPdfWriter writer(&bytes);
        writer.setTitle(title);
        writer.setResolution(96 * fineness);
        writer.setPageLayout({paper_, turned_ ? QPageLayout::Landscape : QPageLayout::Portrait, {}});
        QPainter painter(&writer);
        painter.scale(fineness, fineness);
        painter.setFont(drawingFont());
        const Theme theme = Theme::paper();
        const std::set<Item> nothing;
        Canvas canvas(painter, theme, nothing);
        QRectF area({}, frame_.bounds.size() * pixelsInSquare(scale));
        area.moveCenter(room_.center());
        canvas.view = {frame_.bounds, area};
        canvas.page = area.marginsAdded(frame_.margins);
        drawing_.paint(canvas);
        paintTitleBlock(canvas, {{Words::tr("Project"), project},
                                 {Words::tr("Drawing"), title},
                                 {Words::tr("Drawn by"), author},
                                 {Words::tr("Date"), QDate::currentDate().toString(Qt::ISODate)},
                                 {Words::tr("Paper"), paper_.name()},
                                 {Words::tr("Scale"), QStringLiteral("1:%1").arg(scale)}});
        paintScaleBar(canvas, scale);
        canvas.text({border_.left(), border_.top() - 22, border_.width(), 20}, warning, Qt::AlignLeft, theme.danger);
        paintLegend(drawing_, canvas,
                    {border_.left() + 10, titleBlock().top() - legendStrip + 4, border_.width() - 20, 0}, 1);
        painter.end();
        return bytes.data();
    }

private:
    [[nodiscard]] double pixelsInSquare(int scale) const {
        return scene_->floor().unit * 1000 / scale * pixelsInMillimetre;
    }
    [[nodiscard]] QRectF titleBlock() const {
        const double width = std::min(170 * pixelsInMillimetre, 0.58 * border_.width());
        return {border_.right() - width, border_.bottom() - titleBlockHeight, width, titleBlockHeight};
    }

    void paintTitleBlock(Canvas& canvas, const std::vector<std::pair<QString, QString>>& entries) const {
        const QRectF block = titleBlock();
        canvas.painter.setBrush(Qt::NoBrush);
        canvas.painter.setPen(QPen(canvas.theme.text, 1.5));
        canvas.painter.drawRect(border_);
        // Two wide boxes above four narrow ones.
        for (int index = 0; index < std::ssize(entries); ++index) {
            const bool upper = index < 2;
            const double width = block.width() / (upper ? 2 : 4);
            const QRectF box(block.left() + (upper ? index : index - 2) * width,
                             upper ? block.top() : block.center().y(), width, block.height() / 2);
            canvas.painter.setPen(QPen(canvas.theme.text, 1));
            canvas.painter.drawRect(box);
            canvas.text(box.adjusted(4, 0, -2, -box.height() / 2), entries[index].first, Qt::AlignLeft,
                        canvas.theme.muted);
            canvas.text(box.adjusted(4, box.height() / 2 - 2, -2, 0), entries[index].second, Qt::AlignLeft);
        }
    }

    void paintScaleBar(Canvas& canvas, int scale) const {
        constexpr int parts = 4;
        const Hall& hall = *scene_->hall;
        const double line = canvas.metrics.height();
        const QRectF room(border_.left() + 16, titleBlock().top(), titleBlock().left() - border_.left() - 32,
                          titleBlockHeight);
        const double pixelsInUnit = pixelsInSquare(scale) / hall.shown(1);
        const double step = roundTicks(0, 1000 / pixelsInUnit, std::min(room.width() / 12, 40.0) / pixelsInUnit).at(1);
        for (int part = 0; part <= parts; ++part) {
            const QRectF bar(room.left() + part * step * pixelsInUnit, room.top() + line + 2, step * pixelsInUnit, 6);
            canvas.text({bar.left() - 30, room.top(), 60, line},
                        part == parts ? hall.length(part * step / hall.shown(1)) : numberText(part * step));
            canvas.painter.setPen(QPen(canvas.theme.text, 0.8));
            canvas.painter.setBrush(part % 2 == 0 ? canvas.theme.text : canvas.theme.background);
            if (part < parts) canvas.painter.drawRect(bar);
        }
        canvas.wholeText({room.left() - 10, room.bottom() - 2.2 * line, room.width() + 20, line},
                         Words::tr("x runs to the right and y down, from 0, 0. A cell gives its top left corner."),
                         canvas.theme.muted);
        canvas.wholeText({room.left() - 10, room.bottom() - 1.2 * line, room.width() + 20, line},
                         Words::tr("Print at actual size. Check all dimensions on site."), canvas.theme.muted);
    }

    std::shared_ptr<const Scene> scene_;
    DimensionedPlan drawing_;
    QPageSize paper_;
    bool turned_ = false;
    QRectF border_;
    Frame frame_;
    QRectF room_;
};

Form sheetForm(const Json&) {
    const auto field = [](const char* key, const QString& label, FieldType type, const QString& help) {
        return Field{.key = key, .label = label.toStdString(), .type = type, .help = help.toStdString()};
    };
    Field paper = field("paper", Words::tr("Paper"), FieldType::Choice, Words::tr("It is turned to suit the hall."));
    for (const auto size : papers)
        paper.choices.push_back({static_cast<int>(size), QPageSize::name(size).toStdString()});
    Field scale =
        field("scale", Words::tr("Scale"), FieldType::Choice, Words::tr("Print the sheet at actual size to keep it."));
    scale.choices.push_back({0, Words::tr("The largest that fits").toStdString()});
    for (const int standard : standardScales) scale.choices.push_back({standard, "1:" + std::to_string(standard)});
    return {.settings = {paper, scale,
                         field("title", Words::tr("Title"), FieldType::Text, Words::tr("For the title block.")),
                         field("author", Words::tr("Drawn by"), FieldType::Text, Words::tr("For the title block."))}};
}

/// The smallest, from A3 up, on which a small cell still has room for its figures.
QPageSize::PageSizeId readablePaper(const std::shared_ptr<const Scene>& scene) {
    constexpr int coarsestScale = 250;
    for (const auto paper : {QPageSize::A3, QPageSize::A2, QPageSize::A1}) {
        if (PlanSheet(scene, paper).fits(coarsestScale)) return paper;
    }
    return QPageSize::A0;
}

QString warningOf(const Sketch& sketch, bool isToday) {
    const std::vector<Finding> broken = check(sketch.floor(), steadyPlan(sketch.floor(), sketch.layout())).violations;
    if (broken.empty()) return {};
    return (isToday ? Words::tr("Today’s layout breaks rules (%1). %2")
                    : Words::tr("NOT FOR BUILDING: this layout breaks rules (%1). %2"))
        .arg(QString::number(broken.size()), qs(broken.front().message));
}

void exportPlanSheet(Editor& editor, Json& settings) {
    const std::optional<Sketch> sketch = editor.sketch();
    if (!sketch) return;
    const Subject subject{.study = sketch->study(),
                          .solution = planJson(sketch->floor(), steadyPlan(sketch->floor(), sketch->layout()))};
    Scene drawn(editor.hall(), subject, 0);
    if (!drawn.tray.isNull())
        throw InputError(messageOf(Words::tr("Some cells are not placed yet. Place them, or press F5.")));
    drawn.before = {};
    drawn.broken = surveyLayout(drawn.floor(), drawn.layout).broken;
    const auto scene = std::make_shared<const Scene>(std::move(drawn));
    const auto sheetOf = [&](const Json& answers) {
        return PlanSheet(scene, static_cast<QPageSize::PageSizeId>(answers["paper"].integer(QPageSize::A3)));
    };
    const auto validate = [&](const Json& answers) {
        Diagnostics faults;
        const auto largest = sheetOf(answers).largestScale();
        if (!largest || (answers["scale"].integer() > 0 && !sheetOf(answers).fits(answers["scale"].integer()))) {
            faults.error(Path() / "scale",
                         messageOf((largest ? Words::tr("On this paper the plan fits at 1:%1 at most.").arg(*largest)
                                            : Words::tr("The plan fits this paper at no standard scale."))));
        }
        return faults;
    };
    const QString name = qs(nameOf(sketch->study()));
    const QString warning = warningOf(*sketch, editor.showsToday());
    if (settings["paper"].isNull()) settings.set("paper", static_cast<int>(readablePaper(scene)));
    settings.set("title", (editor.showsToday() ? Words::tr("%1, today").arg(name) : name).toStdString());
    const auto answers =
        askFor(&editor.page(), Words::tr("Plan to scale"),
               Words::tr("A dimensioned sheet of the layout in sight, with a scale bar and a title block.") +
                   (warning.isEmpty() ? warning : "\n\n" + warning),
               settings, sheetForm, validate);
    if (!answers) return;
    settings = *answers;
    const QString file = askSaveName(&editor.page(), Words::tr("Plan to scale"), Words::tr("%1 plan").arg(name),
                                     {Words::tr("PDF (*.pdf)")});
    if (file.isEmpty()) return;
    const PlanSheet sheet = sheetOf(settings);
    const int scale = settings["scale"].integer() > 0 ? settings["scale"].integer() : *sheet.largestScale();
    Workbench& workbench = editor.session().workbench();
    const QString project =
        workbench.document().project().name.empty() ? name : qs(workbench.document().project().name);
    writeFileAtomically(
        file.toStdString(),
        sheet.pdf(scale, project, qs(settings["title"].text()), qs(settings["author"].text()), warning).toStdString());
    emit workbench.said(Words::tr("Wrote %1, at 1:%2.").arg(file).arg(scale));
}

}  // namespace

void addPlanSheetCommand(Editor& editor) {
    const auto settings = std::make_shared<Json>(Json::object({{"scale", 0}}));
    editor.page().addCommand({"floor.sheet",
                              Words::tr("Plan to scale…"),
                              Words::tr("A dimensioned PDF to build from, on the paper that you choose"),
                              "printer",
                              {},
                              true},
                             [&editor, settings] { exportPlanSheet(editor, *settings); });
}

}  // namespace shopwright::ui::floor_ui
