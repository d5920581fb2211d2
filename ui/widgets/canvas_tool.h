#pragma once

#include <QCursor>
#include <QKeyEvent>

#include "ui/widgets/canvas.h"

namespace shopwright::ui {

struct Pointer {
    QPointF world;
    QPointF pixel;
    Qt::KeyboardModifiers modifiers;
    std::optional<Hotspot> hotspot;  // the topmost one under the pointer
};

/// What the left button and the keys do in a `DrawingView`. Whatever a tool declines, the view handles: a click
/// selects, a drag pans.
class CanvasTool {
public:
    virtual ~CanvasTool() = default;

    /// Return true to take the gesture: `drag` and then `release` or `cancel` follow.
    virtual bool press(const Pointer&) { return false; }
    virtual void drag(const Pointer&) {}
    virtual void release(const Pointer&) {}
    /// Escape was pressed, or the tool is being put away, during a gesture.
    virtual void cancel() {}
    virtual bool doubleClick(const Pointer&) { return false; }
    virtual bool key(const QKeyEvent&) { return false; }

    [[nodiscard]] virtual QCursor cursor(const Pointer&) const { return Qt::ArrowCursor; }
    /// For the status bar.
    [[nodiscard]] virtual QString hint() const { return {}; }
    /// Painted over the drawing, on screen only.
    virtual void paintOverlay(Canvas&) const {}
};

}  // namespace shopwright::ui
