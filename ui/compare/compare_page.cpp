#include "ui/compare/compare_page.h"

#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QHeaderView>
#include <QLabel>
#include <QSplitter>
#include <QStandardItemModel>
#include <QTabWidget>

#include "ui/document/workbench.h"
#include "ui/widgets/sheet_view.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {

namespace {

/// The legends of several drawings, as one.
class SharedLegend final : public Drawing {
public:
    explicit SharedLegend(const std::vector<DrawingPtr>& drawings) {
        for (const DrawingPtr& drawing : drawings) {
            for (const LegendEntry& entry : drawing ? drawing->legend() : std::vector<LegendEntry>()) {
                const auto sameInk = [&entry](const LegendEntry& each) {
                    return each.ink.role == entry.ink.role && each.ink.index == entry.ink.index;
                };
                const auto namesake = std::ranges::find(entries_, entry.label, &LegendEntry::label);
                if (namesake != entries_.end()) {
                    fitsAll_ = fitsAll_ && sameInk(*namesake);
                    continue;
                }
                const auto looksAlike = [&](const LegendEntry& each) {
                    return sameInk(each) && each.look == entry.look;
                };
                if (drawing != drawings.front() && std::ranges::any_of(entries_, looksAlike)) fitsAll_ = false;
                entries_.push_back(entry);
            }
        }
    }
    /// False if a name has two colours among the drawings, or a colour two names.
    [[nodiscard]] bool fitsAll() const { return fitsAll_; }
    [[nodiscard]] Frame frame(const QFontMetricsF&) const override { return {.margins = {0, -7, 0, 0}}; }
    void paint(Canvas&) const override {}
    [[nodiscard]] std::vector<LegendEntry> legend() const override { return entries_; }

private:
    std::vector<LegendEntry> entries_;
    bool fitsAll_ = true;
};

/// How many to set in a row so that they come out largest, on a page of the usual shape.
int perRowFor(int count, const QRectF& bounds, Frame::Scaling scaling) {
    const double aspect = scaling == Frame::Scaling::Plan ? bounds.width() / bounds.height() : 2;
    const auto size = [&](int perRow) {
        const int rows = (count + perRow - 1) / perRow;
        return std::min((1150.0 / perRow - 40) / aspect, 470.0 / rows - 50);
    };
    int best = count;
    for (int perRow = 1; perRow < count; ++perRow) best = size(perRow) > size(best) ? perRow : best;
    return best;
}

}  // namespace

ComparePage::ComparePage(Workbench& workbench, Request request)
    : workbench_(workbench),
      request_(std::move(request)),
      comparison_(workbench.kinds(), request_.candidates, request_.commonData),
      charts_(comparison_.ui().charts()),
      chart_(new QComboBox),
      baseline_(new QComboBox),
      figures_(new SheetView),
      differences_(new SheetView),
      sameData_(new QCheckBox(tr("Price all on the same data"))),
      note_(plainLabel({}, true)) {
    std::ranges::stable_sort(charts_, {}, &Chart::place);
    for (const Chart& chart : charts_) chart_->addItem(chart.title);
    chart_->setToolTip(tr("Which drawing to set side by side"));
    baseline_->addItems(comparison_.names());
    baseline_->setObjectName("compare.baseline");
    baseline_->setToolTip(tr("The candidate that the others are measured against"));
    auto* controls = new QHBoxLayout;
    controls->setContentsMargins(8, 5, 8, 5);
    controls->setSpacing(6);
    controls->addWidget(plainLabel(tr("Drawing")));
    controls->addWidget(chart_);
    controls->addSpacing(12);
    controls->addWidget(plainLabel(tr("Baseline")));
    controls->addWidget(baseline_);
    controls->addSpacing(12);
    controls->addWidget(sameData_);
    sameData_->setObjectName("compare.sameData");
    sameData_->setChecked(!request_.commonData.isNull());
    sameData_->setHidden(comparison_.pricingNote().isEmpty());
    note_->setObjectName("compare.note");
    note_->setContentsMargins(8, 0, 8, 4);
    controls->addStretch();
    controls->addWidget(plainLabel(tr("★ marks the best of a row.")));

    auto* tables = new QTabWidget;
    tables->setDocumentMode(true);
    for (SheetView* table : {figures_, differences_}) {
        table->setModel(new QStandardItemModel(table));
        table->setEditTriggers(QTableView::NoEditTriggers);
        table->setTabKeyNavigation(false);
        table->verticalHeader()->hide();
    }
    figures_->setObjectName("compare.figures");
    differences_->setObjectName("compare.differences");
    const auto differing = comparison_.differingData();
    fill(*differences_, differing);
    differences_->setHint(differing.empty() ? tr("All were solved on the same data.") : QString());
    tables->addTab(figures_, tr("Figures"));
    tables->addTab(differences_, tr("Data that differ (%1)").arg(differing.size()));

    auto* halves = new QSplitter(Qt::Vertical);
    halves->addWidget(createDrawings());
    halves->addWidget(tables);
    halves->setSizes(request_.candidates.size() > 3 ? QList{6900, 3100} : QList{6000, 4000});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(controls);
    layout->addWidget(note_);
    layout->addWidget(halves, 1);
    connect(chart_, &QComboBox::currentIndexChanged, this, &ComparePage::refresh);
    connect(baseline_, &QComboBox::currentIndexChanged, this, &ComparePage::refresh);
    connect(sameData_, &QCheckBox::toggled, this, &ComparePage::price);
    connect(&workbench, &Workbench::unitsChanged, this, &ComparePage::price);
    refresh();
}

void ComparePage::price() {
    const Json& common = request_.commonData.isNull() ? request_.candidates.front().study : request_.commonData;
    comparison_ = Comparison(workbench_.kinds(), request_.candidates, sameData_->isChecked() ? common : Json());
    fill(*differences_, comparison_.differingData());
    refresh();
}

QWidget* ComparePage::createDrawings() {
    auto* area = new QWidget;
    auto* column = new QVBoxLayout(area);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addLayout(grid_ = new QGridLayout, 1);
    column->addWidget(legend_ = new DrawingView);
    grid_->setSpacing(3);
    legend_->setFixedHeight(fontMetrics().height() + 8);
    legend_->setFocusPolicy(Qt::NoFocus);
    const QStringList names = comparison_.names();
    for (int index = 0; index < names.size(); ++index) {
        QLabel* title = plainLabel(names[index]);
        title->setAlignment(Qt::AlignCenter);
        title->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        QFont bold = font();
        bold.setWeight(QFont::DemiBold);
        title->setFont(bold);
        auto* view = new DrawingView(&selection_);
        view->setAccessibleName(names[index]);
        for (DrawingView* earlier : views_) view->linkWith(*earlier);
        views_.push_back(view);
        auto* tile = new QWidget;
        auto* stack = new QVBoxLayout(tile);
        stack->setContentsMargins({});
        stack->setSpacing(2);
        stack->addWidget(title);
        stack->addWidget(view);
        grid_->addWidget(tile, 0, index);
    }
    return area;
}

void ComparePage::refresh() {
    comparison_.setBaseline(baseline_->currentIndex());
    fill(*figures_, comparison_.figures());
    note_->setText((request_.note + ' ' + comparison_.pricingNote()).trimmed());
    note_->setHidden(note_->text().isEmpty());
    if (charts_.empty()) return;
    const Chart& chart = charts_[chart_->currentIndex()];
    workbench_.runner().abandon(std::exchange(run_, 0));
    if (!chart.slow) return showDrawings(comparison_.draw(chart));
    for (DrawingView* view : views_) view->setDrawing(nullptr, tr("Working it out…"));
    Job job{.title = chart.title, .options = {.timeLimit = std::nullopt, .threads = 1}, .listed = false};
    job.work = [this, comparison = comparison_, chart](const JobContext&) {
        return JobResult{.deliver = [this, drawings = comparison.draw(chart)] { showDrawings(drawings); }};
    };
    run_ = workbench_.runner().start(std::move(job), this);
}

void ComparePage::showDrawings(const std::vector<DrawingPtr>& drawings) {
    const auto legend = std::make_shared<SharedLegend>(drawings);
    const bool sharesLegend = legend->fitsAll();
    QRectF bounds(0, 0, 1, 1);
    for (std::size_t index = 0; index < views_.size(); ++index) {
        const std::vector<Finding>& faults = comparison_.results()[index].subject.faults;
        QStringList why;
        for (const Finding& fault : faults) why << qs(fault.message);
        views_[index]->setDrawing(drawings[index], why.empty() ? tr("Nothing to draw.") : why.mid(0, 4).join("\n\n"));
        if (drawings[index]) bounds = boundsAtOneScale(*drawings[index], drawings, views_[index]->font());
        views_[index]->setState({.bounds = bounds, .legendLines = sharesLegend ? 0 : 2});
    }
    legend_->setDrawing(legend);
    legend_->setVisible(sharesLegend);
    legend_->setState({.legendLines = 1});

    const auto first = std::ranges::find_if(drawings, [](const DrawingPtr& drawing) { return drawing != nullptr; });
    const int count = static_cast<int>(views_.size());
    const int perRow =
        first == drawings.end() ? count : perRowFor(count, bounds, (*first)->frame(QFontMetricsF(font())).scaling);
    for (int index = 0; index < count; ++index) {
        grid_->removeWidget(views_[index]->parentWidget());
        grid_->addWidget(views_[index]->parentWidget(), index / perRow, index % perRow);
        grid_->setColumnStretch(index, index < perRow ? 1 : 0);
    }
}

void ComparePage::fill(SheetView& table, const std::vector<Comparison::Line>& lines) const {
    auto& model = *static_cast<QStandardItemModel*>(table.model());
    model.clear();
    // Many columns leave no room for a difference beside its figure.
    const bool twoLines = &table == figures_ && comparison_.results().size() > 4;
    if (twoLines) table.verticalHeader()->setDefaultSectionSize(2 * fontMetrics().height() + 2);
    model.setHorizontalHeaderLabels(QStringList{QString()} + comparison_.names());
    for (const Comparison::Line& line : lines) {
        QList<QStandardItem*> row{new QStandardItem(line.label)};
        for (const Comparison::Cell& cell : line.cells) {
            QStandardItem* item =
                row.emplace_back(new QStandardItem((cell.best ? QStringLiteral("★ ") : QString()) +
                                                   QString(cell.text).replace("  (", twoLines ? "\n(" : "  (")));
            item->setTextAlignment(Qt::AlignCenter);
            item->setToolTip(plainTip(cell.text));
            if (cell.best) item->setBackground(translucent(Theme::of(palette()).good, 0.16));
        }
        model.appendRow(row);
    }
    table.horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table.horizontalHeader()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    table.horizontalHeader()->setMaximumSectionSize(460);
    table.horizontalHeader()->setTextElideMode(Qt::ElideMiddle);
}

}  // namespace shopwright::ui
