#pragma once

#include <QPolygonF>
#include <QStringList>

#include "ui/widgets/drawing.h"

namespace shopwright::ui {

/// What a Gantt chart shows. A row holds bars; a row with a scale also holds curves, such as a buffer's level or a
/// hoist's position, on the same time axis.
struct Gantt {
    struct Scale {
        double least = 0;
        double most = 1;
        std::vector<std::pair<double, QString>> ticks;  // round numbers if empty
    };
    struct Row {
        QString label;
        std::optional<Item> item;
        double height = 1;           // in plain rows
        std::optional<Scale> scale;  // values grow upwards; the label is then written inside the row
        bool startsGroup = false;    // a line is drawn above it
        QString tip;
    };
    struct Bar {
        int row = 0;
        double start = 0;
        double end = 0;
        Ink ink;
        Look look = Look::Solid;  // Dot, Ring and Cross make a mark at `start`
        QString label;
        QString tip;
        std::vector<Item> items;  // selecting any of them lights the bar and fades the others
        double top = 0.12;        // the part of the row's height that it fills
        double bottom = 0.88;
        std::optional<double> level;  // in a row with a scale: a thin bar at this value
        bool flagged = false;         // framed in the danger colour: it limits the result, or breaks a rule
        bool labelIsName = false;     // nothing else names its thing, so on paper the label must fit
    };
    struct Curve {
        int row = 0;
        QPolygonF points;  // (time, value), by rising time
        Ink ink;
        Look look = Look::Line;  // Dashed; or Light, which also fills the area below
        bool steps = false;      // each value holds until the next point
        double width = 1.6;
        QString tip;
        std::vector<Item> items;
    };
    /// An upright line through all rows.
    struct Marker {
        double time = 0;
        QString label;
        Ink ink{Ink::Muted};
    };

    QString axisTitle;  // "Time (s)"
    double start = 0;
    double end = 1;
    bool wholeTimes = false;  // ticks only at whole numbers
    bool replays = false;
    double secondsPerUnit = 1;
    std::vector<Row> rows;
    std::vector<Bar> bars;  // later ones lie on top; a bar's index is its hotspot's tag
    std::vector<Curve> curves;
    std::vector<Marker> markers;
    std::vector<LegendEntry> legend;
};

/// In its coordinates x is time, and y counts plain rows from the top.
class GanttChart : public Drawing {
public:
    explicit GanttChart(Gantt gantt);

    [[nodiscard]] Frame frame(const QFontMetricsF& metrics) const override;
    void paint(Canvas& canvas) const override;
    [[nodiscard]] std::vector<LegendEntry> legend() const override { return gantt_.legend; }
    [[nodiscard]] double duration() const override { return gantt_.replays ? gantt_.end : 0; }
    [[nodiscard]] double secondsPerUnit() const override { return gantt_.secondsPerUnit; }

    [[nodiscard]] const Gantt& gantt() const { return gantt_; }
    [[nodiscard]] std::optional<int> rowAt(double worldY) const;
    [[nodiscard]] QRectF barBox(const Gantt::Bar& bar, const Viewport& view) const;
    /// The y of a value in a row with a scale.
    [[nodiscard]] double levelY(int row, double value) const;

private:
    [[nodiscard]] QRectF rowBox(int row, const Viewport& view) const;
    void paintBands(Canvas& canvas) const;
    void paintRowLabels(Canvas& canvas) const;
    void paintScale(Canvas& canvas, int row) const;
    void paintBars(Canvas& canvas, bool fadesOthers) const;
    void paintCurve(Canvas& canvas, const Gantt::Curve& curve, bool fadesOthers) const;
    void paintMarkers(Canvas& canvas) const;

    Gantt gantt_;
    std::vector<double> rowTops_;  // and the bottom of the last
    QStringList longestLabels_;
    double usualBarLength_ = 0;
};

}  // namespace shopwright::ui
