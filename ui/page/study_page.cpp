#include "ui/page/study_page.h"

#include <QAction>
#include <QBoxLayout>
#include <QFileInfo>
#include <QSplitter>
#include <QTabWidget>

#include "ui/document/workbench.h"
#include "ui/page/banner.h"
#include "ui/page/import_dialog.h"
#include "ui/page/summary.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/player.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

constexpr int fixedResultTabs = 2;  // Summary and Tables, which stay last

}  // namespace

StudyPage::StudyPage(Session& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      notices_(new Notices),
      data_(new DataPanel(session)),

      results_(new QSplitter(Qt::Vertical)),
      tabs_(new QTabWidget),
      player_(new Player) {
    tabs_->setDocumentMode(true);
    tabs_->addTab(new SummaryPanel(session), tr("Summary"));
    tabs_->addTab(new ResultTablesPanel(session), tr("Tables"));
    tabs_->widget(0)->setObjectName("summary");
    tabs_->widget(1)->setObjectName("tables");
    results_->addWidget(tabs_);
    results_->setChildrenCollapsible(true);

    tabs_->setCornerWidget(player_);
    player_->hide();

    auto* banner = new Banner(session);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(banner);
    layout->addWidget(notices_);
    layout->addWidget(results_, 1);

    for (const Chart& chart : session.ui().charts()) addChart(chart);
    connect(banner, &Banner::messageClicked, this, [this] { showResult("summary"); });
    connect(tabs_, &QTabWidget::currentChanged, this, &StudyPage::refreshPlayer);
    connect(&session, &Session::shownChanged, this, &StudyPage::noticeOtherData);
    session.workbench().kinds().furnishPage(*this);
    addImportCommands(*this);
    tabs_->setCurrentIndex(0);
}

StudyPage::~StudyPage() {
    delete data_;
}

void StudyPage::noticeOtherData() {
    const Shown& shown = session_.shown();
    if (!shown.outOfDate || !shown.askedFor || session_.isSolvingOnEdit())
        return notices_->post("notice.otherData", {});
    std::vector<Notices::Button> buttons;
    if (const auto priced = repriced(session_.type(), shown.candidate, session_.data())) {
        buttons.push_back({tr("Price it on the present data"),
                           [this, again = *priced] { session_.keep({again}, tr("Price a candidate again")); }});
    }
    buttons.push_back({tr("Use its data"), [this, data = shown.candidate.study] {
                           session_.edit(withName(data, nameOf(session_.data())), tr("Use a candidate's data"));
                       }});
    notices_->post(
        "notice.otherData",
        tr("“%1” is drawn with its own data. The tables hold the study as it is now.").arg(qs(shown.candidate.name)),
        buttons);
}

void StudyPage::addChart(const Chart& chart) {
    auto* pane = panes_.emplace_back(new ChartPane(session_, chart));
    switch (chart.place) {
    case Chart::Place::Result: addResultPanel(chart.id, chart.title, pane); break;
    case Chart::Place::Editor: data_->addPanel(chart.id, chart.title, pane); break;
    case Chart::Place::Strip:
        pane->view().setMinimumHeight(5 * fontMetrics().height());
        results_->insertWidget(0, pane);
        results_->setSizes({1900, 8100});
        break;
    }
    DrawingView& view = pane->view();
    connect(pane, &ChartPane::redrawn, this, &StudyPage::refreshPlayer);
    connect(player_, &Player::timeChanged, &view, &DrawingView::setTime);
    connect(&view, &DrawingView::clicked, this, [this, &view](const Pointer& pointer) {
        if (!view.drawing()) return;  // the click itself may have changed what is shown
        const bool onTimeline = view.drawing()->frame(QFontMetricsF(font())).scaling == Frame::Scaling::Timeline;
        const bool onAxis = pointer.pixel.y() > view.viewport().area.bottom();
        if (onTimeline && view.drawing()->duration() > 0 && (onAxis || player_->time()))
            player_->setTime(pointer.world.x());
    });
}

void StudyPage::refreshPlayer() {
    double duration = 0;
    double secondsPerUnit = 1;
    for (const ChartPane* pane : panes_) {
        const DrawingPtr& drawing = pane->view().drawing();
        if (!pane->isVisible() || !drawing || drawing->duration() <= duration) continue;
        duration = drawing->duration();
        secondsPerUnit = drawing->secondsPerUnit();
    }
    player_->setDuration(duration, secondsPerUnit);
    player_->setVisible(duration > 0);
}

ChartPane& StudyPage::chart(const QString& id) const {
    for (ChartPane* pane : panes_) {
        if (pane->chart().id == id) return *pane;
    }
    throw std::logic_error("no chart has the id " + id.toStdString());
}

ChartPane* StudyPage::currentChart() const {
    const auto focused = std::ranges::find_if(panes_, [](const ChartPane* pane) { return pane->view().hasFocus(); });
    return focused != panes_.end() ? *focused : qobject_cast<ChartPane*>(currentResult());
}

QWidget* StudyPage::currentResult() const {
    return tabs_->currentWidget();
}

void StudyPage::addResultPanel(const QString& id, const QString& title, QWidget* panel) {
    panel->setObjectName(id);
    tabs_->insertTab(tabs_->count() - fixedResultTabs, panel, withoutMnemonics(title));
}

void StudyPage::showResult(const QString& id) {
    for (int tab = 0; tab < tabs_->count(); ++tab) {
        if (tabs_->widget(tab)->objectName() == id) tabs_->setCurrentIndex(tab);
    }
}

QAction* StudyPage::addCommand(const Command& command, std::function<void()> run) {
    auto* action = new QAction(command.text, this);
    action->setObjectName(command.id);
    action->setStatusTip(command.tip);
    const QString keys = command.keys.toString(QKeySequence::NativeText);
    action->setToolTip(
        plainTip(action->iconText() + (keys.isEmpty() ? QString() : " (" + keys + ')') + '\n' + command.tip));
    action->setShortcut(command.keys);
    if (!command.iconName.isEmpty()) action->setIcon(icon(command.iconName));
    connect(action, &QAction::triggered, this, [this, action, run = std::move(run)] {
        attempt(this, action->iconText(), [&] { session_.inWindowsWords(run); });
    });
    commands_.emplace_back(command, action);
    return action;
}

void StudyPage::acceptFiles(const QStringList& suffixes, std::function<void(const QString&)> take) {
    for (const QString& suffix : suffixes) fileTakers_[suffix] = take;
}

bool StudyPage::takeFile(const QString& file) {
    const auto taker = fileTakers_.find(QFileInfo(file).suffix().toLower());
    if (taker == fileTakers_.end()) return false;
    attempt(this, QFileInfo(file).fileName(), [&] { taker->second(file); });
    return true;
}

QStringList StudyPage::acceptedSuffixes() const {
    QStringList suffixes;
    for (const auto& [suffix, take] : fileTakers_) suffixes.append(suffix);
    return suffixes;
}

}  // namespace shopwright::ui
