#include "ui/kinds/layout/floor/editor.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QScopedValueRollback>
#include <QSlider>
#include <QToolButton>

#include "core/kinds/layout/floor/model/json.h"
#include "ui/document/workbench.h"
#include "ui/kinds/layout/floor/flow_painting.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::floor_ui {
namespace {

constexpr int flowChoicesBeforeProducts = 2;

}  // namespace

Editor::Editor(StudyPage& page) : QObject(&page), page_(page) {
    pane().setDraw([this](const Subject& subject) { return drawPlan(subject); });
    redrawMaps();
    pane().view().linkWith(page.chart("traffic").view());
    connect(&glide_, &Glide::stepped, this,
            [this] { pane().view().setDrawing(std::make_shared<PlanDrawing>(scene_, flows_, glide_.boxes())); });
    connect(&session(), &Session::shownChanged, this, &Editor::followSession);
    connect(&session(), &Session::progressed, this, [this] {
        if (session().isSolving() && stage_ == today) showToday(false);
    });
}

std::shared_ptr<const Hall> Editor::hall() {
    if (session().diagnostics().hasErrors()) return nullptr;
    if (!hall_ || hall_->study != session().data()) {
        hall_ = std::make_shared<Hall>(session().data());
        refreshControls();
    }
    return hall_;
}

void Editor::showToday(bool shown) {
    if (!hall()) return;
    stage_ = shown ? today : 0;
    refreshControls();
    if (shown && session().shown().askedFor) session().showPresent();
    session().tryOut({});
    redrawAll();
}

/// Today's layout is shown as a try-out, which every edit ends; picking a candidate goes back to the plan.
void Editor::followSession() {
    const Shown& shown = session().shown();
    if (!showsToday() || shown.source == Shown::Source::TryOut) return;
    if (shown.askedFor) return showToday(false);
    if (shown.outOfDate || !hall() || !showsToday()) return;
    session().tryOut(planJson(hall_->floor, steadyPlan(hall_->floor, todayLayout(hall_->floor))));
}

void Editor::addLayoutSwitch() {
    auto* group = new QActionGroup(this);
    const auto add = [&](StudyPage::Command command, bool isToday) {
        command.submenu = Words::tr("Today's layout");
        QAction* action = group->addAction(page_.addCommand(command, [this, isToday] {
            page_.showResult("plan");
            showToday(isToday);
        }));
        action->setCheckable(true);
        action->setIconText(isToday ? tr("Today") : tr("New plan"));
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        pane().addControl(button);
        switchButtons_.push_back(button);
        return action;
    };
    todayAction_ = add(
        {"floor.today", tr("Show today"), tr("Draw the plant as it stands. Savings are measured against it")}, true);
    planAction_ =
        add({"floor.newPlan", tr("Show the new plan"), tr("The layout that you or the search propose")}, false);
}

std::shared_ptr<const Scene> Editor::sceneOf(const Subject& subject) {
    if (!hall_ || hall_->study != subject.study) {
        hall_ = std::make_shared<Hall>(subject.study);
        refreshControls();
    }
    const bool isOwnLayout = subject.live || session().shown().source == Shown::Source::TryOut;
    return std::make_shared<Scene>(hall_, subject, isOwnLayout ? std::max(0, stage_) : stage_, RouteChoice::Quick);
}

DrawingPtr Editor::drawPlan(const Subject& subject) {
    scene_ = sceneOf(subject);
    glide_.aimAt(*scene_, byHand_);
    return std::make_shared<PlanDrawing>(scene_, flows_, glide_.boxes());
}

void Editor::addViewControls() {
    flowChoice_ = new QComboBox;
    flowChoice_->setObjectName("floor.flows");
    flowChoice_->setToolTip(tr("Which flows to draw. Selecting a cell or a product also brings out its flows."));
    flowChoice_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    flowChoice_->setMinimumContentsLength(7);
    flowChoice_->setMaxVisibleItems(24);
    stageSlider_ = new QSlider(Qt::Horizontal);
    stageSlider_->setObjectName("floor.period");
    stageSlider_->setToolTip(tr("From the plant as it stands, through each change of layout"));
    stageSlider_->setPageStep(1);
    stageSlider_->setTickPosition(QSlider::TicksBelow);
    stageName_ = plainLabel();
    auto* stages = new QWidget;
    auto* line = new QHBoxLayout(stages);
    line->setContentsMargins(4, 0, 0, 0);
    line->addWidget(plainLabel(tr("Layout")));
    line->addWidget(stageSlider_);
    line->addWidget(stageName_);
    stageSlider_->setMinimumWidth(160);
    stageName_->setMinimumWidth(200);
    pane().addControl(flowChoice_);
    pane().addControl(stages);
    stages->hide();

    connect(flowChoice_, &QComboBox::activated, this, [this](int index) {
        flows_ = {index == 1 ? FlowView::Mode::None : FlowView::Mode::Lines};
        if (index >= flowChoicesBeforeProducts) flows_.product = index - flowChoicesBeforeProducts;
        redrawAll();
    });
    connect(stageSlider_, &QSlider::valueChanged, this, [this](int stage) {
        stage_ = stage;
        refreshControls();
        session().tryOut({});
        redrawAll();
    });
    // Whoever has not planned anything yet is describing the plant that they have.
    const auto isPlanned = [](const Cell& cell) { return cell.at && !cell.fixed && cell.at != cell.today; };
    if (hall() && hall_->floor.inMetres && session().candidates().empty() &&
        std::ranges::none_of(hall_->floor.cells, isPlanned))
        showToday(true);
}

void Editor::refreshControls() {
    if (!hall_) return;
    const layout::Demand& demand = hall_->floor.demand;
    if (flows_.product >= std::ssize(demand.products) || hall_->isLarge() != mapsAreSlow_)
        QTimer::singleShot(0, this, &Editor::redrawMaps);
    if (flows_.product >= std::ssize(demand.products)) flows_.product.reset();
    flowChoice_->clear();
    flowChoice_->addItems({tr("All flows"), tr("No flows")});
    for (const layout::Product& product : demand.products) flowChoice_->addItem(qs(product.id));
    flowChoice_->setCurrentIndex(flows_.product ? *flows_.product + flowChoicesBeforeProducts
                                                : flows_.mode == FlowView::Mode::None);

    const QSignalBlocker blocker(stageSlider_);
    stageSlider_->setRange(today, static_cast<int>(demand.stages.size()) - 1);
    stageSlider_->setValue(stage_);
    stage_ = stageSlider_->value();
    stageName_->setText(stage_ == today     ? tr("Today")
                        : demand.hasPeriods ? qs(demand.stages[stage_].id)
                                            : tr("After the moves"));
    stageSlider_->parentWidget()->setVisible(demand.hasPeriods);
    (stage_ == today ? todayAction_ : planAction_)->setChecked(true);
    for (QWidget* button : switchButtons_) button->setVisible(!demand.hasPeriods);
}

void Editor::redrawAll() {
    pane().redraw();
    redrawMaps();
}

/// In a large hall these two are drawn on another thread, so they hold copies of what they need.
void Editor::redrawMaps() {
    const auto sceneFor = [known = hall_, stage = stage_](const Subject& subject) {
        const auto own = known && known->study == subject.study ? known : std::make_shared<Hall>(subject.study);
        return std::make_shared<const Scene>(own, subject, subject.live ? std::max(0, stage) : stage);
    };
    mapsAreSlow_ = hall_ && hall_->isLarge();
    page_.chart("traffic").setDraw(
        [sceneFor, product = flows_.product](const Subject& subject) {
            const auto scene = sceneFor(subject);
            const bool exists = product < std::ssize(scene->floor().demand.products);
            return std::make_shared<PlanDrawing>(scene,
                                                 FlowView{FlowView::Mode::Heat, exists ? product : std::nullopt});
        },
        mapsAreSlow_);
    page_.chart("intensity")
        .setDraw([sceneFor](const Subject& subject) { return intensityChart(*sceneFor(subject)); }, mapsAreSlow_);
}

std::optional<Sketch> Editor::sketch() {
    const Subject subject = pane().subject();
    QString refusal;
    if (session().diagnostics().hasErrors()) {
        refusal = tr("Mend what is listed under Problems first, or undo it.");
    } else if (subject.live) {
        refusal = tr("Stop the run first, to move things by hand.");
    } else if (session().shown().outOfDate) {
        refusal = tr("That candidate is of other data, so this is the study as it is now.");
        session().showPresent();
    }
    if (!refusal.isEmpty()) {
        emit session().workbench().said(refusal);
        return std::nullopt;
    }
    const auto inSight = pane().isVisible() && scene_ ? scene_ : sceneOf(subject);
    return sketchOf(inSight->hall, inSight->layout, showsToday() ? Drawn::Today : Drawn::Present);
}

bool Editor::editsTheDraft() const {
    const Shown& shown = session().shown();
    return !hall_->plansMoves || stage_ == today || shown.subject.solution.isNull() ||
           shown.subject.solution == session().ui().draft(session().data());
}

Json Editor::solutionWith(const Sketch& changed) const {
    const Floor& floor = changed.floor();
    if (editsTheDraft()) return planJson(floor, steadyPlan(floor, changed.layout()));
    Plan plan = planOf(floor, session().shown().subject.solution);
    plan[stage_] = changed.layout();
    return planJson(floor, plan);
}

void Editor::tryOut(const Sketch& changed) {
    const QScopedValueRollback guard(byHand_, true);
    session().tryOut(solutionWith(changed));
}

void Editor::commit(const Sketch& changed, const QString& text, int gesture) {
    const QScopedValueRollback guard(byHand_, true);
    if (session().shown().source == Shown::Source::TryOut) session().tryOut({});
    if (editsTheDraft()) return session().edit(changed.result(), text, gesture);
    if (changed.study() != session().data()) return session().edit(changed.study(), text, gesture);
    const Floor& floor = changed.floor();
    session().editSolution(solutionJson(floor, planOf(floor, solutionWith(changed))), text, gesture);
}

void Editor::change(const QString& text, const std::function<void(Sketch&)>& apply, int gesture) {
    std::optional<Sketch> changed = sketch();
    if (!changed) return;
    apply(*changed);
    commit(*changed, text, gesture);
}

int Editor::newGesture() {
    return session().workbench().document().newGesture();
}

}  // namespace shopwright::ui::floor_ui
