#pragma once

#include <QMarginsF>
#include <memory>

#include "ui/widgets/canvas.h"

namespace shopwright::ui {

/// A drawing's extent, and how it takes to the room that it is given.
struct Frame {
    enum class Scaling {
        Plan,      // both axes at one scale
        Timeline,  // each axis fills the room; only x zooms, and y scrolls if it must
    };
    QRectF bounds{0, 0, 1, 1};
    QMarginsF margins{8, 8, 8, 8};  // pixels around the area, for axes and row labels
    Scaling scaling = Scaling::Plan;
    double leastUnitHeight = 0;        // Timeline: pixels for one unit of y
    double greatestUnitHeight = 1e12;  // also the most that a Plan is enlarged to fit
    double readableUnitWidth = 0;      // Timeline: on paper, a narrower unit of x makes it run over several pages
};

struct LegendEntry {
    QString label;
    Ink ink;
    Look look = Look::Solid;
};

/// A picture that paints the same on screen, in a file and on paper. It holds its own data and never changes.
class Drawing {
public:
    virtual ~Drawing() = default;
    [[nodiscard]] virtual Frame frame(const QFontMetricsF& metrics) const = 0;
    /// The painter is clipped to `canvas.page`. Paint only what is in `canvas.view.world` when there is much.
    virtual void paint(Canvas& canvas) const = 0;
    [[nodiscard]] virtual std::vector<LegendEntry> legend() const { return {}; }
    /// If positive, the window offers a replay, in which `canvas.time` runs from 0 to this.
    [[nodiscard]] virtual double duration() const { return 0; }
    /// The real time that one unit of `duration` stands for.
    [[nodiscard]] virtual double secondsPerUnit() const { return 1; }
};

using DrawingPtr = std::shared_ptr<const Drawing>;

/// Which part of a drawing is looked at.
struct ViewState {
    double zoom = 1;  // 1 fits the whole
    std::optional<QPointF> centre;
    std::optional<QRectF> bounds;  // in place of the drawing's own, to show several at one scale
    std::optional<double> time;
    std::optional<int> legendLines;  // in place of as many as it needs, so that drawings side by side match
    int mostLegendLines = 3;
};

/// The mapping that `render` uses, with the centre held so that the drawing stays in sight.
[[nodiscard]] Viewport layOut(const Drawing& drawing, const QRectF& page, const QFont& font, const ViewState& state);

/// Paints the drawing and its legend on `page`, in the painter's font, and sets `canvas.view` and `canvas.page`.
void render(const Drawing& drawing, Canvas& canvas, const QRectF& page, const ViewState& state = {});

/// The legend alone, from the top left of `strip`, on at most so many lines.
void paintLegend(const Drawing& drawing, Canvas& canvas, const QRectF& strip, int lines);
/// The height that the legend takes on a page of this width.
[[nodiscard]] double legendHeight(const Drawing& drawing, double width, const QFont& font, const ViewState& state = {});

/// Round numbers between the two ends, at least `leastStep` apart.
[[nodiscard]] std::vector<double> roundTicks(double least, double most, double leastStep);

/// One of those numbers, with the decimals that tell it from its neighbours.
[[nodiscard]] QString tickText(double tick, const std::vector<double>& ticks);

/// Grid lines, and their numbers below the view's area, for x in the drawing's own unit.
void paintBottomTicks(Canvas& canvas, double leastStep = 0);
void paintBottomTitle(Canvas& canvas, const QString& title);
[[nodiscard]] double bottomAxisHeight(const QFontMetricsF& metrics);

}  // namespace shopwright::ui
