#include <QAction>
#include <QComboBox>

#include "core/kinds/line/explain/hand_edits.h"
#include "core/kinds/line/model/contents.h"
#include "ui/kinds/line/furnishings.h"
#include "ui/kinds/line/precedence_drawing.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::line_ui {
namespace {

class ArcTool final : public CanvasTool {
public:
    ArcTool(Session& session, DrawingView& view, const QComboBox& gap, QAction& remove)
        : session_(session), view_(view), gap_(gap), remove_(remove) {}

    bool press(const Pointer& pointer) override {
        const auto* graph = dynamic_cast<const PrecedenceDrawing*>(view_.drawing().get());
        if (isOperation(pointer) && pointer.modifiers == Qt::NoModifier) {
            choose(std::nullopt);
            from_ = pointer.hotspot;
            to_ = pointer;
            session_.selection().select(from_->items);
            return true;
        }
        const auto* arc =
            graph && !isOperation(pointer) ? graph->arcNear(pointer.world, 6 / view_.viewport().scaleX()) : nullptr;
        choose(arc ? std::optional(*arc) : std::nullopt);
        return arc != nullptr;
    }

    void drag(const Pointer& pointer) override { to_ = pointer; }

    void release(const Pointer& pointer) override {
        const auto from = std::exchange(from_, std::nullopt);
        if (!from || !isOperation(pointer) || pointer.hotspot->tag == from->tag) return;
        const std::string& earlier = from->items.front().id;
        const std::string& later = pointer.hotspot->items.front().id;
        session_.edit(line::withArc(session_.data(), earlier, later, static_cast<line::Gap>(gap_.currentIndex())),
                      Words::tr("Put %1 before %2").arg(qs(earlier), qs(later)));
    }

    void cancel() override { from_.reset(); }

    bool key(const QKeyEvent& event) override {
        if (!chosen_ || (event.key() != Qt::Key_Delete && event.key() != Qt::Key_Backspace)) return false;
        remove_.trigger();
        return true;
    }

    [[nodiscard]] QCursor cursor(const Pointer& pointer) const override {
        return isOperation(pointer) ? Qt::CrossCursor : Qt::ArrowCursor;
    }
    [[nodiscard]] QString hint() const override {
        return Words::tr(
            "Drag from one operation to another to add an arc. Click an arc and press Delete to remove it.");
    }

    void paintOverlay(Canvas& canvas) const override {
        if (chosen_) PrecedenceDrawing::paintArc(canvas, *chosen_, canvas.pen({Ink::Accent}, 3));
        if (!from_ || from_->area.contains(to_.pixel)) return;
        canvas.arrow(from_->area.center(), to_.pixel, canvas.pen({Ink::Accent}, 2));
        if (isOperation(to_)) canvas.selectionFrame(to_.hotspot->area);
    }

    void choose(std::optional<PrecedenceDrawing::Arc> arc) {
        chosen_ = std::move(arc);
        remove_.setEnabled(chosen_.has_value());
    }

    void removeChosen() {
        if (!chosen_) return;
        const PrecedenceDrawing::Arc arc = *chosen_;
        if (arc.rule >= line::typedCountsOf(session_.data()).precedenceRules) {
            throw InputError(
                messageOf(Words::tr("This arc follows from the part's features. To change it, choose Study > Edit "
                                    "the planned operations.")));
        }
        session_.edit(line::withoutArc(session_.data(), arc.rule, arc.earlier, arc.later), Words::tr("Delete an arc"));
    }

private:
    static bool isOperation(const Pointer& pointer) { return pointer.hotspot && pointer.hotspot->tag >= 0; }

    Session& session_;
    DrawingView& view_;
    const QComboBox& gap_;
    QAction& remove_;
    std::optional<Hotspot> from_;
    Pointer to_;
    std::optional<PrecedenceDrawing::Arc> chosen_;
};

}  // namespace

void addArcEditing(StudyPage& page) {
    ChartPane& pane = page.chart("precedence");
    auto* gap = new QComboBox;
    gap->setObjectName("line.gap");
    gap->addItems({Words::tr("New arc: same head or later"), Words::tr("New arc: a later head"),
                   Words::tr("New arc: a later station")});
    gap->setToolTip(Words::tr("Drag from one operation to another to add an arc of this kind"));
    pane.addControl(gap);

    const auto tool = std::make_shared<std::shared_ptr<ArcTool>>();
    QAction* remove = page.addCommand({.id = "line.deleteArc",
                                       .text = Words::tr("Delete arc"),
                                       .tip = Words::tr("Delete the arc that was clicked in the precedence graph"),
                                       .iconName = "trash"},
                                      [tool] { (*tool)->removeChosen(); });
    *tool = std::make_shared<ArcTool>(page.session(), pane.view(), *gap, *remove);
    (*tool)->choose(std::nullopt);
    pane.addControl(remove);
    pane.view().setTool(*tool);
    QObject::connect(&page.session(), &Session::dataChanged, &pane, [tool] { (*tool)->choose(std::nullopt); });
}

}  // namespace shopwright::ui::line_ui
