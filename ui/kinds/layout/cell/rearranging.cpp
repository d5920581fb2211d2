#include "ui/kinds/layout/cell/rearranging.h"

#include <QMenu>
#include <QToolButton>

#include "core/catalog/study_types.h"
#include "core/kinds/layout/model/cell_templates.h"
#include "ui/document/workbench.h"
#include "ui/kinds/layout/cell/words.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::cell_ui {
namespace {

class DragTool final : public CanvasTool {
public:
    DragTool(Session& session, ChartPane& pane, QString hint, Drop drop)
        : session_(session), pane_(pane), hint_(std::move(hint)), drop_(std::move(drop)) {}

    bool press(const Pointer& pointer) override {
        if (!canDrag(pointer) || pointer.modifiers != Qt::NoModifier) return false;
        start_ = pane_.subject();
        held_ = *pointer.hotspot;
        dropped_ = {};
        session_.selection().select({held_.items.front()});
        return true;
    }

    void drag(const Pointer& pointer) override {
        Json dropped = drop_(start_, held_.tag, pointer.world);
        if (dropped == dropped_) return;
        dropped_ = std::move(dropped);
        session_.tryOut(dropped_);
    }

    void release(const Pointer&) override {
        session_.tryOut({});
        if (dropped_.isNull()) return;
        const QString text = Words::tr("Move %1").arg(qs(held_.items.front().id));
        const int gesture = session_.workbench().document().newGesture();
        session_.editSolution(dropped_, text, gesture);
        if (const auto adopted = session_.ui().adopt(session_.data(), dropped_)) session_.edit(*adopted, text, gesture);
    }

    void cancel() override { session_.tryOut({}); }
    [[nodiscard]] QCursor cursor(const Pointer& pointer) const override {
        return canDrag(pointer) ? Qt::OpenHandCursor : Qt::ArrowCursor;
    }
    [[nodiscard]] QString hint() const override { return hint_; }

private:
    [[nodiscard]] bool canDrag(const Pointer& pointer) const {
        const Shown& shown = session_.shown();
        return pointer.hotspot && pointer.hotspot->tag >= 0 && !shown.subject.solution.isNull() && !shown.outOfDate &&
               !session_.isSolving() && !session_.diagnostics().hasErrors();
    }

    Session& session_;
    ChartPane& pane_;
    QString hint_;
    Drop drop_;
    Subject start_;
    Hotspot held_;
    Json dropped_;
};

void applyTemplate(Session& session, layout::CellTemplate shape) {
    // Another model means another page, so the edit must wait until this page's action has returned.
    const auto edit = [&workbench = session.workbench(), id = session.id(),
                       data = layout::withTemplate(session.data(), shape)] {
        if (!workbench.document().find(id)) return;
        workbench.document().changeStudy(id, Words::tr("Apply a template"), [&data](Study& study) {
            if (findType(study.data) != findType(data)) study.candidates.clear();
            study.data = data;
        });
    };
    QMetaObject::invokeMethod(&session.workbench(), edit, Qt::QueuedConnection);
}

}  // namespace

void allowDragging(StudyPage& page, const QString& chart, const QString& hint, Drop drop) {
    ChartPane& pane = page.chart(chart);
    pane.view().setTool(std::make_shared<DragTool>(page.session(), pane, hint, std::move(drop)));
}

void addTemplateCommands(StudyPage& page, const QString& chart) {
    using enum layout::CellTemplate;
    auto* button = new QToolButton;
    button->setText(Words::tr("Template"));
    button->setToolTip(Words::tr("Lay the cell out anew for a handling system"));
    button->setPopupMode(QToolButton::InstantPopup);
    button->setMenu(new QMenu(button));
    for (const auto& [shape, id, text] : {std::tuple(Line, "line", Words::tr("Line, for a conveyor")),
                                          {DoubleLine, "doubleLine", Words::tr("Double line, for a guided vehicle")},
                                          {SeveralRows, "rows", Words::tr("Several rows, for a gantry")},
                                          {Circle, "circle", Words::tr("Circle, for a robot")},
                                          {OneWayLoop, "loop", Words::tr("One-way loop, for a carousel")}}) {
        button->menu()->addAction(
            page.addCommand({.id = QStringLiteral("cell.template.") + id,
                             .text = text,
                             .tip = Words::tr("Keeps the machines and the products; replaces rows, sites and pins"),
                             .submenu = Words::tr("Template")},
                            [&session = page.session(), chosen = shape] { applyTemplate(session, chosen); }));
    }
    page.chart(chart).addControl(button);
}

}  // namespace shopwright::ui::cell_ui
