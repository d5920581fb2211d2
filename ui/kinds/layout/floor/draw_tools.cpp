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
        if (sketch) paintOutline(canvas, sketch->hall(), rect_);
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
                   ? Words::tr("Click the square where the door is.")
                   : Words::tr("Drag out a rectangle. Escape abandons it; V goes back to selecting.");
    }

private:
    [[nodiscard]] Rect rectBetween(QPointF start, QPointF end) const override {
        const Floor& floor = sketch->hall().floor;
        const auto inHall = [&floor](QPointF point) {
            return Square{std::clamp(squareAt(point).x, 0, floor.width - 1),
                          std::clamp(squareAt(point).y, 0, floor.height - 1)};
        };
        const Square last = inHall(end);
        const Square first = thing_ == Sketch::Thing::Door ? last : inHall(start);
        return {std::min(first.x, last.x), std::min(first.y, last.y), std::abs(first.x - last.x) + 1,
                std::abs(first.y - last.y) + 1};
    }

    void finish(const Rect& rect) override {
        const Item added = sketch->add(thing_, rect);
        editor.commit(*sketch, Words::tr("Draw %1").arg(QString::fromStdString(added.id)));
        editor.session().selection().select({added});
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

}  // namespace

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
    const QString size = QStringLiteral("%1 × %2").arg(hall.metres(rect.w), hall.metres(rect.h));
    QRectF tag(box.bottomRight() + QPointF(6, 6),
               QSizeF(canvas.metrics.horizontalAdvance(size) + 10, canvas.metrics.height() + 2));
    tag.moveBottomRight({std::min(tag.right(), canvas.page.right()), std::min(tag.bottom(), canvas.page.bottom())});
    canvas.text(tag, size, Qt::AlignCenter, canvas.shape(tag, {Ink::Accent}, Look::Solid));
}

}  // namespace shopwright::ui::floor_ui
