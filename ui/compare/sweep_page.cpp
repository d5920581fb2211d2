#include "ui/compare/sweep_page.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSplitter>

#include "core/study/checked_solve.h"
#include "core/study/editing.h"
#include "core/study/field_text.h"
#include "core/study/locator.h"
#include "ui/compare/comparison.h"
#include "ui/compare/sweep_variants.h"
#include "ui/document/plan_units.h"
#include "ui/document/workbench.h"
#include "ui/page/pictures.h"
#include "ui/widgets/field_editor.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {

SweepPage::SweepPage(Session& session)
    : session_(session),
      lever_(new QComboBox),
      values_(new QLineEdit),
      figure_(new QComboBox),
      start_(new QPushButton),
      state_(plainLabel()),
      answer_(plainLabel({}, true)),
      plot_(new DrawingView(&selection_)),
      preview_(new DrawingView),
      table_(new ResultTableView(&selection_)) {
    plot_->setObjectName("sweep.plot");
    plot_->setAccessibleName(tr("Sweep"));
    setFocusProxy(plot_);
    auto* drawings = new QSplitter;
    drawings->addWidget(plot_);
    drawings->addWidget(preview_);
    drawings->setSizes({5500, 4500});
    auto* halves = new QSplitter(Qt::Vertical);
    halves->addWidget(drawings);
    halves->addWidget(table_);
    halves->setSizes({6400, 3600});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(createControls());
    layout->addWidget(answer_);
    answer_->setObjectName("sweep.answer");
    answer_->setContentsMargins(8, 2, 8, 6);
    QFont bold = font();
    bold.setWeight(QFont::DemiBold);
    answer_->setFont(bold);
    layout->addWidget(halves, 1);
    layout->addLayout(createPointActions());

    connect(lever_, &QComboBox::currentIndexChanged, this, [this](int index) {
        if (index < 0) return;
        values_->setText(suggestedValues(levers_[index]));
        lever_->setToolTip(plainTip(translated(levers_[index].field.help)));
    });
    connect(start_, &QPushButton::clicked, this, &SweepPage::startOrStop);
    connect(values_, &QLineEdit::returnPressed, this, &SweepPage::startOrStop);
    connect(figure_, &QComboBox::activated, this, &SweepPage::refresh);
    connect(&session_, &Session::dataChanged, this, [this] {
        if (!swept_.empty()) refresh();
    });
    connect(&selection_, &Selection::changed, this, &SweepPage::showSelectedPoint);
    connect(plot_, &DrawingView::doubleClicked, open_, &QPushButton::click);
    refresh();
    showSelectedPoint();
}

void SweepPage::offer(const QString& lever, const QString& values, const QString& figure) {
    wantedFigure_ = figure;
    const QString earlier = lever_->currentText();
    const QString earlierValues = values_->text();
    offerLevers(lever);
    if (lever.isEmpty() && !swept_.empty() && lever_->findText(earlier) >= 0) {
        lever_->setCurrentText(earlier);
        values_->setText(earlierValues);
    }
    if (values.isEmpty()) return;
    values_->setText(values);
    startOrStop();
}

QLayout* SweepPage::createControls() {
    lever_->setObjectName("sweep.lever");
    lever_->setMaxVisibleItems(25);
    lever_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    lever_->setMaximumWidth(320);
    values_->setObjectName("sweep.values");
    values_->setToolTip(tr("A list, such as 2; 4; 8, or a range, such as 10 to 50 by 5"));
    figure_->setToolTip(tr("The figure to plot"));
    figure_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    start_->setObjectName("sweep.start");
    start_->setShortcut(Qt::Key_F5);
    auto* line = new QHBoxLayout;
    line->setContentsMargins(8, 5, 8, 5);
    line->setSpacing(6);
    for (QWidget* part : std::initializer_list<QWidget*>{plainLabel(tr("Vary")), lever_, plainLabel(tr("over")),
                                                         values_, plainLabel(tr("and plot")), figure_, start_}) {
        line->addWidget(part);
    }
    return line;
}

QLayout* SweepPage::createPointActions() {
    auto* line = new QHBoxLayout;
    line->setContentsMargins(8, 4, 8, 4);
    line->setSpacing(6);
    line->addWidget(state_, 1);
    const auto add = [this, line](const char* id, const QString& text, const QString& tip,
                                  const std::function<void()>& run) {
        auto* button = new QPushButton(text);
        button->setObjectName(id);
        button->setToolTip(tip);
        connect(button, &QPushButton::clicked, this, run);
        line->addWidget(button);
        return button;
    };
    Workbench& workbench = session_.workbench();
    open_ = add("sweep.open", tr("Open"), tr("Look at the selected point on the study's page. F7 comes back here."),
                [this, &workbench] {
                    session_.preview(selectedCandidates().front());
                    emit workbench.openRequested(session_.id());
                });
    keep_ =
        add("sweep.keep", tr("Keep as a candidate"), tr("Keep the selected points in the project, each with its data"),
            [this] { session_.keep(selectedCandidates(), tr("Keep a point of a sweep")); });
    compare_ = add("sweep.compare", tr("Compare"), tr("Set two to six selected points side by side"),
                   [this, &workbench] { emit workbench.compareRequested(selectedCandidates()); });
    return line;
}

void SweepPage::offerLevers(const QString& wanted) {
    lever_->clear();
    levers_ = leversOf(session_.form(), session_.data());
    std::ranges::stable_partition(levers_, [](const Lever& lever) { return !lever.field.advanced; });
    std::ranges::copy(leversOfSelection(session_), std::back_inserter(levers_));
    const auto isWanted = [key = wanted.toStdString()](const Lever& lever) { return lever.field.key == key; };
    if (!wanted.isEmpty() && std::ranges::none_of(levers_, isWanted)) {
        attempt(this, tr("Sweep"),
                [&] { levers_.push_back(findLever(session_.form(), session_.data(), wanted.toStdString())); });
    }
    for (const Lever& lever : levers_) lever_->addItem(fieldLabel(lever.field));
    if (const auto found = std::ranges::find_if(levers_, isWanted); found != levers_.end())
        lever_->setCurrentIndex(static_cast<int>(found - levers_.begin()));
    figure_->setPlaceholderText(translated(session_.type().description().objective));
    figure_->setMinimumContentsLength(static_cast<int>(figure_->placeholderText().size()));
}

void SweepPage::startOrStop() {
    if (run_ != 0) return session_.workbench().runner().stop(run_);
    if (!levers_.empty()) attempt(this, tr("Sweep"), [this] { session_.inWindowsWords([this] { start(); }); });
}

std::optional<Json> SweepPage::completedStudy(const Lever& lever, const std::vector<Json>& values) {
    const Json study = session_.data();
    const Form form = session_.form();
    for (const Json& value : {values.front(), values[values.size() / 2], values.back()}) {
        const auto faultsWith = [&](const Json& given) {
            try {
                return validateStudy(session_.type(), lever.apply(given, value));
            } catch (const InputError&) {
                return Diagnostics();  // the value itself is at fault, and its point will say so
            }
        };
        const Diagnostics faults = faultsWith(study);
        if (faults.errorCount() != 1) continue;
        const Path& place = std::ranges::find(faults.all(), Severity::Error, &Diagnostic::severity)->place;
        const Field* setting = Locator(form, study).find(place).setting;
        if (!setting || setting->key == lever.field.key) continue;
        const QString why = tr("To try %1 = %2, this setting needs a value. It is used in the sweep only.")
                                .arg(translated(lever.field.label), sweptText(lever.field, value));
        return askFor(
            this, tr("Sweep"), why, study, [setting](const Json&) { return Form{.settings = {*setting}}; }, faultsWith);
    }
    return study;
}

void SweepPage::start() {
    session_.diagnostics().throwIfErrors();
    const Lever lever = levers_[lever_->currentIndex()];
    const std::vector<Json> values =
        withPresentValue(sweepValues(lever.field, values_->text().toStdString(), decimalMark()), lever);
    const std::optional<Json> completed = completedStudy(lever, values);
    if (!completed) return;
    sweptLever_ = lever;
    sweptStudy_ = session_.data();
    const auto* offer = dynamic_cast<const OffersYardstick*>(&session_.ui());
    yardstick_ = offer ? offer->yardstick(session_.data()) : std::nullopt;
    selection_.select({});
    swept_.clear();
    for (const Json& value : values) swept_.push_back({value});

    Job job{.title = tr("%1: sweep of %2").arg(qs(nameOf(session_.data())), translated(lever.field.label)),
            .options = {.timeLimit = std::nullopt, .threads = session_.options().threads}};
    job.work = [this, lever, values, yardstick = yardstick_, chosen = session_.options(), &type = session_.type(),
                study = *completed, known = session_.candidates()](const JobContext& context) {
        SolveOptions options = chosen;
        options.threads = context.control.threads();
        const auto report = [&](std::size_t index, const SweepPoint& point) {
            if (context.stop.stop_requested() && point.candidate.status == Status::Unknown) return;
            context.post([this, index, point] { receive(index, point); });
        };
        sweep(type, study, lever, values, options, context.stop, report, known);
        if (yardstick && !context.stop.stop_requested()) {
            solveYardsticks(type, study, lever, values, *yardstick, options, context.stop,
                            [&](std::size_t index, const Candidate& result) {
                                context.post([this, index, result] { receiveYardstick(index, result); });
                            });
        }
        return JobResult{context.stop.stop_requested() ? tr("Stopped") : tr("Done")};
    };
    job.onEnd = [this] {
        run_ = 0;
        refresh();
    };
    run_ = session_.workbench().runner().start(std::move(job), this);
    refresh();
}

void SweepPage::receive(std::size_t index, SweepPoint point) {
    point.figures = shownFigures(session_.type(), point.candidate.study, point.figures);
    const SweptValue& solved = swept_[index] = {point.value, point};
    for (const Figure& figure : point.figures) {
        if (figure_->findData(qs(figure.label)) < 0) figure_->addItem(translated(figure.label), qs(figure.label));
    }
    if (selection_.items().empty() && solved.point->candidate.hasSolution())
        selection_.select({{"sweep", std::to_string(index)}});
    if (figure_->currentIndex() < 0) figure_->setCurrentIndex(std::max(0, figure_->findData(wantedFigure_)));
    if (selection_.contains({"sweep", std::to_string(index)})) showSelectedPoint();
    refresh();
}

void SweepPage::receiveYardstick(std::size_t index, const Candidate& result) {
    swept_[index].yardstick = result;
    refresh();
}

bool SweepPage::isOutOfDate() const {
    return !swept_.empty() && shopwright::isOutOfDate(session_.type(), {.study = sweptStudy_}, session_.data());
}

void SweepPage::refresh() {
    Plot plot = sweepPlot(sweptLever_, swept_, figure_->currentData().toString().toStdString());
    if (yardstick_ && figure_->currentIndex() <= 0) addYardsticks(plot, swept_, yardstick_->title);
    plot_->setDrawing(
        swept_.empty() ? nullptr : std::make_shared<PlotChart>(plot),
        tr("Choose what to vary in “%1”, and press Start. Each value is solved for the time on the toolbar.")
            .arg(qs(nameOf(session_.data()))));
    for (DrawingView* view : {plot_, preview_}) view->setDimmed(isOutOfDate());
    const auto solved = std::ranges::count_if(swept_, [](const SweptValue& each) { return each.point.has_value(); });
    state_->setText(swept_.empty() ? QString() : tr("%1 of %2 values solved").arg(solved).arg(swept_.size()));
    start_->setText(run_ != 0 ? tr("Stop") : tr("Start"));
    start_->setIcon(run_ != 0 ? icon("stop-fill", {Ink::Danger}) : icon("play-fill", {Ink::Good}));
    start_->setShortcut(run_ != 0 ? QKeySequence(Qt::SHIFT | Qt::Key_F5) : QKeySequence(Qt::Key_F5));
    refreshTable();
    refreshAnswer();
}

void SweepPage::refreshAnswer() {
    std::vector<SweepPoint> points;
    for (const SweptValue& each : swept_) {
        if (each.point) points.push_back(*each.point);
    }
    const std::string figure = figure_->currentData().toString().toStdString();
    answer_->setText(
        isOutOfDate() ? tr("Out of date: the study has changed since this sweep. Start it again for the present data.")
        : run_ != 0   ? QString()
                      : qs(sweepAnswer(sweptLever_, points, decimalMark(), figure)));
    answer_->setHidden(answer_->text().isEmpty());
}

void SweepPage::refreshTable() {
    ResultTable table{.title = "Sweep", .headers = {headerText(sweptLever_.field), tr("Result").toStdString()}};
    const bool outOfDate = isOutOfDate();
    for (std::size_t index = 0; index < swept_.size(); ++index) {
        const SweptValue& each = swept_[index];
        const QString state = !each.point          ? tr("Not solved")
                              : each.point->faulty ? qs(each.point->candidate.reasons.front().message)
                              : outOfDate          ? tr("Out of date")
                                                   : statusText(each.point->candidate);
        std::vector<Json> cells{each.value.isNumber() ? Json(each.value.number() * sweptLever_.field.scale)
                                                      : Json(sweptText(sweptLever_.field, each.value).toStdString()),
                                state.toStdString()};
        std::vector<Figure> figures = each.figures();
        if (each.yardstick && each.yardstick->objective && !figures.empty())
            figures.insert(figures.begin() + 1,
                           {yardstick_->title.toStdString(), *each.yardstick->objective, figures.front().unit});
        // What the step from the value above is worth. The first row has none, but holds the column's place.
        const bool stepped = each.value.isNumber() && !figures.empty();
        const bool follows = index > 0 && !swept_[index - 1].figures().empty();
        if (stepped) {
            const double change = follows ? figures.front().value - swept_[index - 1].figures().front().value : 0;
            figures.insert(figures.begin() + 1, {tr("Change").toStdString(), change, figures.front().unit});
        }
        for (const Figure& figure : figures) {
            const std::string header = headerText({.label = figure.label, .unit = figure.unit});
            const auto column = static_cast<std::size_t>(
                std::find(table.headers.begin() + 2, table.headers.end(), header) - table.headers.begin());
            if (column == table.headers.size()) table.headers.push_back(header);
            cells.resize(table.headers.size());
            if (!stepped || follows || &figure != &figures[1]) cells[column] = figure.value;
        }
        table.rows.push_back({cells, Item{"sweep", std::to_string(index)}});
    }
    table_->setTable(swept_.empty() ? ResultTable() : table);
}

std::vector<Candidate> SweepPage::selectedCandidates() const {
    std::vector<Candidate> candidates;
    for (std::size_t index = 0; index < swept_.size(); ++index) {
        const auto& point = swept_[index].point;
        if (point && !point->faulty && selection_.contains({"sweep", std::to_string(index)}))
            candidates.push_back(point->candidate);
    }
    return candidates;
}

void SweepPage::showSelectedPoint() {
    const std::vector<Candidate> selected = selectedCandidates();
    open_->setEnabled(selected.size() == 1);
    keep_->setEnabled(!selected.empty());
    compare_->setEnabled(selected.size() >= 2 && selected.size() <= Comparison::mostCandidates);
    if (selected.empty()) return preview_->setDrawing(nullptr, tr("Click a point to see its solution here."));
    const Candidate& first = selected.front();
    const auto drawings = first.hasSolution() ? drawingsOf(session_.workbench().kinds(),
                                                           assess(session_.type(), first, Shown::Source::Preview), 1)
                                              : std::vector<TitledDrawing>();
    preview_->setDrawing(drawings.empty() ? nullptr : drawings.front().drawing,
                         first.reasons.empty() ? statusText(first) : qs(first.reasons.front().message));
}

}  // namespace shopwright::ui
