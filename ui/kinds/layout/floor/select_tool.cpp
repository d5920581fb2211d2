#include "ui/document/workbench.h"
#include "ui/kinds/layout/floor/tools.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::floor_ui {
namespace {

constexpr double gripPixels = 5;

/// What the pointer can take hold of on the one selected thing: a corner, or a port.
struct Grip {
    QPointF at;
    std::optional<int> port;
    QPointF opposite;  // of a corner
};

std::vector<Grip> gripsOf(const Sketch& sketch, const Item& item) {
    if (!sketch.isResizable(item)) return {};
    const QRectF box = boxOf(*sketch.rectOf(item));
    std::vector<Grip> grips;
    const Floor& floor = sketch.floor();
    if (const auto cell = sketch.cellOf(item); cell && floor.measure == Measure::Ports) {
        for (int port = 0; port < (floor.cells[*cell].anySide ? 1 : std::ssize(floor.cells[*cell].ports)); ++port)
            grips.push_back({pointAt(pointOf(floor, sketch.layout(), {*cell, port})), port});
    }
    for (const QPointF corner : {box.topLeft(), box.topRight(), box.bottomLeft(), box.bottomRight()})
        grips.push_back({corner, {}, 2 * box.center() - corner});
    return grips;
}

class SelectTool final : public CanvasTool {
public:
    explicit SelectTool(Editor& editor) : editor_(editor), nudging_(editor.newGesture()) {}

    bool press(const Pointer& pointer) override {
        if (editor_.scene() && editor_.scene()->live) return false;
        grip_ = gripUnder(pointer);
        original_ = editor_.sketch();
        if (!original_) return false;
        start_ = last_ = pointer.world;
        changed_.reset();
        const bool adds = pointer.modifiers & (Qt::ControlModifier | Qt::ShiftModifier);
        Selection& selection = editor_.session().selection();
        held_ = pointer.hotspot && !pointer.hotspot->items.empty() ? std::optional(pointer.hotspot->items.front())
                                                                   : std::nullopt;
        if (grip_) {
            held_ = *selection.items().begin();
        } else if (held_ && adds) {
            original_.reset();
            return false;  // the view toggles it
        } else if (held_ ? !selection.contains(*held_) : !adds) {
            selection.select(held_ ? std::vector{*held_} : std::vector<Item>());
        }
        return true;
    }

    void drag(const Pointer& pointer) override {
        last_ = pointer.world;
        snaps_ = !(pointer.modifiers & Qt::AltModifier);
        const bool barelyMoved = (last_ - start_).manhattanLength() * editor_.pane().view().viewport().scaleX() < 4;
        if (!held_ || (!changed_ && barelyMoved)) return;
        Sketch next = *original_;
        grip_ ? pull(next) : carry(next);
        if (changed_ && changed_->layout() == next.layout() && changed_->study() == next.study()) return;
        changed_ = next;
        if (next.study() == original_->study() && !editsLive_) return editor_.tryOut(next);
        // The hall itself changes, so the document follows, in one merged step.
        if (!std::exchange(editsLive_, true)) gesture_ = editor_.newGesture();
        editor_.commit(next, description(), gesture_);
    }

    void release(const Pointer&) override {
        if (!held_) selectWithinBand();
        if (changed_ && !editsLive_) editor_.commit(*changed_, description());
        if (held_ && !changed_) editor_.session().selection().select({*held_});
        reset();
    }

    void cancel() override {
        if (editsLive_) editor_.commit(*original_, description(), gesture_);
        editor_.session().tryOut({});
        reset();
    }

    bool key(const QKeyEvent& event) override {
        const std::map<int, QPoint> directions{
            {Qt::Key_Left, {-1, 0}}, {Qt::Key_Right, {1, 0}}, {Qt::Key_Up, {0, -1}}, {Qt::Key_Down, {0, 1}}};
        if (!directions.contains(event.key()) || editor_.selected().empty()) return false;
        if (std::exchange(nudged_, editor_.selected()) != editor_.selected()) nudging_ = editor_.newGesture();
        const QPoint by = directions.at(event.key()) * (event.modifiers() & Qt::ShiftModifier ? 5 : 1);
        editor_.change(Words::tr("Nudge"), [&](Sketch& sketch) { shiftSelection(sketch, by, false); }, nudging_);
        return true;
    }

    [[nodiscard]] QCursor cursor(const Pointer& pointer) const override {
        if (const auto grip = gripUnder(pointer)) {
            const QPointF diagonal = grip->at - grip->opposite;
            return grip->port                        ? Qt::PointingHandCursor
                   : diagonal.x() * diagonal.y() > 0 ? Qt::SizeFDiagCursor
                                                     : Qt::SizeBDiagCursor;
        }
        return pointer.hotspot && !pointer.hotspot->items.empty() ? Qt::SizeAllCursor : Qt::ArrowCursor;
    }

    [[nodiscard]] QString hint() const override {
        return Words::tr(
            "Drag to move (with Alt, without jumping to an aisle), a corner to resize, a port round the edge. Arrows "
            "nudge, R rotates, P pins.");
    }

    void paintOverlay(Canvas& canvas) const override {
        if (original_ && !held_) {
            canvas.painter.setPen(canvas.pen({Ink::Accent}, 1, true));
            canvas.painter.setBrush(translucent(canvas.theme.accent, 0.08));
            canvas.painter.drawRect(canvas.view.rect(QRectF(start_, last_).normalized()));
        }
        if (changed_ && grip_ && !grip_->port) return paintOutline(canvas, *editor_.scene()->hall, pulledRect());
        for (const Grip& grip : shownGrips()) {
            const QRectF box(canvas.view.point(grip.at) - QPointF(3, 3), QSizeF(6, 6));
            if (grip.port) continue;
            canvas.painter.setPen(QPen(canvas.theme.text, 1));
            canvas.painter.setBrush(canvas.theme.background);
            canvas.painter.drawRect(box);
        }
    }

private:
    [[nodiscard]] std::vector<Grip> shownGrips() const {
        const auto& scene = editor_.scene();
        if (!scene || scene->live || editor_.selected().size() != 1) return {};
        return gripsOf(sketchOf(scene->hall, scene->layout, Drawn::Present), *editor_.selected().begin());
    }

    [[nodiscard]] std::optional<Grip> gripUnder(const Pointer& pointer) const {
        const Viewport view = editor_.pane().view().viewport();
        std::optional<Grip> nearest;
        double least = gripPixels;
        for (const Grip& grip : shownGrips()) {
            // On a small thing, such as a column, the corners leave its middle free to move it by.
            const double reach =
                grip.port ? std::max(gripPixels, view.scaleX() / 2)
                          : std::min(gripPixels, QLineF(grip.at, grip.opposite).length() * view.scaleX() / 4);
            const double distance = QLineF(view.point(grip.at), pointer.pixel).length();
            if (distance > reach || (nearest && distance >= least)) continue;
            nearest = grip;
            least = distance;
        }
        return nearest;
    }

    [[nodiscard]] Rect pulledRect() const {
        const Floor& floor = original_->floor();
        const Square fixed = squareAt(grip_->opposite + QPointF(0.5, 0.5));
        Square free = squareAt(last_ + QPointF(0.5, 0.5));
        free = {std::clamp(free.x, 0, floor.width), std::clamp(free.y, 0, floor.height)};
        free.x = grip_->at.x() > fixed.x ? std::max(free.x, fixed.x + 1) : std::min(free.x, fixed.x - 1);
        free.y = grip_->at.y() > fixed.y ? std::max(free.y, fixed.y + 1) : std::min(free.y, fixed.y - 1);
        return {std::min(fixed.x, free.x), std::min(fixed.y, free.y), std::abs(fixed.x - free.x),
                std::abs(fixed.y - free.y)};
    }

    void pull(Sketch& sketch) const {
        if (grip_->port) return sketch.movePort(*sketch.cellOf(*held_), *grip_->port, squareAt(last_));
        sketch.resize(*held_, pulledRect());
    }

    void carry(Sketch& sketch) const {
        const Floor& floor = sketch.floor();
        const auto index = sketch.cellOf(*held_);
        const bool belowHall = last_.y() > floor.height + std::max(floor.width, floor.height) / 50.0;
        if (index && sketch.isHeld(*index)) {
            emit editor_.session().workbench().said(Words::tr("%1 is pinned. Press P to free it.").arg(qs(held_->id)));
        } else if (index && belowHall) {
            for (const int cell : sketch.cellsOf(editor_.selected())) {
                if (!sketch.isHeld(cell)) sketch.place(cell, std::nullopt);
            }
        } else if (index && !sketch.layout()[*index]) {
            const Placement placement = sketch.firstPlacement(*index);
            const Rect size = footprint(floor.cells[*index], placement);
            sketch.place(*index, placement);
            shiftSelection(sketch, (last_ - QPointF(size.w, size.h) / 2).toPoint(), snaps_);
        } else {
            shiftSelection(sketch, (last_ - start_).toPoint(), snaps_);
        }
    }

    void shiftSelection(Sketch& sketch, QPoint by, bool snaps) const {
        const std::set<Item>& items = editor_.selected();
        if (items.size() == 1 && sketch.isAisle(*items.begin()) && sketch.which() == Drawn::Present)
            return sketch.shiftAisle(*items.begin(), {by.x(), by.y()});
        sketch.shift(items, {by.x(), by.y()});
        if (const auto cell = items.size() == 1 ? sketch.cellOf(*items.begin()) : std::nullopt; cell && snaps)
            sketch.snapToAisle(*cell);
    }

    [[nodiscard]] QString description() const {
        if (grip_) return (grip_->port ? Words::tr("Move a port of %1") : Words::tr("Resize %1")).arg(qs(held_->id));
        return editor_.selected().size() == 1 ? Words::tr("Move %1").arg(qs(held_->id))
                                              : Words::tr("Move the selection");
    }

    void selectWithinBand() {
        const QRectF band = QRectF(start_, last_).normalized();
        std::vector<Item> items = original_->itemsWithin({band.x(), band.y(), band.width(), band.height()});
        items.insert(items.end(), editor_.selected().begin(), editor_.selected().end());
        editor_.session().selection().select(items);
    }

    void reset() {
        original_.reset();
        changed_.reset();
        editsLive_ = false;
    }

    Editor& editor_;
    std::optional<Sketch> original_;  // during a gesture
    std::optional<Sketch> changed_;
    std::optional<Item> held_;  // none for a rubber band
    std::optional<Grip> grip_;
    QPointF start_;
    QPointF last_;
    bool editsLive_ = false;
    bool snaps_ = true;
    int gesture_ = 0;
    int nudging_;
    std::set<Item> nudged_;
};

}  // namespace

std::shared_ptr<CanvasTool> selectTool(Editor& editor) {
    return std::make_shared<SelectTool>(editor);
}

}  // namespace shopwright::ui::floor_ui
