#include "ui/report/report.h"

#include <QBuffer>
#include <QCoreApplication>
#include <QDate>
#include <ranges>

#include "core/catalog/study_types.h"
#include "core/exchange/tables/cells.h"
#include "core/study/field_text.h"
#include "core/study/locator.h"
#include "ui/document/opening.h"
#include "ui/document/plan_units.h"
#include "ui/page/summary.h"
#include "ui/report/drawing_dxf.h"
#include "ui/report/sheets.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

struct ReportWords {
    Q_DECLARE_TR_FUNCTIONS(Report)
};

/// Without its empty columns, and cut where no one would read on.
Report::Sheet sheetOf(const Grid& grid, bool exactNumbers) {
    constexpr std::size_t mostRows = 200;
    constexpr qsizetype mostColumns = 40;
    Report::Sheet sheet{.title = translated(grid.name)};
    sheet.rows.resize(std::min(grid.rows.size() - 1, mostRows));
    bool cut = grid.rows.size() - 1 > mostRows;
    for (std::size_t column = 0; column < grid.rows[0].size(); ++column) {
        const auto cell = [&](std::size_t row) {
            return column < grid.rows[row + 1].size() ? grid.rows[row + 1][column] : Json();
        };
        const auto rows = std::views::iota(std::size_t{0}, sheet.rows.size());
        if (std::ranges::all_of(rows, [&](std::size_t row) { return cell(row).isNull(); })) continue;
        cut = cut || sheet.headers.size() == mostColumns;
        if (sheet.headers.size() == mostColumns) break;
        sheet.headers.append(translated(grid.rows[0][column].text()));
        sheet.numeric.push_back(std::ranges::any_of(rows, [&](std::size_t row) { return cell(row).isNumber(); }));
        std::vector<double> numbers;
        for (const std::size_t row : rows) numbers.push_back(cell(row).number());
        const int decimals = decimalsOfColumn(numbers);
        for (const std::size_t row : rows)
            sheet.rows[row].append(cell(row).isNumber() && exactNumbers ? numberText(cell(row).number(), 6)
                                                                        : valueText(cell(row), decimals).left(600));
    }
    if (cut)
        sheet.note =
            ReportWords::tr("Only part of this table of %1 rows is printed. The exported workbook has all of it.")
                .arg(numberText(static_cast<double>(grid.rows.size() - 1)));
    return sheet;
}

Report::Sheet sheetOf(const QString& title, const QStringList& names, const std::vector<Comparison::Line>& lines) {
    Report::Sheet sheet{title, QStringList{QString()} + names, {}, std::vector<bool>(names.size() + 1, true)};
    sheet.numeric[0] = false;
    for (const Comparison::Line& line : lines) {
        QStringList& row = sheet.rows.emplace_back(QStringList{line.label});
        for (const Comparison::Cell& cell : line.cells)
            row.append(cell.best ? QStringLiteral("★ ") + cell.text : cell.text);
    }
    return sheet;
}

/// Defaults matter as much as typed figures in a short table, such as that of transports, and in a column with gaps.
Table withDefaults(Table table) {
    constexpr std::size_t mostRows = 4;
    table.read = [read = table.read, columns = table.columns](const Json& study) {
        std::vector<Row> rows = read(study);
        for (const Field& column : columns) {
            const Path key = Path::parse(column.key);
            const auto lacks = [&key](const Row& row) { return row.values.at(key).isNull(); };
            if (!isNumeric(column) || column.fallback.number() == 0 ||
                (rows.size() > mostRows && std::ranges::all_of(rows, lacks)))
                continue;
            for (Row& row : rows) {
                if (lacks(row)) row.values.setAt(key, column.fallback);
            }
        }
        return rows;
    };
    return table;
}

void addData(Report& report, const Json& study) {
    const Form form = shownForm(typeOf(study), study);
    report.blocks.emplace_back(Report::Heading{ReportWords::tr("Data, as given"), 2});
    Report::Sheet settings{
        ReportWords::tr("Settings"), {ReportWords::tr("Setting"), ReportWords::tr("Value")}, {}, {false, false}};
    for (const Field& field : form.settings) {
        const Json& given = study.at(Path::parse(field.key));
        const Json& value = given.isNull() && !field.advanced ? field.fallback : given;
        if (!value.isNull()) settings.rows.push_back({fieldLabel(field), qs(fieldText(field, value, decimalMark()))});
    }
    if (!settings.rows.empty()) report.blocks.emplace_back(settings);
    for (const Table& table : form.tables) {
        if (holdsData(table, table.read(study)))
            report.blocks.emplace_back(sheetOf(shownGrid(withDefaults(table), study, 3), true));
    }
}

void addResultTables(Report& report, const Shown& shown) {
    const Json& study = shown.subject.study;
    if (shown.subject.solution.isNull() || !shown.evaluation.legal()) return;
    for (const ResultTable& table : shownTables(typeOf(study), study, shown.subject.solution)) {
        if (!table.rows.empty()) report.blocks.emplace_back(sheetOf(gridOf(table), false));
    }
}

/// One page for a manager, then the details; how the result was found comes last.
void addStudyWithOpening(Report& report, const Opening& opening, const std::vector<TitledDrawing>& drawings,
                         const Shown& shown) {
    report.blocks.emplace_back(Report::Heading{opening.headline, 2});
    QString prose;
    for (const QString& sentence : opening.sentences) prose += "<p>" + sentence.toHtmlEscaped() + "</p>";
    if (!prose.isEmpty()) report.blocks.emplace_back(Report::Prose{prose});
    Report::Figure figure{.title = opening.figureTitle, .sharesPage = true};
    for (const auto& [title, drawing] : opening.drawings) figure.drawings.push_back({title, drawing});
    report.blocks.emplace_back(figure);
    Shown unsaid = shown;
    std::erase_if(unsaid.limits, [&](const Finding& limit) {
        return (opening.headline + opening.sentences.join(' ')).contains(qs(limit.message));
    });
    report.blocks.emplace_back(Report::Heading{ReportWords::tr("In detail"), 1});
    report.blocks.emplace_back(Report::Prose{"<p class='quiet'>" + qs(notesOf(shown.subject.study)).toHtmlEscaped() +
                                             "</p>" + findingsAndFiguresHtml(unsaid, false)});
    for (const TitledDrawing& drawing : drawings | std::views::drop(1))
        report.blocks.emplace_back(Report::Figure{drawing.title, {drawing}});
    addResultTables(report, shown);
    addData(report, shown.subject.study);
    report.blocks.emplace_back(Report::Heading{ReportWords::tr("How it was found"), 2});
    report.blocks.emplace_back(Report::Prose{verdictHtml(shown) + originHtml(shown)});
}

void addStudy(Report& report, const Kinds& kinds, const Shown& shown) {
    const Json& study = shown.subject.study;
    const StudyType& type = typeOf(study);
    if (shown.outOfDate) {
        const QString caveat = ReportWords::tr(
                                   "Out of date: “%1” was made for other data than the study has now. All of "
                                   "this report, its data too, is about those.")
                                   .arg(qs(shown.candidate.name));
        report.blocks.emplace_back(Report::Prose{"<p><b>" + caveat.toHtmlEscaped() + "</b></p>"});
    }
    const auto* opens = dynamic_cast<const OffersOpening*>(&kinds.uiOf(type));
    if (opens && !shown.subject.solution.isNull() && shown.evaluation.legal()) {
        return addStudyWithOpening(report, opens->opening(shown.subject), drawingsOf(kinds, shown), shown);
    }
    const QString about = (translated(type.description().title) + ". " + qs(notesOf(study))).toHtmlEscaped();
    report.blocks.emplace_back(Report::Prose{"<p class='quiet'>" + about + "</p>"});
    const bool unsolved =
        shown.source == Shown::Source::Nothing || (shown.source == Shown::Source::Draft && !shown.evaluation.objective);
    const std::vector<TitledDrawing> drawings = drawingsOf(kinds, shown);
    // A drawing that runs over several pages would bury the result, so it comes after.
    const bool drawingLeads = !drawings.empty() && paperParts({drawings[0].drawing}, reportPage).front().size() == 1;
    if (drawingLeads) report.blocks.emplace_back(Report::Figure{drawings[0].title, {drawings[0]}});
    report.blocks.emplace_back(Report::Heading{ReportWords::tr("Result"), 2});
    report.blocks.emplace_back(Report::Prose{
        unsolved ? "<p>" + ReportWords::tr("This study has not been solved.") + "</p>" : summaryHtml(shown, false)});
    for (std::size_t index = drawingLeads ? 1 : 0; index < drawings.size(); ++index)
        report.blocks.emplace_back(Report::Figure{drawings[index].title, {drawings[index]}});
    addResultTables(report, shown);
    addData(report, study);
}

Report titled(const QString& title) {
    return {title,
            ReportWords::tr("Made with Shopwright on %1")
                .arg(QLocale(QLocale::English, QLocale::UnitedKingdom).toString(QDate::currentDate(), "d MMMM yyyy"))};
}

}  // namespace

std::vector<DrawingPtr> Report::Figure::untitled() const {
    std::vector<DrawingPtr> all;
    for (const TitledDrawing& each : drawings) all.push_back(each.drawing);
    return all;
}

Report reportOf(const Kinds& kinds, const QString& title, const std::vector<Shown>& studies) {
    Report report = titled(title);
    if (studies.size() > 1) {
        Report::Sheet overview{ReportWords::tr("Studies"),
                               {ReportWords::tr("Study"), ReportWords::tr("Objective"), ReportWords::tr("Value"),
                                ReportWords::tr("Result")},
                               {},
                               {false, false, true, false}};
        for (const Shown& shown : studies) {
            const bool valued = !shown.evaluation.figures.empty() && shown.evaluation.legal();
            overview.rows.push_back({qs(nameOf(shown.subject.study)),
                                     translated(valued ? shown.evaluation.figures[0].label
                                                       : typeOf(shown.subject.study).description().objective),
                                     valued ? figureText(shown.evaluation.figures[0]) : QString(),
                                     shown.source >= Shown::Source::Kept ? statusText(shown.candidate)
                                     : valued                            ? ReportWords::tr("Valid, as drawn")
                                                                         : ReportWords::tr("Not solved")});
        }
        report.blocks.emplace_back(overview);
    }
    for (const Shown& shown : studies) {
        const QString name = qs(nameOf(shown.subject.study));
        if (studies.size() > 1 || name != title)
            report.blocks.emplace_back(Report::Heading{name, studies.size() > 1 ? 1 : 2});
        addStudy(report, kinds, shown);
    }
    return report;
}

Report reportOf(const Comparison& comparison) {
    const QStringList names = comparison.names();
    Report report = titled(ReportWords::tr("Comparison: %1").arg(translated(comparison.type().description().title)));
    Report::Sheet figures = sheetOf(ReportWords::tr("Figures"), names, comparison.figures());
    figures.note = ReportWords::tr("★ marks the best of a row. In brackets: the difference from the baseline.") + ' ' +
                   comparison.pricingNote();
    report.blocks.emplace_back(figures);
    for (const Chart& chart : comparison.ui().charts()) {
        Report::Figure figure{chart.title};
        const std::vector<DrawingPtr> drawings =
            chart.place == Chart::Place::Result ? comparison.draw(chart) : std::vector<DrawingPtr>();
        for (std::size_t index = 0; index < drawings.size(); ++index) {
            if (drawings[index]) figure.drawings.push_back({names[static_cast<qsizetype>(index)], drawings[index]});
        }
        if (figure.drawings.size() == 1) figure.title += ": " + figure.drawings[0].title;
        if (!figure.drawings.empty()) report.blocks.emplace_back(figure);
    }
    if (const auto differing = comparison.differingData(); !differing.empty())
        report.blocks.emplace_back(sheetOf(ReportWords::tr("Data that differ"), names, differing));
    for (const Shown& result : comparison.results()) {
        report.blocks.emplace_back(Report::Heading{qs(result.candidate.name), 2});
        report.blocks.emplace_back(Report::Prose{summaryHtml(result, false)});
    }
    return report;
}

Report reportOf(const QString& title, const TitledDrawing& drawing) {
    const QSizeF size = wholeOnPaper(drawing.drawing).size;
    return {.title = title,
            .landscape = size.width() > size.height(),
            .blocks = {Report::Figure{drawing.title, {drawing}}}};
}

QByteArray drawingFile(const QString& suffix, const QString& title, const TitledDrawing& drawing) {
    if (suffix == "pdf") return pdfOf(reportOf(title, drawing));
    const PaperPart whole = wholeOnPaper(drawing.drawing);
    if (suffix == "svg") return svgOf(*drawing.drawing, whole);
    if (suffix == "dxf") return QByteArray::fromStdString(paperDxfOf(*drawing.drawing, whole));
    if (suffix != "png")
        throw InputError(messageOf(ReportWords::tr("A drawing is saved as .svg, .png, .pdf or .dxf.")));
    QBuffer buffer;
    paperPictureOf(*drawing.drawing, whole).save(&buffer, "png");
    return buffer.data();
}

}  // namespace shopwright::ui
