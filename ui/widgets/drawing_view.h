#pragma once

#include <QWidget>
#include <memory>

#include "ui/widgets/canvas_tool.h"
#include "ui/widgets/drawing.h"
#include "ui/widgets/selection.h"

namespace shopwright::ui {

/// Shows any drawing: zooms at the pointer, pans, fits, shows details on hover and shares a selection.
class DrawingView final : public QWidget {
    Q_OBJECT
public:
    explicit DrawingView(Selection* selection = nullptr, QWidget* parent = nullptr);

    /// Keeps the zoom. Without a drawing, `placeholder` says what to do next.
    void setDrawing(DrawingPtr drawing, const QString& placeholder = {});
    [[nodiscard]] const DrawingPtr& drawing() const { return drawing_; }
    void setTool(std::shared_ptr<CanvasTool> tool);
    /// For a result that no longer fits the study.
    void setDimmed(bool dimmed);
    [[nodiscard]] bool isDimmed() const { return dimmed_; }
    void setTime(std::optional<double> time);

    [[nodiscard]] const ViewState& state() const { return state_; }
    void setState(const ViewState& state);
    void fit();
    void zoomBy(double factor, std::optional<QPointF> aboutPixel = {});
    /// Makes each view follow the other's zoom and position; timelines share only their time axis.
    void linkWith(DrawingView& other);

    [[nodiscard]] Viewport viewport() const;
    /// As of the last painting.
    [[nodiscard]] const std::vector<Hotspot>& hotspots() const { return hotspots_; }
    [[nodiscard]] Pointer pointerAt(QPointF pixel, Qt::KeyboardModifiers modifiers = {}) const;
    [[nodiscard]] QSize sizeHint() const override { return {480, 320}; }

signals:
    void moved();
    void clicked(const shopwright::ui::Pointer& pointer);
    void doubleClicked(const shopwright::ui::Pointer& pointer);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    enum class Gesture { None, Click, Pan, Tool };
    [[nodiscard]] ViewState shownState() const;
    [[nodiscard]] bool isTimeline() const;
    void panBy(QPointF pixels);
    void follow(const DrawingView& leader);
    void click(const Pointer& pointer);
    void cancelGesture();
    void paintScrollMarks(Canvas& canvas) const;

    DrawingPtr drawing_;
    QString placeholder_;
    Selection* selection_;
    std::shared_ptr<CanvasTool> tool_;
    ViewState state_;
    std::optional<QRectF> heldBounds_;  // during a tool's gesture, so that the drawing does not shift under it
    std::vector<Hotspot> hotspots_;
    Gesture gesture_ = Gesture::None;
    QPointF lastPixel_;
    bool dimmed_ = false;
};

}  // namespace shopwright::ui
