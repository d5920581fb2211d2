#include "ui/shell/status_items.h"

#include <QAction>
#include <QBoxLayout>
#include <QProgressBar>
#include <QToolButton>

#include "ui/widgets/text.h"
#include "ui/widgets/theme.h"

namespace shopwright::ui {
namespace {

QToolButton* panelButton(const char* id, const QString& title, QWidget& panel) {
    auto* button = new QToolButton;
    auto* action = new QAction(title, button);
    action->setObjectName(id);
    action->setCheckable(true);
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    button->setIconSize({13, 13});
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setFixedHeight(button->fontMetrics().height() + 3);
    panel.hide();
    QObject::connect(action, &QAction::toggled, &panel, &QWidget::setVisible);
    return button;
}

}  // namespace

StatusItems::StatusItems(Runner& runner, QWidget& runsPanel, QWidget& problemsPanel)
    : runner_(runner),
      progress_(new QProgressBar),
      runs_(panelButton("view.runs", tr("Runs"), runsPanel)),
      problems_(panelButton("view.problems", tr("Problems"), problemsPanel)) {
    progress_->setFixedSize(140, fontMetrics().height() - 3);
    progress_->setTextVisible(false);
    auto* line = new QHBoxLayout(this);
    line->setContentsMargins({});
    for (QWidget* part : std::initializer_list<QWidget*>{progress_, runs_, problems_}) line->addWidget(part);
    connect(&runner, &Runner::changed, this, &StatusItems::refreshRuns);
    refreshRuns();
    setProblemCount(0);
}

void StatusItems::setProblemCount(int count) {
    const int before = std::exchange(problemCount_, count);
    if (before == count) return;
    QAction& action = *problems_->defaultAction();
    action.setIconText(count == 0 ? tr("No problems") : count == 1 ? tr("1 problem") : tr("%1 problems").arg(count));
    action.setIcon(count == 0 ? icon("check-circle", {Ink::Muted}) : icon("exclamation-triangle-fill", {Ink::Warning}));
    if (before <= 0 || count == 0) action.setChecked(count > 0);
}

void StatusItems::refreshRuns() {
    const Runner::Run* latest = nullptr;
    int running = 0;
    for (const Runner::Run& run : runner_.runs()) {
        if (run.listed && (run.running || running == 0)) latest = &run;
        running += run.listed && run.running;
    }
    progress_->setVisible(running > 0);
    if (running > 0) {
        const double seconds = latest->history.empty() ? 0 : latest->history.back().seconds;
        progress_->setRange(0, latest->timeLimit ? 1000 : 0);
        if (latest->timeLimit)
            progress_->setValue(qRound(1000 * std::min(1.0, seconds / std::max(*latest->timeLimit, 1e-3))));
    }
    const QString text = !latest       ? tr("No runs")
                         : running > 1 ? tr("%1 runs at work").arg(running)
                         : running > 0 ? latest->title
                                       : tr("Last run: %1").arg(latest->summary.simplified());
    runs_->defaultAction()->setIconText(withoutMnemonics(fontMetrics().elidedText(text, Qt::ElideRight, 320)));
}

}  // namespace shopwright::ui
