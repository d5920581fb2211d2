#pragma once

#include "ui/document/session.h"
#include "ui/widgets/drawing_view.h"

namespace shopwright::ui {

class FlowLayout;

/// One chart on a study's page. It draws again when what is shown changes, but only while it is in sight.
class ChartPane final : public QWidget {
    Q_OBJECT
public:
    ChartPane(Session& session, Chart chart, QWidget* parent = nullptr);

    [[nodiscard]] const Chart& chart() const { return chart_; }
    [[nodiscard]] DrawingView& view() const { return *view_; }
    /// What it is drawn from at present.
    [[nodiscard]] Subject subject() const;

    /// Controls go in a bar above the drawing.
    void addControl(QWidget* control);
    void addControl(QAction* action);
    /// Replaces the chart's own function on this page, for one that reads the controls; call `redraw` when they change.
    void setDraw(std::function<DrawingPtr(const Subject&)> draw, bool slow = false);
    void redraw();

signals:
    void redrawn();

protected:
    void showEvent(QShowEvent* event) override;

private:
    [[nodiscard]] bool isLive() const;
    void drawInBackground(const Subject& drawn, const QString& placeholder);
    [[nodiscard]] bool isDimmed(const Subject& drawn) const;

    Session& session_;
    Chart chart_;
    DrawingView* view_;
    FlowLayout* controls_;
    bool stale_ = true;
    int run_ = 0;
    bool drawnLive_ = false;
};

}  // namespace shopwright::ui
