#include "ui/page/summary.h"

#include <QBoxLayout>

#include "ui/document/plan_units.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

QString findingsHtml(const QString& heading, const std::vector<Finding>& findings, const QString& linkPrefix) {
    constexpr std::size_t mostListed = 40;
    if (findings.empty()) return {};
    QString html = "<h4>" + heading.toHtmlEscaped() + "</h4><ul>";
    for (std::size_t index = 0; index < std::min(findings.size(), mostListed); ++index) {
        html += "<li>" + qs(findings[index].message).toHtmlEscaped();
        if (!linkPrefix.isEmpty() && !findings[index].items.empty()) {
            html +=
                QStringLiteral(" <a href='#%1/%2'>%3</a>").arg(linkPrefix).arg(index).arg(SummaryPanel::tr("Select"));
        }
        html += "</li>";
    }
    if (findings.size() > mostListed)
        html += "<li>" + SummaryPanel::tr("and %1 more").arg(findings.size() - mostListed) + "</li>";
    return html + "</ul>";
}

QString verdict(const Shown& shown) {
    const Candidate& candidate = shown.candidate;
    if (!shown.evaluation.legal()) return SummaryPanel::tr("This plan breaks the rules below.");
    if (candidate.status == Status::Optimal)
        return shown.outOfDate ? SummaryPanel::tr("Proved best for the data that it was made for.")
                               : SummaryPanel::tr("Proved best: no solution of this study is better.");
    if (candidate.status == Status::Infeasible) return statusText(candidate) + '.';
    if (shown.subject.solution.isNull())
        return SummaryPanel::tr("No solution was found in the time given. That does not prove that there is none.");
    const auto gap = relativeGap(candidate.objective, candidate.bound);
    if (gap > widestTellingGap) {
        return SummaryPanel::tr(
                   "It keeps every rule. No solution can be below %1 (a gap of %2 %), but so weak a bound does not "
                   "show that a better one exists. Solve again to see how much the runs differ.")
            .arg(numberText(*candidate.bound), numberText(100 * *gap, 0));
    }
    if (gap) {
        return SummaryPanel::
            tr("It keeps every rule. No solution can be below %1, so this one is at most %2 % from the best possible.")
                .arg(numberText(*candidate.bound), numberText(std::ceil(1000 * *gap - 1e-9) / 10, 1));
    }
    return SummaryPanel::tr("It keeps every rule. How far it is from the best possible is not known.");
}

QString baselineHtml(const Shown& shown) {
    if (!shown.baseline || !shown.baseline->value || !shown.evaluation.objective || shown.evaluation.figures.empty())
        return {};
    const QString change = shown.baseline->changeTo(shown.evaluation.figures.front());
    return "<p>" +
           SummaryPanel::tr("%1, priced on the same data: %2.").arg(shown.baseline->label(), change).toHtmlEscaped() +
           "</p>";
}

}  // namespace

QString verdictHtml(const Shown& shown) {
    return "<p><b>" + verdict(shown).toHtmlEscaped() + "</b></p>";
}

QString summaryHtml(const Shown& shown, bool links) {
    return verdictHtml(shown) + baselineHtml(shown) + findingsAndFiguresHtml(shown, links) + originHtml(shown);
}

QString findingsAndFiguresHtml(const Shown& shown, bool links) {
    const Candidate& candidate = shown.candidate;
    QString html = findingsHtml(shown.evaluation.legal() ? SummaryPanel::tr("Why") : SummaryPanel::tr("Broken rules"),
                                shown.subject.faults, links ? "faults" : "");
    html += findingsHtml(SummaryPanel::tr("What limits it"), shown.limits, links ? "limits" : "");
    if (candidate.hasSolution()) html += findingsHtml(SummaryPanel::tr("Notes"), candidate.reasons, {});
    if (!shown.evaluation.figures.empty()) {
        html += "<h4>" + SummaryPanel::tr("Figures") + "</h4><table class='figures' cellspacing='0' cellpadding='2'>";
        for (const Figure& figure : shown.evaluation.figures) {
            html += QStringLiteral("<tr><td>%1&nbsp;&nbsp;&nbsp;</td><td align='right'><b>%2</b></td><td>%3</td></tr>")
                        .arg(translated(figure.label).toHtmlEscaped(), figureNumber(figure),
                             translated(figure.unit).toHtmlEscaped());
        }
        html += "</table>";
    }
    return html;
}

QString originHtml(const Shown& shown) {
    const Candidate& candidate = shown.candidate;
    const QString origin = candidate.method == byHand ? SummaryPanel::tr("Made by hand.")
                                                      : SummaryPanel::tr("Method “%1”, seed %2, %3 s.")
                                                            .arg(qs(candidate.method), QString::number(candidate.seed),
                                                                 numberText(candidate.seconds, 3));
    return "<p>" + origin.toHtmlEscaped() + ' ' +
           (shown.subject.solution.isNull() ? QString()
                                            : SummaryPanel::tr("Checked and priced independently of the solver.")) +
           "</p>";
}

ResultPanel::ResultPanel(Session& session) : session_(session) {
    auto* stack = new QVBoxLayout(this);
    stack->setContentsMargins({});
    stack->setSpacing(0);
    connect(&session, &Session::shownChanged, this, [this] {
        stale_ = !isVisible();
        if (!stale_) refresh();
    });
}

void ResultPanel::showEvent(QShowEvent*) {
    if (std::exchange(stale_, false)) refresh();
}

SummaryPanel::SummaryPanel(Session& session) : ResultPanel(session), text_(new QTextBrowser) {
    text_->setFrameShape(QFrame::NoFrame);
    text_->setOpenLinks(false);
    text_->document()->setDocumentMargin(12);
    text_->document()->setIndentWidth(18);
    text_->document()->setDefaultStyleSheet(
        "li { margin-bottom: 4px } h4 { margin-bottom: 2px } ul { margin-top: 2px }");
    layout()->addWidget(text_);
    connect(text_, &QTextBrowser::anchorClicked, this, [&session](const QUrl& link) {
        const auto& findings =
            link.fragment().startsWith("faults") ? session.shown().subject.faults : session.shown().limits;
        session.selection().select(findings.at(link.fragment().section('/', 1).toULongLong()).items);
    });
}

void SummaryPanel::refresh() {
    const Shown& shown = session().shown();
    const QString caveat =
        shown.outOfDate ? "<p><i>" + tr("All of this holds for other data than the study's.") + "</i></p>" : QString();
    text_->setHtml(shown.source == Shown::Source::Nothing ? tr("Press F5 to solve.")
                                                          : caveat + summaryHtml(shown, true));
}

ResultTablesPanel::ResultTablesPanel(Session& session)
    : ResultPanel(session), chips_(new Chips), view_(new ResultTableView(&session.selection())) {
    layout()->addWidget(chips_);
    layout()->addWidget(view_);
    connect(chips_, &Chips::chosen, this, &ResultTablesPanel::showChosen);
}

void ResultTablesPanel::refresh() {
    const Shown& shown = session().shown();
    const bool legal = !shown.subject.solution.isNull() && shown.evaluation.legal();
    tables_ =
        legal ? shownTables(session().type(), shown.subject.study, shown.subject.solution) : std::vector<ResultTable>();
    QList<Chips::Chip> chips;
    for (const ResultTable& table : tables_) chips.append({qs(table.title), translated(table.title)});
    chips_->setChips(chips);
    view_->setHint(legal ? QString() : tr("These tables need a solution that keeps every rule. Press F5 to solve."));
    showChosen();
}

void ResultTablesPanel::showChosen() {
    const auto chosen = std::ranges::find(tables_, chips_->current().toStdString(), &ResultTable::title);
    view_->setTable(chosen == tables_.end() ? ResultTable() : *chosen);
}

}  // namespace shopwright::ui
