#include "ui/document/workbench.h"
#include "ui/kinds/layout/floor/commands.h"
#include "ui/kinds/layout/floor/tools.h"

namespace shopwright::ui::floor_ui {
namespace {

/// A tool whose gesture is one rectangle, which becomes a change when the button is released.
class RectangleTool : public CanvasTool {
public:
    explicit RectangleTool(Editor& owner) : editor(owner) {}

    bool press(const Pointer& pointer) override {
        sketch = editor.sketch();
        start_ = pointer.world;
        if (sketch) drag(pointer);
        return sketch.has_value();
    }
    void drag(const Pointer& pointer) override { rect_ = rectBetween(start_, pointer.world); }
    void release(const Pointer&) override {
        finish(rect_);
        sketch.reset();
    }
    void cancel() override { sketch.reset(); }
    [[nodiscard]] QCursor cursor(const Pointer&) const override { return Qt::CrossCursor; }
    void paintOverlay(Canvas& canvas) const override {
        if (sketch && editor.scene()) paintOutline(canvas, *editor.scene()->hall, rect_);
    }

protected:
    [[nodiscard]] virtual Rect rectBetween(QPointF start, QPointF end) const = 0;
    virtual void finish(const Rect& rect) = 0;

    Editor& editor;
    std::optional<Sketch> sketch;

private:
    QPointF start_;
    Rect rect_;
};

class DrawTool final : public RectangleTool {
public:
    DrawTool(Editor& owner, Sketch::Thing thing) : RectangleTool(owner), thing_(thing) {}

    [[nodiscard]] QString hint() const override {
        return thing_ == Sketch::Thing::Door
                   ? Words::tr("Click where the door is.")
                   : Words::tr("Drag out a rectangle. Escape abandons it; V goes back to selecting.");
    }

private:
    [[nodiscard]] Rect rectBetween(QPointF start, QPointF end) const override {
        const Floor& floor = sketch->floor();
        const auto inHall = [&floor](QPointF point) {
            return Square{std::clamp(squareAt(point).x, 0, floor.width - 1),
                          std::clamp(squareAt(point).y, 0, floor.height - 1)};
        };
        const Square last = inHall(end);
        const Square first = thing_ == Sketch::Thing::Door ? last : inHall(start);
        const Rect rect{std::min(first.x, last.x), std::min(first.y, last.y), std::abs(first.x - last.x) + 1,
                        std::abs(first.y - last.y) + 1};
        if (thing_ != Sketch::Thing::Aisle || !floor.newAisles) return rect;
        // A stroke along its middle is enough to draw an aisle of the usual width.
        const int width = floor.newAisles->width;
        if (std::min(rect.w, rect.h) >= width || std::min(floor.width, floor.height) < width) return rect;
        const auto widened = [width](int middle, int limit) {
            return std::clamp(middle - width / 2, 0, limit - width);
        };
        const Rect aisle = rect.w >= rect.h
                               ? Rect{rect.x, widened(first.y, floor.height), std::max(rect.w, width), width}
                               : Rect{widened(first.x, floor.width), rect.y, width, std::max(rect.h, width)};
        return commonPart(aisle, {0, 0, floor.width, floor.height});
    }

    void finish(const Rect& rect) override {
        const std::array names{Words::tr("Cell"),   Words::tr("Zone"), Words::tr("Aisle"),
                               Words::tr("Column"), Words::tr("Bay"),  Words::tr("Door")};
        const Item added = sketch->add(thing_, rect, names.at(static_cast<std::size_t>(thing_)).toStdString());
        // Today's cells were dragged in before their aisle was there to face.
        if (thing_ == Sketch::Thing::Aisle && sketch->which() == Drawn::Today) sketch->faceAisles();
        editor.commit(*sketch, Words::tr("Draw %1").arg(QString::fromStdString(added.id)));
        editor.session().selection().select({added});
        if (thing_ == Sketch::Thing::Bay) QTimer::singleShot(0, &editor, [&owner = editor] { askForBays(owner); });
    }

    Sketch::Thing thing_;
};

class HallTool final : public RectangleTool {
public:
    using RectangleTool::RectangleTool;
    [[nodiscard]] QString hint() const override {
        return Words::tr("Drag to where the hall's far corner should be. Zoom out for more room.");
    }

private:
    [[nodiscard]] Rect rectBetween(QPointF, QPointF end) const override {
        const Square corner = squareAt(end + QPointF(0.5, 0.5));
        return {0, 0, std::max(1, corner.x), std::max(1, corner.y)};
    }

    void finish(const Rect& rect) override {
        sketch->resizeHall(rect.w, rect.h);
        editor.commit(*sketch, Words::tr("Size the hall"));
        editor.pane().view().fit();
    }
};

void paintTag(Canvas& canvas, QPointF corner, const QString& words) {
    QRectF tag(corner + QPointF(6, 6),
               QSizeF(canvas.metrics.horizontalAdvance(words) + 10, canvas.metrics.height() + 2));
    tag.moveBottomRight({std::min(tag.right(), canvas.page.right()), std::min(tag.bottom(), canvas.page.bottom())});
    canvas.text(tag, words, Qt::AlignCenter, canvas.shape(tag, {Ink::Accent}, Look::Solid));
}

class MeasureTool final : public CanvasTool {
public:
    explicit MeasureTool(Editor& editor) : editor_(editor) {}

    bool press(const Pointer& pointer) override {
        if (!editor_.scene()) return false;
        line_ = QLineF(snapped(pointer.world), snapped(pointer.world));
        return true;
    }
    void drag(const Pointer& pointer) override {
        QPointF end = snapped(pointer.world);
        const QPointF run = end - line_->p1();
        if (pointer.modifiers & Qt::ShiftModifier)
            end = line_->p1() + (std::abs(run.x()) > std::abs(run.y()) ? QPointF(run.x(), 0) : QPointF(0, run.y()));
        line_->setP2(end);
    }
    void release(const Pointer&) override { emit editor_.session().workbench().said(reading()); }
    void cancel() override { line_.reset(); }
    [[nodiscard]] QCursor cursor(const Pointer&) const override { return Qt::CrossCursor; }
    [[nodiscard]] QString hint() const override {
        return Words::tr(
            "Drag from one point to another; the ends jump to edges nearby. Shift keeps the line straight.");
    }
    void paintOverlay(Canvas& canvas) const override {
        if (!line_ || !editor_.scene()) return;
        const QLineF drawn(canvas.view.point(line_->p1()), canvas.view.point(line_->p2()));
        canvas.arrow(drawn.center(), drawn.p1(), canvas.pen({Ink::Accent}, 1.6));
        canvas.arrow(drawn.center(), drawn.p2(), canvas.pen({Ink::Accent}, 1.6));
        paintTag(canvas, drawn.p2(), reading());
    }

private:
    [[nodiscard]] QString reading() const {
        const Hall& hall = *editor_.scene()->hall;
        if (line_->dx() == 0 || line_->dy() == 0) return hall.length(line_->length());
        return Words::tr("%1 (%2)").arg(hall.length(line_->length()),
                                        hall.size({std::abs(line_->dx()), std::abs(line_->dy())}));
    }

    [[nodiscard]] QPointF snapped(QPointF point) const {
        const Scene& scene = *editor_.scene();
        std::vector<QRectF> boxes = scene.boxes;
        boxes.push_back(scene.hallBox());
        for (const Zone& zone : scene.floor().zones) boxes.push_back(trueBox(zone.trueExtent));
        for (const Rect& aisle : scene.layout.aisles) boxes.push_back(boxOf(aisle));
        const double reach = 7 / editor_.pane().view().viewport().scaleX();
        QPointF nearest(HUGE_VAL, HUGE_VAL);
        for (const QRectF& box : boxes) {
            if (!box.adjusted(-reach, -reach, reach, reach).contains(point)) continue;
            for (const QPointF offset : {box.topLeft() - point, box.bottomRight() - point}) {
                if (std::abs(offset.x()) < std::abs(nearest.x())) nearest.setX(offset.x());
                if (std::abs(offset.y()) < std::abs(nearest.y())) nearest.setY(offset.y());
            }
        }
        return point + QPointF(std::abs(nearest.x()) <= reach ? nearest.x() : 0,
                               std::abs(nearest.y()) <= reach ? nearest.y() : 0);
    }

    Editor& editor_;
    std::optional<QLineF> line_;
};

}  // namespace

std::shared_ptr<CanvasTool> measureTool(Editor& editor) {
    return std::make_shared<MeasureTool>(editor);
}
std::shared_ptr<CanvasTool> drawTool(Editor& editor, Sketch::Thing thing) {
    return std::make_shared<DrawTool>(editor, thing);
}
std::shared_ptr<CanvasTool> hallTool(Editor& editor) {
    return std::make_shared<HallTool>(editor);
}

void paintOutline(Canvas& canvas, const Hall& hall, const Rect& rect) {
    const QRectF box = canvas.view.rect(boxOf(rect));
    canvas.painter.setPen(canvas.pen({Ink::Accent}, 1.5, true));
    canvas.painter.setBrush(translucent(canvas.theme.accent, 0.1));
    canvas.painter.drawRect(box);
    paintTag(canvas, box.bottomRight(), hall.size(boxOf(rect).size()));
}

}  // namespace shopwright::ui::floor_ui
