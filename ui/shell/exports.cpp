#include "ui/shell/exports.h"

#include <QApplication>
#include <QClipboard>
#include <QFileInfo>
#include <QMimeData>
#include <QPrintDialog>
#include <QPrinter>

#include "core/catalog/data_export.h"
#include "core/catalog/study_of_tables.h"
#include "core/catalog/study_types.h"
#include "core/catalog/workbook.h"
#include "core/exchange/tables/cells.h"
#include "core/exchange/xlsx/xlsx.h"
#include "core/platform/files.h"
#include "core/study/locator.h"
#include "ui/compare/compare_page.h"
#include "ui/document/plan_units.h"
#include "ui/report/report.h"
#include "ui/report/sheets.h"
#include "ui/shell/main_window.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/result_table_view.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

struct ExportWords {
    Q_DECLARE_TR_FUNCTIONS(Export)
};

bool showsStudy(MainWindow& window) {
    return window.studyPage() != nullptr;
}
bool showsComparison(MainWindow& window) {
    return qobject_cast<ComparePage*>(window.currentPage()) != nullptr;
}
bool hasStudies(MainWindow& window) {
    return !window.workbench().document().ids().empty();
}
bool showsDrawings(MainWindow& window) {
    return window.currentPage()->findChild<DrawingView*>() != nullptr;
}

QString subjectName(MainWindow& window) {
    return showsStudy(window) ? qs(nameOf(window.studyPage()->session().data()))
                              : window.files().displayName().remove(".shop");
}

/// Empty if the user cancels.
QString askExportName(MainWindow& window, const QString& title, const QString& suggestion, const QStringList& filters) {
    QString file = askSaveName(&window, title, suggestion, filters);
    if (file.isEmpty()) return file;
    const QString suffix = QFileInfo(file).suffix().toLower();
    if (!filters.join(' ').contains("*." + suffix + ')'))
        throw InputError(messageOf(
            ExportWords::tr("This cannot be saved as “.%1”. Choose one of: %2.").arg(suffix, filters.join(", "))));
    return file;
}

/// Asks for a file and writes the bytes that suit its suffix.
void saveExport(MainWindow& window, const QString& title, const QString& suggestion, const QStringList& filters,
                const std::function<QByteArray(const QString& suffix)>& bytesFor) {
    const QString file = askExportName(window, title, suggestion, filters);
    if (file.isEmpty()) return;
    writeFileAtomically(file.toStdString(), bytesFor(QFileInfo(file).suffix().toLower()).toStdString());
    emit window.workbench().said(ExportWords::tr("Saved %1").arg(file));
}

/// For what may take seconds: `bytes` runs on another thread, and must own all that it reads.
void saveInBackground(MainWindow& window, const QString& file, std::function<QByteArray()> bytes) {
    Job job{.title = ExportWords::tr("Writing %1").arg(QFileInfo(file).fileName()),
            .options = {.timeLimit = std::nullopt, .threads = 1}};
    job.work = [&window, file, bytes = std::move(bytes)](const JobContext&) {
        writeFileAtomically(file.toStdString(), bytes().toStdString());
        return JobResult{ExportWords::tr("File written"),
                         [&window, file] { emit window.workbench().said(ExportWords::tr("Saved %1").arg(file)); }};
    };
    window.workbench().runner().start(std::move(job), &window);
}

TitledDrawing drawingInFront(MainWindow& window) {
    const DrawingView* view = viewInFront(window);
    if (!view || !view->drawing())
        throw InputError(
            messageOf(ExportWords::tr("No drawing is showing. Choose its tab, or solve the study first.")));
    const StudyPage* page = window.studyPage();
    const bool showsOldData = page && page->session().shown().outOfDate && page->currentChart() &&
                              page->currentChart()->subject().study != page->session().data();
    const QString title = view->accessibleName();
    return {showsOldData || view->isDimmed() ? ExportWords::tr("%1, out of date").arg(title) : title, view->drawing()};
}

void exportDrawing(MainWindow& window) {
    const TitledDrawing drawing = drawingInFront(window);
    const QStringList filters{ExportWords::tr("PDF document (*.pdf)"), ExportWords::tr("SVG drawing (*.svg)"),
                              ExportWords::tr("PNG picture (*.png)"), ExportWords::tr("DXF for CAD (*.dxf)")};
    const QString name = subjectName(window);
    const ChartPane* pane = showsStudy(window) ? window.studyPage()->currentChart() : nullptr;
    const bool isPlan = pane && drawing.drawing->frame(QFontMetricsF(window.font())).scaling == Frame::Scaling::Plan;
    const auto plan = isPlan ? std::optional(pane->subject()) : std::nullopt;
    const QString file =
        askExportName(window, ExportWords::tr("Export the drawing"), name + " - " + drawing.title, filters);
    if (file.isEmpty()) return;
    saveInBackground(window, file, [drawing, name, plan, suffix = QFileInfo(file).suffix().toLower()] {
        const auto toScale = suffix == "dxf" && plan ? trueScaleDxf(plan->study, plan->solution) : std::nullopt;
        return toScale ? QByteArray::fromStdString(*toScale) : drawingFile(suffix, name, drawing);
    });
}

bool showsPlan(MainWindow& window) {
    return showsStudy(window) && findType(window.studyPage()->session().data()) == &typeNamed("floor");
}

void exportCadPlan(MainWindow& window) {
    const Session& session = window.studyPage()->session();
    session.diagnostics().throwIfErrors();
    const QString file = askExportName(window, ExportWords::tr("Export the plan for CAD"), subjectName(window),
                                       {ExportWords::tr("DXF for CAD (*.dxf)")});
    if (file.isEmpty()) return;
    saveInBackground(window, file, [plan = session.shown().subject] {
        return QByteArray::fromStdString(trueScaleDxf(plan.study, plan.solution).value_or(""));
    });
}

void copyDrawing(MainWindow& window) {
    const DrawingPtr drawing = drawingInFront(window).drawing;
    QImage picture;
    QByteArray svg;
    waitFor([&] {
        const PaperPart whole = wholeOnPaper(drawing);
        picture = paperPictureOf(*drawing, whole);
        svg = svgOf(*drawing, whole);
    });
    auto* data = new QMimeData;
    data->setImageData(picture);
    data->setData("image/svg+xml", svg);
    QApplication::clipboard()->setMimeData(data);
    emit window.workbench().said(ExportWords::tr("The drawing is on the clipboard."));
}

void printDrawing(MainWindow& window) {
    Report report;
    waitFor(
        [&report, name = subjectName(window), drawing = drawingInFront(window)] { report = reportOf(name, drawing); });
    QPrinter printer(QPrinter::HighResolution);
    printer.setPageOrientation(report.landscape ? QPageLayout::Landscape : QPageLayout::Portrait);
    printer.setFullPage(true);
    if (QPrintDialog(&printer, &window).exec() == QDialog::Accepted) waitFor([&] { print(report, printer); });
}

void saveReport(MainWindow& window, const QString& name, const std::function<Report()>& compose) {
    const QString file = askExportName(window, ExportWords::tr("Export a report"), name,
                                       {ExportWords::tr("PDF document (*.pdf)"), ExportWords::tr("Web page (*.html)")});
    if (file.isEmpty()) return;
    saveInBackground(window, file, [file, compose] {
        return file.endsWith(".html", Qt::CaseInsensitive) ? htmlOf(compose()) : pdfOf(compose());
    });
}

void exportPageReport(MainWindow& window) {
    if (showsComparison(window))
        return saveReport(window, ExportWords::tr("Comparison"),
                          [comparison = static_cast<ComparePage*>(window.currentPage())->comparison()] {
                              return reportOf(comparison);
                          });
    const Session& session = window.studyPage()->session();
    session.diagnostics().throwIfErrors();
    Shown shown = session.shown();
    if (session.baselineCandidate()) shown.baseline = session.baseline();
    const QString name = subjectName(window);
    saveReport(window, name,
               [&kinds = window.workbench().kinds(), name, shown] { return reportOf(kinds, name, {shown}); });
}

void exportProjectReport(MainWindow& window) {
    const Project& project = window.workbench().document().project();
    std::vector<Shown> results;
    for (const StudyId id : window.workbench().document().ids()) {
        Study study = *window.workbench().document().find(id);
        // The answer to the latest edit counts, though it has not been kept.
        const Session* session = window.workbench().session(id);
        if (session && session->shown().source == Shown::Source::Preview)
            study.candidates.push_back(session->shown().candidate);
        try {
            results.push_back(presentResult(window.workbench().kinds(), study));
        } catch (const InputError& error) {
            const InputError worded = session ? inFormsWords(error, session->form(), study.data) : error;
            throw InputError(say("{}: {}", study.name(), worded.message()));
        }
    }
    const QString name = project.name.empty() ? window.files().displayName() : qs(project.name);
    saveReport(window, name,
               [&kinds = window.workbench().kinds(), name, results] { return reportOf(kinds, name, results); });
}

void saveTable(MainWindow& window, const Grid& grid) {
    saveExport(
        window, ExportWords::tr("Export the table"), subjectName(window) + " - " + qs(grid.name),
        {ExportWords::tr("Workbook (*.xlsx)"), ExportWords::tr("CSV text (*.csv)")}, [&grid](const QString& suffix) {
            return QByteArray::fromStdString(suffix == "csv" ? csvBytes(grid, decimalMark()) : xlsxBytes({grid}));
        });
}

void exportDataTable(MainWindow& window) {
    saveTable(window, shownGrid(window.studyPage()->dataPanel().editor().model().table(),
                                window.studyPage()->session().data(), 9));
}

void exportResultTable(MainWindow& window) {
    const auto shownTable = [&window]() -> const ResultTableView* {
        const auto views = window.currentPage()->findChildren<ResultTableView*>();
        const auto visible = std::ranges::find_if(views, &QWidget::isVisible);
        return visible == views.end() ? nullptr : *visible;
    };
    if (!shownTable() && showsStudy(window)) window.studyPage()->showResult("tables");
    if (!shownTable() || shownTable()->table().headers.empty())
        throw InputError(messageOf(ExportWords::tr("There is no table of results yet. Solve first.")));
    saveTable(window, gridOf(shownTable()->table()));
}

void exportWorkbook(MainWindow& window) {
    const Session& session = window.studyPage()->session();
    Study study{session.data(), {session.shown().candidate}};
    const Project project{window.workbench().document().project().name, {study}};
    saveExport(window, ExportWords::tr("Export the study as a workbook"), subjectName(window),
               {ExportWords::tr("Workbook (*.xlsx)")},
               [&project](const QString&) { return QByteArray::fromStdString(xlsxBytes(sheetsOf(project))); });
}

}  // namespace

DrawingView* viewInFront(MainWindow& window) {
    if (const StudyPage* page = window.studyPage(); page && page->currentChart()) return &page->currentChart()->view();
    DrawingView* front = nullptr;
    for (DrawingView* view : window.currentPage()->findChildren<DrawingView*>()) {
        const bool leads = view == window.currentPage()->focusProxy() && !(front && front->hasFocus());
        if (view->isVisible() && view->focusPolicy() != Qt::NoFocus && (!front || leads || view->hasFocus()))
            front = view;
    }
    return front;
}

std::vector<ExportCommand> exportCommands() {
    return {{"export.report", ExportWords::tr("&Report of this page…"), "file-earmark-text", Qt::CTRL | Qt::Key_R,
             ExportWords::tr("The study or the comparison, as PDF or HTML"),
             [](MainWindow& window) { return showsStudy(window) || showsComparison(window); }, exportPageReport},
            {"export.projectReport",
             ExportWords::tr("Report of the whole &project…"),
             {},
             {},
             ExportWords::tr("Every study with its best candidate, as PDF or HTML"),
             hasStudies,
             exportProjectReport},
            {"export.drawing", ExportWords::tr("&Drawing…"), "image", Qt::CTRL | Qt::Key_E,
             ExportWords::tr("The drawing in front, as PDF, SVG, PNG or DXF"), showsDrawings, exportDrawing},
            {"export.cad",
             ExportWords::tr("Plan for C&AD (DXF)…"),
             {},
             {},
             ExportWords::tr("At true size, on the origin and in the unit of the imported building"),
             showsPlan,
             exportCadPlan},
            {"export.copy", ExportWords::tr("&Copy the drawing"), "clipboard", Qt::CTRL | Qt::SHIFT | Qt::Key_C,
             ExportWords::tr("Put the drawing on the clipboard"), showsDrawings, copyDrawing},
            {"export.print", ExportWords::tr("Pri&nt the drawing…"), "printer", QKeySequence::Print,
             ExportWords::tr("A long chart runs over several pages"), showsDrawings, printDrawing},
            {"export.workbook",
             ExportWords::tr("Study as a &workbook…"),
             "file-earmark-spreadsheet",
             {},
             ExportWords::tr("All tables; the workbook can be edited and opened again"),
             showsStudy,
             exportWorkbook},
            {"export.table",
             ExportWords::tr("Data &table…"),
             {},
             {},
             ExportWords::tr("The table on the left, as a workbook or CSV"),
             showsStudy,
             exportDataTable},
            {"export.results",
             ExportWords::tr("Table of re&sults…"),
             {},
             {},
             ExportWords::tr("The table of results that is showing, as a workbook or CSV"),
             [](MainWindow& window) { return window.currentPage()->findChild<ResultTableView*>() != nullptr; },
             exportResultTable}};
}

}  // namespace shopwright::ui
