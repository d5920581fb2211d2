#include "ui/kinds/layout/floor/editor.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QScopedValueRollback>
#include <QSlider>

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
    page.chart("traffic").setDraw([this](const Subject& subject) {
        return std::make_shared<PlanDrawing>(sceneOf(subject), FlowView{FlowView::Mode::Heat, flows_.product});
    });
    page.chart("intensity").setDraw([this](const Subject& subject) { return intensityChart(*sceneOf(subject)); });
    pane().view().linkWith(page.chart("traffic").view());
    connect(&glide_, &Glide::stepped, this,
            [this] { pane().view().setDrawing(std::make_shared<PlanDrawing>(scene_, flows_, glide_.boxes())); });
}

std::shared_ptr<const Scene> Editor::sceneOf(const Subject& subject) {
    if (!hall_ || hall_->study != subject.study) {
        hall_ = std::make_shared<Hall>(subject.study);
        refreshControls();
    }
    const bool hasToday = hall_->plansMoves && !subject.live && session().shown().source != Shown::Source::TryOut;
    return std::make_shared<Scene>(hall_, subject, hasToday ? stage_ : std::max(0, stage_));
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

    connect(flowChoice_, &QComboBox::activated, this, [this](int index) {
        flows_ = {index == 1 ? FlowView::Mode::None : FlowView::Mode::Lines};
        if (index >= flowChoicesBeforeProducts) flows_.product = index - flowChoicesBeforeProducts;
        redrawAll();
    });
    connect(stageSlider_, &QSlider::valueChanged, this, [this](int stage) {
        stage_ = stage;
        refreshControls();
        redrawAll();
    });
}

void Editor::refreshControls() {
    const layout::Demand& demand = hall_->floor.demand;
    if (flows_.product >= std::ssize(demand.products)) flows_.product.reset();
    flowChoice_->clear();
    flowChoice_->addItems({tr("All flows"), tr("No flows")});
    for (const layout::Product& product : demand.products) flowChoice_->addItem(qs(product.id));
    flowChoice_->setCurrentIndex(flows_.product ? *flows_.product + flowChoicesBeforeProducts
                                                : flows_.mode == FlowView::Mode::None);

    const QSignalBlocker blocker(stageSlider_);
    stageSlider_->setRange(hall_->plansMoves ? today : 0, static_cast<int>(demand.stages.size()) - 1);
    stageSlider_->setValue(stage_);
    stage_ = stageSlider_->value();
    stageName_->setText(stage_ == today     ? tr("Today")
                        : demand.hasPeriods ? qs(demand.stages[stage_].id)
                                            : tr("After the moves"));
    stageSlider_->parentWidget()->setVisible(hall_->plansMoves);
}

void Editor::redrawAll() {
    for (const char* id : {"plan", "traffic", "intensity"}) page_.chart(id).redraw();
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
    return Sketch(inSight->hall, inSight->layout);
}

bool Editor::editsTheDraft() const {
    const Shown& shown = session().shown();
    return !hall_->plansMoves || stage_ == today || shown.subject.solution.isNull() ||
           shown.subject.solution == session().ui().draft(session().data());
}

Json Editor::solutionWith(const Sketch& changed) const {
    const Floor& floor = changed.hall().floor;
    if (editsTheDraft()) return planJson(floor, Plan(floor.demand.stages.size(), changed.layout()));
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
    if (editsTheDraft()) return session().edit(withLayout(changed.study(), changed.layout()), text, gesture);
    if (changed.study() != session().data()) return session().edit(changed.study(), text, gesture);
    const Floor& floor = changed.hall().floor;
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
