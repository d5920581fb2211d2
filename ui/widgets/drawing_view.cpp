#include "ui/widgets/drawing_view.h"

#include <QApplication>
#include <QToolTip>
#include <cmath>
#include <ranges>

#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

constexpr double greatestZoom = 2000;
constexpr double keyPanPixels = 60;

}  // namespace

DrawingView::DrawingView(Selection* selection, QWidget* parent) : QWidget(parent), selection_(selection) {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(120, 60);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    QFont letters = font();
    letters.setPixelSize(std::max(11, QFontInfo(letters).pixelSize() - 1));
    setFont(letters);
    if (selection) connect(selection, &Selection::changed, this, qOverload<>(&QWidget::update));
}

void DrawingView::setDrawing(DrawingPtr drawing, const QString& placeholder) {
    drawing_ = std::move(drawing);
    placeholder_ = placeholder;
    update();
}

void DrawingView::setTool(std::shared_ptr<CanvasTool> tool) {
    cancelGesture();
    tool_ = std::move(tool);
    setStatusTip(tool_ ? tool_->hint() : QString());
    update();
}

void DrawingView::setDimmed(bool dimmed) {
    dimmed_ = dimmed;
    update();
}

void DrawingView::setTime(std::optional<double> time) {
    state_.time = time;
    update();
}

void DrawingView::setState(const ViewState& state) {
    state_ = state;
    update();
}

ViewState DrawingView::shownState() const {
    ViewState shown = state_;
    if (!shown.bounds) shown.bounds = heldBounds_;
    return shown;
}

bool DrawingView::isTimeline() const {
    return drawing_ && drawing_->frame(QFontMetricsF(font())).scaling == Frame::Scaling::Timeline;
}

Viewport DrawingView::viewport() const {
    return drawing_ ? layOut(*drawing_, rect(), font(), shownState()) : Viewport();
}

void DrawingView::fit() {
    state_.zoom = 1;
    state_.centre.reset();
    update();
    emit moved();
}

void DrawingView::zoomBy(double factor, std::optional<QPointF> aboutPixel) {
    const Viewport before = viewport();
    const QPointF pixel = aboutPixel.value_or(before.area.center());
    state_.zoom = std::clamp(state_.zoom * factor, isTimeline() ? 1 : 0.5, greatestZoom);
    state_.centre = before.world.center();
    panBy(pixel - viewport().point(before.toWorld(pixel)));
}

void DrawingView::panBy(QPointF pixels) {
    const Viewport now = viewport();
    state_.centre = now.toWorld(now.area.center() - pixels);
    update();
    emit moved();
}

void DrawingView::linkWith(DrawingView& other) {
    connect(this, &DrawingView::moved, &other, [this, &other] { other.follow(*this); });
    connect(&other, &DrawingView::moved, this, [this, &other] { follow(other); });
}

void DrawingView::follow(const DrawingView& leader) {
    if (isTimeline() != leader.isTimeline()) return;
    const double ownY = viewport().world.center().y();
    state_.zoom = leader.state_.zoom;
    state_.centre = leader.state_.centre;
    if (state_.centre && state_.bounds && leader.state_.bounds)
        *state_.centre += state_.bounds->center() - leader.state_.bounds->center();
    if (state_.centre && isTimeline()) state_.centre->setY(ownY);
    update();
}

Pointer DrawingView::pointerAt(QPointF pixel, Qt::KeyboardModifiers modifiers) const {
    Pointer pointer{viewport().toWorld(pixel), pixel, modifiers};
    const auto topmost = std::find_if(hotspots_.rbegin(), hotspots_.rend(),
                                      [pixel](const Hotspot& spot) { return spot.area.contains(pixel); });
    if (topmost != hotspots_.rend()) pointer.hotspot = *topmost;
    return pointer;
}

bool DrawingView::event(QEvent* event) {
    if (event->type() == QEvent::ToolTip) {
        const auto* help = static_cast<QHelpEvent*>(event);
        const Hotspot spot = pointerAt(help->pos()).hotspot.value_or(Hotspot());
        QToolTip::showText(help->globalPos(), plainTip(spot.tip), this, spot.area.toAlignedRect());
        return true;
    }
    // A shortcut such as Undo must not change the document under a gesture.
    if (event->type() == QEvent::ShortcutOverride && gesture_ == Gesture::Tool) {
        event->accept();
        return true;
    }
    return QWidget::event(event);
}

void DrawingView::paintEvent(QPaintEvent*) {
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    painter.fillRect(rect(), theme.background);
    hotspots_.clear();
    if (!drawing_) {
        painter.setPen(theme.muted);
        painter.setFont(QApplication::font());
        painter.drawText(rect().adjusted(24, 4, -24, -4), Qt::AlignCenter | Qt::TextWordWrap, placeholder_);
        return;
    }
    const std::set<Item> nothing;
    Canvas canvas(painter, theme, selection_ ? selection_->items() : nothing);
    ui::render(*drawing_, canvas, rect(), shownState());
    if (dimmed_) painter.fillRect(rect(), translucent(theme.background, 0.55));
    if (isTimeline()) paintScrollMarks(canvas);
    if (tool_) tool_->paintOverlay(canvas);
    hotspots_ = canvas.takeHotspots();
}

void DrawingView::paintScrollMarks(Canvas& canvas) const {
    const QRectF bounds = shownState().bounds.value_or(drawing_->frame(canvas.metrics).bounds);
    const QRectF& area = canvas.view.area;
    const QRectF seen = Viewport{bounds, area}.rect(canvas.view.world);
    canvas.painter.setPen(Qt::NoPen);
    canvas.painter.setBrush(translucent(canvas.theme.muted, 0.6));
    if (seen.height() < area.height() - 1) {
        canvas.painter.drawRoundedRect(QRectF(width() - 6, seen.top(), 4, std::max(8.0, seen.height())), 2, 2);
    }
    if (seen.width() < area.width() - 1) {
        canvas.painter.drawRoundedRect(QRectF(seen.left(), area.bottom() - 2, std::max(8.0, seen.width()), 4), 2, 2);
    }
}

void DrawingView::mousePressEvent(QMouseEvent* event) {
    if (!drawing_ || gesture_ != Gesture::None) return;
    lastPixel_ = event->position();
    const Pointer pointer = pointerAt(event->position(), event->modifiers());
    if (event->button() == Qt::MiddleButton) {
        gesture_ = Gesture::Pan;
    } else if (event->button() == Qt::LeftButton) {
        const QRectF bounds = drawing_->frame(QFontMetricsF(font())).bounds;
        const auto tool = tool_;
        gesture_ = tool && tool->press(pointer) ? Gesture::Tool : Gesture::Click;
        if (gesture_ == Gesture::Tool) heldBounds_ = bounds;
        update();
    } else if (selection_ && pointer.hotspot && !pointer.hotspot->items.empty() &&
               !selection_->contains(pointer.hotspot->items.front())) {
        selection_->select({pointer.hotspot->items.front()});
    }
}

void DrawingView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF shift = event->position() - lastPixel_;
    if (gesture_ == Gesture::Click && shift.manhattanLength() > 4) gesture_ = Gesture::Pan;
    if (gesture_ == Gesture::Pan) {
        setCursor(Qt::ClosedHandCursor);
        lastPixel_ = event->position();
        panBy(shift);
    } else if (gesture_ == Gesture::Tool) {
        std::shared_ptr(tool_)->drag(pointerAt(event->position(), event->modifiers()));
        update();
    } else {
        setCursor(tool_ && drawing_ ? tool_->cursor(pointerAt(event->position(), event->modifiers())) : QCursor());
    }
}

void DrawingView::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::RightButton) return;
    const Pointer pointer = pointerAt(event->position(), event->modifiers());
    const Gesture ended = std::exchange(gesture_, Gesture::None);
    // The copy keeps a tool alive that puts itself away.
    if (ended == Gesture::Tool) std::shared_ptr(tool_)->release(pointer);
    if (ended == Gesture::Click) click(pointer);
    heldBounds_.reset();
    unsetCursor();
    update();
}

void DrawingView::click(const Pointer& pointer) {
    if (selection_) {
        if (!pointer.hotspot || pointer.hotspot->items.empty()) {
            selection_->select({});
        } else if (pointer.modifiers & (Qt::ControlModifier | Qt::ShiftModifier)) {
            selection_->toggle(pointer.hotspot->items.front());
        } else {
            selection_->select({pointer.hotspot->items.front()});
        }
    }
    emit clicked(pointer);
}

void DrawingView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (!drawing_ || event->button() != Qt::LeftButton) return;
    const Pointer pointer = pointerAt(event->position(), event->modifiers());
    if (tool_ && std::shared_ptr(tool_)->doubleClick(pointer)) return;
    if (!pointer.hotspot) fit();
    emit doubleClicked(pointer);
}

void DrawingView::wheelEvent(QWheelEvent* event) {
    const QPointF turn = event->angleDelta();
    const bool overRowLabels = isTimeline() && event->position().x() < viewport().area.left();
    if (overRowLabels || event->modifiers() & Qt::ShiftModifier || std::abs(turn.x()) > std::abs(turn.y())) {
        panBy(turn / 2);
    } else {
        zoomBy(std::pow(1.2, turn.y() / 120), event->position());
    }
}

void DrawingView::cancelGesture() {
    if (std::exchange(gesture_, Gesture::None) == Gesture::Tool) std::shared_ptr(tool_)->cancel();
    heldBounds_.reset();
    update();
}

void DrawingView::keyPressEvent(QKeyEvent* event) {
    if (gesture_ != Gesture::None) {
        if (event->key() == Qt::Key_Escape) cancelGesture();
        return;
    }
    if (tool_ && std::shared_ptr(tool_)->key(*event)) return update();
    switch (event->key()) {
    case Qt::Key_Plus:
    case Qt::Key_Equal: return zoomBy(1.25);
    case Qt::Key_Minus: return zoomBy(0.8);
    case Qt::Key_Home: return fit();
    case Qt::Key_Left: return panBy({keyPanPixels, 0});
    case Qt::Key_Right: return panBy({-keyPanPixels, 0});
    case Qt::Key_Up: return panBy({0, keyPanPixels});
    case Qt::Key_Down: return panBy({0, -keyPanPixels});
    case Qt::Key_Escape:
        // With nothing to let go of, it is for the dialog around the drawing.
        return selection_ && !selection_->items().empty() ? selection_->select({}) : QWidget::keyPressEvent(event);
    default: QWidget::keyPressEvent(event);
    }
}

}  // namespace shopwright::ui
