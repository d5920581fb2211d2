#pragma once

#include <QPolygonF>

#include "ui/kinds/line/scene.h"

namespace shopwright::ui::line_ui {

/// The precedence graph in layers. A rule between two lists runs through a dot. An operation's hotspot is tagged
/// with its index.
class PrecedenceDrawing final : public Drawing {
public:
    struct Arc {
        std::size_t rule = 0;
        std::string earlier;  // empty at a dot
        std::string later;
        QPolygonF path;
        bool onCycle = false;
    };

    /// Draws what it can of a faulty study too, so that a cycle can be seen and cut. Null if that is nothing.
    [[nodiscard]] static DrawingPtr of(const Subject& subject);
    explicit PrecedenceDrawing(Scene scene);

    [[nodiscard]] Frame frame(const QFontMetricsF& metrics) const override;
    void paint(Canvas& canvas) const override;
    [[nodiscard]] std::vector<LegendEntry> legend() const override;

    [[nodiscard]] const Scene& scene() const { return scene_; }
    [[nodiscard]] const std::vector<Arc>& arcs() const { return arcs_; }
    /// The nearest one within that distance.
    [[nodiscard]] const Arc* arcNear(QPointF at, double distance) const;
    static void paintArc(Canvas& canvas, const Arc& arc, const QPen& pen);

private:
    [[nodiscard]] QString tipOf(const Arc& arc) const;

    Scene scene_;
    std::vector<QRectF> nodes_;  // the operations, then the dots
    std::vector<Arc> arcs_;
    QRectF bounds_;
};

}  // namespace shopwright::ui::line_ui
