#include "ui/page/chart_pane.h"

#include <QBoxLayout>
#include <QToolButton>

#include "ui/document/workbench.h"
#include "ui/widgets/flow_layout.h"

namespace shopwright::ui {

ChartPane::ChartPane(Session& session, Chart chart, QWidget* parent)
    : QWidget(parent),
      session_(session),
      chart_(std::move(chart)),
      view_(new DrawingView(&session.selection())),
      controls_(new FlowLayout(nullptr, 2)) {
    view_->setObjectName("chart:" + chart_.id);
    view_->setAccessibleName(chart_.title);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(controls_);
    layout->addWidget(view_, 1);
    setFocusProxy(view_);
    connect(&session, &Session::shownChanged, this, &ChartPane::redraw);
    connect(&session, &Session::progressed, this, [this] {
        if (isLive() || drawnLive_) redraw();
    });
}

void ChartPane::addControl(QWidget* control) {
    controls_->setContentsMargins(4, 2, 4, 2);
    controls_->addWidget(control);
}

void ChartPane::addControl(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    addControl(button);
}

void ChartPane::setDraw(std::function<DrawingPtr(const Subject&)> draw, bool slow) {
    chart_.slow = slow;
    chart_.draw = std::move(draw);
    redraw();
}

bool ChartPane::isLive() const {
    return !session_.progress().snapshot.working.isNull() && session_.searchedData() == session_.data();
}

Subject ChartPane::subject() const {
    if (isLive()) return {.study = session_.data(), .solution = session_.progress().snapshot.working, .live = true};
    const Shown& shown = session_.shown();
    const bool followsData = chart_.showsData && (!shown.askedFor || chart_.place == Chart::Place::Editor);
    if (shown.outOfDate) return followsData ? Subject{.study = session_.data()} : shown.subject;
    Subject present = shown.subject;
    present.study = session_.data();
    return present;
}

void ChartPane::showEvent(QShowEvent*) {
    if (stale_) redraw();
}

void ChartPane::redraw() {
    stale_ = !isVisible();
    if (stale_) return;
    const Subject drawn = subject();
    drawnLive_ = drawn.live;
    const bool hasResult = !drawn.solution.isNull() || !drawn.account.isNull();
    QString placeholder = chart_.emptyText;
    if (session_.diagnostics().hasErrors()) {
        placeholder = tr("Mend what is listed under Problems.");
    } else if (drawn.solution.isNull() && !drawn.faults.empty()) {
        placeholder = tr("There is no solution to draw. Summary says why.");
    } else if (placeholder.isEmpty() || (!hasResult && !chart_.showsData)) {
        placeholder = tr("Press F5 to solve.");
    }
    if (chart_.slow) return drawInBackground(drawn, placeholder);
    if (run_ != 0) session_.workbench().runner().abandon(std::exchange(run_, 0));
    try {
        view_->setDrawing(drawIfPossible(chart_, drawn), placeholder);
        view_->setDimmed(isDimmed(drawn));
    } catch (const InputError&) {
        // The last good picture stays while the data are faulty.
        view_->setDrawing(view_->drawing(), placeholder);
        view_->setDimmed(true);
    }
    emit redrawn();
}

bool ChartPane::isDimmed(const Subject& drawn) const {
    return !chart_.showsData && !drawn.live && session_.shown().outOfDate && !session_.shown().askedFor;
}

void ChartPane::drawInBackground(const Subject& drawn, const QString& placeholder) {
    Runner& runner = session_.workbench().runner();
    runner.abandon(std::exchange(run_, 0));
    view_->setDrawing(view_->drawing(), tr("Working it out…"));
    view_->setDimmed(true);
    if (drawn.live) return;
    Job job{.title = chart_.title, .options = {.timeLimit = std::nullopt, .threads = 1}, .listed = false};
    job.work = [this, chart = chart_, drawn, placeholder](const JobContext&) {
        return JobResult{.deliver = [this, drawing = drawIfPossible(chart, drawn), drawn, placeholder] {
            view_->setDrawing(drawing, placeholder);
            view_->setDimmed(isDimmed(drawn));
            emit redrawn();
        }};
    };
    run_ = runner.start(std::move(job), this);
}

}  // namespace shopwright::ui
