#pragma once

#include <QStringList>

#include "ui/widgets/drawing.h"

namespace shopwright::ui {

/// What a plot shows: lines, points or stacked bars over numbers or named categories.
struct Plot {
    struct Point {
        double x = 0;              // with categories, the category's index
        std::optional<double> y;   // none breaks the line, and puts the mark at the foot of the plot
        std::optional<Look> mark;  // Dot for proved, Ring for unproved, Cross for infeasible
        QString label;             // written beside it where there is room
        QString tip;
        std::vector<Item> items;
        int tag = -1;
    };
    struct Series {
        enum class Style { Line, Dashed, Steps, Marks, Bars };
        QString name;  // in the legend, unless empty
        Ink ink;
        Style style = Style::Line;  // all Bars series are stacked
        std::vector<Point> points;
    };
    /// A dashed line across the plot.
    struct Guide {
        double value = 0;
        QString label;
        Ink ink{Ink::Muted};
        bool upright = false;  // at this x, and not at this y
    };

    QString xTitle;  // with their units
    QString yTitle;
    QStringList categories;
    bool fromZero = false;
    bool compact = false;             // no room is kept for titles; a short `xTitle` goes in the corner
    std::optional<double> greatestY;  // what lies above is cut off
    std::vector<Series> series;
    std::vector<Guide> guides;
    std::vector<LegendEntry> legend;  // after those of the series
};

class PlotChart : public Drawing {
public:
    explicit PlotChart(Plot plot);

    [[nodiscard]] Frame frame(const QFontMetricsF& metrics) const override;
    void paint(Canvas& canvas) const override;
    [[nodiscard]] std::vector<LegendEntry> legend() const override;
    [[nodiscard]] const Plot& plot() const { return plot_; }

private:
    void paintAxes(Canvas& canvas) const;
    void paintBars(Canvas& canvas) const;
    void paintGuides(Canvas& canvas) const;

    Plot plot_;
    QRectF bounds_;  // y is the negated value, as it grows downwards
    bool hasValuelessMarks_ = false;
    bool wholeX_ = true;
    bool wholeY_ = true;
};

}  // namespace shopwright::ui
