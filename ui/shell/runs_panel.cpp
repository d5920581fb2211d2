#include "ui/shell/runs_panel.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QProgressBar>
#include <QToolButton>
#include <QTreeWidget>

#include "ui/document/session.h"
#include "ui/widgets/plot.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

enum RunColumn { TitleColumn, BestColumn, BoundColumn, StateColumn };

int runIdOf(const QTreeWidgetItem& row) {
    return row.data(TitleColumn, Qt::UserRole).toInt();
}

Plot curvesOf(const Runner::Run& run) {
    Plot::Series best{.ink = {Ink::Accent}, .style = Plot::Series::Style::Steps};
    Plot::Series bound{.ink = {Ink::Good}, .style = Plot::Series::Style::Steps};
    for (const Runner::Sample& sample : run.history) {
        if (sample.best) best.points.push_back({sample.seconds, sample.best});
        if (sample.bound) bound.points.push_back({sample.seconds, sample.bound});
    }
    Plot plot{.xTitle = RunsPanel::tr("s"),
              .compact = true,
              .series = {{.points = {{0}, {run.running ? run.timeLimit.value_or(1) : 1}}}}};
    if (!best.points.empty()) {
        // A first solution is often many times worse, and would flatten the rest of the curve.
        plot.greatestY = 2.5 * std::abs(*best.points.back().y);
        best.points.back().label = RunsPanel::tr("best");
        best.points.back().mark = Look::Dot;
    }
    if (relativeGap(run.history.back().best, run.history.back().bound) > widestTellingGap) bound.points.clear();
    if (!bound.points.empty()) bound.points.back().label = RunsPanel::tr("bound");
    plot.series.insert(plot.series.end(), {best, bound});
    return plot;
}

}  // namespace

RunsPanel::RunsPanel(Runner& runner, QWidget* parent)
    : QSplitter(parent), runner_(runner), list_(new QTreeWidget), curves_(new DrawingView) {
    list_->setAccessibleName(tr("Runs"));
    list_->setHeaderLabels({tr("Run"), tr("Best"), tr("Bound"), "  " + tr("State")});
    list_->headerItem()->setToolTip(BoundColumn, tr("No solution can be better than this"));
    list_->setRootIsDecorated(false);
    list_->setFrameShape(QFrame::NoFrame);
    list_->setTextElideMode(Qt::ElideMiddle);
    list_->setMinimumHeight(60);
    list_->header()->setStretchLastSection(false);
    list_->header()->setSectionResizeMode(TitleColumn, QHeaderView::Stretch);
    const int letter = fontMetrics().averageCharWidth();
    for (const int column : {BestColumn, BoundColumn}) {
        list_->setColumnWidth(column, 11 * letter);
        list_->headerItem()->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
    }
    list_->setColumnWidth(StateColumn, 26 * letter);
    curves_->setObjectName("runs.curves");
    addWidget(list_);
    addWidget(curves_);
    setSizes({6200, 3800});
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    connect(&runner, &Runner::changed, this, &RunsPanel::refresh);
    connect(list_, &QTreeWidget::currentItemChanged, this, &RunsPanel::drawCurves);
    drawCurves();
}

QTreeWidgetItem& RunsPanel::addRow(const Runner::Run& run) {
    auto* row = new QTreeWidgetItem({run.title});
    row->setData(TitleColumn, Qt::UserRole, run.id);
    row->setToolTip(TitleColumn, plainTip(run.title));
    for (const int column : {BestColumn, BoundColumn}) row->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
    list_->insertTopLevelItem(0, row);

    auto* bar = new QProgressBar;
    bar->setRange(0, run.timeLimit ? 1000 : 0);
    bar->setMaximumHeight(fontMetrics().height());
    auto* stop = new QToolButton;
    stop->setIcon(icon("stop-fill", {Ink::Danger}));
    stop->setAutoRaise(true);
    stop->setToolTip(tr("Stop, and keep the best so far"));
    connect(stop, &QToolButton::clicked, this, [this, id = run.id] { runner_.stop(id); });
    auto* controls = new QWidget;
    auto* line = new QHBoxLayout(controls);
    line->setContentsMargins(6, 0, 0, 0);
    line->addWidget(bar);
    line->addWidget(stop);
    list_->setItemWidget(row, StateColumn, controls);
    list_->setCurrentItem(row, 0, QItemSelectionModel::Clear);
    return *row;
}

void RunsPanel::refresh() {
    std::map<int, QTreeWidgetItem*> rows;
    for (int index = 0; index < list_->topLevelItemCount(); ++index)
        rows[runIdOf(*list_->topLevelItem(index))] = list_->topLevelItem(index);
    for (const Runner::Run& run : runner_.runs()) {
        if (!run.listed) continue;
        const auto known = rows.extract(run.id);
        QTreeWidgetItem& row = known ? *known.mapped() : addRow(run);
        QWidget* controls = list_->itemWidget(&row, StateColumn);
        if (!controls) continue;
        const Runner::Sample latest = run.history.empty() ? Runner::Sample() : run.history.back();
        row.setText(BestColumn, latest.best ? numberText(*latest.best) : QString());
        row.setText(BoundColumn, latest.bound ? numberText(*latest.bound) : QString());
        if (run.running && run.timeLimit) {
            auto* bar = controls->findChild<QProgressBar*>();
            bar->setValue(qRound(1000 * std::min(1.0, latest.seconds / std::max(*run.timeLimit, 1e-3))));
            bar->setFormat(tr("%1 of %2 s").arg(numberText(latest.seconds, 0), numberText(*run.timeLimit)));
        } else if (!run.running) {
            list_->removeItemWidget(&row, StateColumn);
            row.setText(StateColumn, "  " + run.summary.simplified());
            row.setToolTip(StateColumn, plainTip(run.summary));
        }
    }
    for (const auto& [id, row] : rows) delete row;
    drawCurves();
}

void RunsPanel::drawCurves() {
    const QTreeWidgetItem* row = list_->currentItem();
    const auto run = std::ranges::find(runner_.runs(), row ? runIdOf(*row) : 0, &Runner::Run::id);
    const bool hasCurves =
        run != runner_.runs().end() &&
        std::ranges::any_of(run->history, [](const Runner::Sample& sample) { return sample.best || sample.bound; });
    curves_->setDrawing(hasCurves ? std::make_shared<PlotChart>(curvesOf(*run)) : nullptr,
                        tr("While a study is solved, the best value and the bound are drawn here."));
}

}  // namespace shopwright::ui
