#include "ui/shell/problems_panel.h"

#include "core/study/locator.h"
#include "ui/document/session.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {

ProblemsPanel::ProblemsPanel(QWidget* parent) : QListWidget(parent) {
    setAccessibleName(tr("Problems"));
    setFrameShape(QFrame::NoFrame);
    setWordWrap(true);
    setIconSize({14, 14});
    setFixedHeight(6 * fontMetrics().height() + 4);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollMode(ScrollPerPixel);
    const auto go = [this](const QListWidgetItem* item) {
        if (row(item) >= problemCount()) return;
        const Cause cause = causes_[row(item)];
        if (!cause.place.empty()) emit placeChosen(cause.place);
        if (!cause.items.empty()) emit itemsChosen(cause.items);
    };
    connect(this, &QListWidget::itemClicked, this, go);
    connect(this, &QListWidget::itemActivated, this, go);
}

void ProblemsPanel::add(const QString& text, Severity severity, Cause cause) {
    constexpr int mostProblemsListed = 300;
    if (problemCount() == mostProblemsListed) return;
    const bool isError = severity == Severity::Error;
    addItem(new QListWidgetItem(
        isError ? icon("x-octagon-fill", {Ink::Danger}) : icon("exclamation-triangle-fill", {Ink::Warning}), text));
    causes_.push_back(std::move(cause));
}

void ProblemsPanel::show(const Session* session, const Diagnostics& others) {
    clear();
    causes_.clear();
    if (session && !session->diagnostics().all().empty()) {
        const Locator locator(session->form(), session->data());
        for (const Severity severity : {Severity::Error, Severity::Warning}) {
            for (const Diagnostic& fault : session->diagnostics().all()) {
                if (fault.severity != severity) continue;
                add(qs(locator.describe(fault)), severity, {fault.place});
            }
        }
    }
    if (session && !session->diagnostics().hasErrors() && !session->shown().outOfDate) {
        const Shown& shown = session->shown();
        // A drawing that is only unfinished is no problem: the solver finishes it.
        const bool unfinished =
            shown.subject.solution.size() > 0 && shown.source != Shown::Source::Kept && !shown.evaluation.objective;
        for (const Finding& fault : unfinished ? std::vector<Finding>() : shown.subject.faults)
            add(qs(fault.message), Severity::Error, {{}, fault.items});
    }
    for (const Diagnostic& fault : others.all())
        add(qs(verbatim(fault.place.empty() ? "" : fault.place.text() + ": ") + fault.message), fault.severity, {});
    if (!causes_.empty()) return;
    addItem(new QListWidgetItem(icon("check-circle", {Ink::Muted}), tr("No problems.")));
    item(0)->setFlags(Qt::ItemIsEnabled);
}

}  // namespace shopwright::ui
