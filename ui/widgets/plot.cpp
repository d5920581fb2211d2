#include "ui/widgets/plot.h"

#include <cmath>
#include <map>

#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

using Style = Plot::Series::Style;

struct Extent {
    double least = INFINITY;
    double most = -INFINITY;

    void include(double value) {
        least = std::min(least, value);
        most = std::max(most, value);
    }
    /// With a little air at each end but a lower end of 0.
    [[nodiscard]] Extent padded(double share) const {
        if (least > most) return {0, 1};
        // Values that differ only by rounding are one level, not a range to magnify.
        const double air =
            most - least > 1e-6 * std::abs(most) ? share * (most - least) : std::max(0.05 * std::abs(most), 0.5);
        return {least == 0 ? 0 : least - air, most + air};
    }
};

QPointF pixelOf(const Plot::Point& point, const Viewport& view) {
    return {view.x(point.x), point.y ? view.y(-*point.y) : view.area.bottom() - 9};
}

void paintLine(Canvas& canvas, const Plot::Series& series) {
    canvas.painter.setPen(canvas.pen(series.ink, 1.8, series.style == Style::Dashed));
    QPolygonF line;
    for (const Plot::Point& point : series.points) {
        if (!point.y) {
            canvas.painter.drawPolyline(std::exchange(line, {}));
            continue;
        }
        const QPointF pixel = pixelOf(point, canvas.view);
        if (series.style == Style::Steps && !line.isEmpty()) line.append(QPointF(pixel.x(), line.last().y()));
        line.append(pixel);
    }
    canvas.painter.drawPolyline(line);
}

void paintMarks(Canvas& canvas, const Plot::Series& series) {
    for (const Plot::Point& point : series.points) {
        if (!point.mark && series.style != Style::Marks && point.tip.isEmpty()) continue;
        const QRectF box(pixelOf(point, canvas.view) - QPointF(5, 5), QSizeF(10, 10));
        if (point.mark || series.style == Style::Marks) {
            const Look look = point.mark.value_or(Look::Dot);
            canvas.shape(look == Look::Cross ? box.adjusted(1, 1, -1, -1) : box,
                         look == Look::Cross ? Ink{Ink::Danger} : series.ink, look);
            canvas.reserve(box);
        }
        if (canvas.anySelected(point.items)) canvas.shape(box.adjusted(-4, -4, 4, 4), {Ink::Text}, Look::Outline, 9);
        canvas.hotspot({box.adjusted(-3, -3, 3, 3), point.items, point.tip, point.tag, QString()});
    }
}

}  // namespace

PlotChart::PlotChart(Plot plot) : plot_(std::move(plot)) {
    Extent across;
    Extent up;
    std::map<double, double> stacks;
    bool hasMarks = false;
    for (const Plot::Series& series : plot_.series) {
        for (const Plot::Point& point : series.points) {
            across.include(point.x);
            hasMarks = hasMarks || point.mark || series.style == Style::Marks;
            wholeX_ = wholeX_ && point.x == std::floor(point.x);
            hasValuelessMarks_ = hasValuelessMarks_ || (!point.y && point.mark);
            if (!point.y) continue;
            wholeY_ = wholeY_ && *point.y == std::floor(*point.y);
            up.include(series.style == Style::Bars ? stacks[point.x] += *point.y : *point.y);
        }
    }
    for (const Plot::Guide& guide : plot_.guides) (guide.upright ? across : up).include(guide.value);
    if (plot_.fromZero || !stacks.empty()) up.include(0);
    if (plot_.greatestY) up.most = std::max(up.least, std::min(up.most, *plot_.greatestY));
    up = up.padded(0.1);
    if (hasValuelessMarks_) up.least -= 0.1 * (up.most - up.least);
    if (!plot_.categories.isEmpty()) {
        across = {-0.5, static_cast<double>(plot_.categories.size()) - 0.5};
    } else if (!stacks.empty()) {
        across = {across.least - 0.6, across.most + 0.6};
    } else {
        across = across.padded(0.03);
        if (hasMarks && across.least == 0) across.least = -0.03 * across.most;
    }
    bounds_ = {QPointF(across.least, -up.most), QPointF(across.most, -up.least)};
}

Frame PlotChart::frame(const QFontMetricsF& metrics) const {
    const std::vector<double> ticks = roundTicks(-bounds_.bottom(), -bounds_.top(), bounds_.height() / 40);
    double labels = 0;
    for (const double tick : ticks) labels = std::max(labels, metrics.horizontalAdvance(tickText(tick, ticks)));
    return {.bounds = bounds_,
            .margins = {labels + 14, plot_.compact ? 6 : metrics.height() + 12, 16,
                        plot_.compact ? metrics.height() + 5 : bottomAxisHeight(metrics)},
            .scaling = Frame::Scaling::Timeline};
}

std::vector<LegendEntry> PlotChart::legend() const {
    std::vector<LegendEntry> entries;
    for (const Plot::Series& series : plot_.series) {
        constexpr std::array looks{Look::Line, Look::Dashed, Look::Line, Look::Dot, Look::Solid};
        if (!series.name.isEmpty())
            entries.push_back({series.name, series.ink, looks.at(static_cast<std::size_t>(series.style))});
    }
    entries.insert(entries.end(), plot_.legend.begin(), plot_.legend.end());
    return entries;
}

void PlotChart::paint(Canvas& canvas) const {
    paintAxes(canvas);
    const PainterScope scope(canvas.painter, canvas.view.area.adjusted(-1, -5, 6, 5));
    paintBars(canvas);
    for (const Plot::Series& series : plot_.series) {
        if (series.style != Style::Marks && series.style != Style::Bars) paintLine(canvas, series);
    }
    for (const Plot::Series& series : plot_.series) {
        if (series.style != Style::Bars) paintMarks(canvas, series);
    }
    paintGuides(canvas);
    for (const Plot::Series& series : plot_.series) {
        for (const Plot::Point& point : series.points) {
            if (!point.label.isEmpty() && series.style != Style::Bars)
                canvas.label(pixelOf(point, canvas.view), point.label, {}, 7);
        }
    }
}

void PlotChart::paintAxes(Canvas& canvas) const {
    const Viewport& view = canvas.view;
    const double lineHeight = canvas.metrics.height();
    const double leastStep = std::max(
        {(plot_.compact ? 1.1 : 2.2) * lineHeight / view.scaleY(), wholeY_ ? 1.0 : 0.0, bounds_.height() / 40});
    // Marks without a value stand in a strip that has no scale.
    const double foot = view.area.bottom() - (hasValuelessMarks_ ? 22 : 0);
    canvas.painter.fillRect(
        QRectF(QPointF(view.area.left(), std::min(view.area.bottom(), foot + 4)), view.area.bottomRight()),
        canvas.theme.tint({Ink::Danger}, 0.07));
    const std::vector<double> ticks = roundTicks(-view.toWorld({0, foot}).y(), -view.world.top(), leastStep);
    for (const double tick : ticks) {
        const double y = view.y(-tick);
        canvas.painter.setPen(QPen(canvas.theme.grid, 1));
        canvas.painter.drawLine(QLineF(view.area.left(), y, view.area.right(), y));
        canvas.text({canvas.page.left(), y - lineHeight / 2, view.area.left() - canvas.page.left() - 5, lineHeight},
                    tickText(tick, ticks), Qt::AlignRight, canvas.theme.muted);
    }
    canvas.text({canvas.page.left() + 6, canvas.page.top() + 3, canvas.page.width() - 12, lineHeight},
                plot_.compact ? QString() : plot_.yTitle, Qt::AlignLeft, canvas.theme.muted);
    if (plot_.categories.isEmpty()) paintBottomTicks(canvas, wholeX_ ? 1 : 0);
    paintBottomTitle(canvas, plot_.xTitle);
    if (plot_.compact)
        canvas.text(
            {canvas.page.left(), view.area.bottom() + 4, view.area.left() - canvas.page.left() - 12, lineHeight},
            plot_.xTitle, Qt::AlignRight, canvas.theme.muted);
    for (int index = 0; index < plot_.categories.size(); ++index) {
        const QRectF box(view.x(index - 0.5) + 2, view.area.bottom() + 4, view.scaleX() - 4, lineHeight);
        if (box.center().x() < view.area.left() || box.center().x() > view.area.right()) continue;
        const QString& name = plot_.categories[index];
        const bool wraps =
            plot_.xTitle.isEmpty() && name.contains(' ') && canvas.metrics.horizontalAdvance(name) > box.width();
        const qsizetype half = (name.count(' ') + 1) / 2;
        const QStringList lines =
            wraps ? QStringList{name.section(' ', 0, half - 1), name.section(' ', half)} : QStringList{name};
        for (int line = 0; line < lines.size(); ++line) {
            const QRectF room = box.translated(0, line * lineHeight);
            if (!canvas.wholeText(room, lines[line])) canvas.text(room, lines[line]);
        }
        canvas.hotspot({.area = box, .tip = name, .name = name});
    }
}

void PlotChart::paintBars(Canvas& canvas) const {
    const double width = std::min(0.7 * canvas.view.scaleX(), 110.0);
    std::map<double, double> stacks;
    std::map<double, QString> labels;
    for (const Plot::Series& series : plot_.series) {
        if (series.style != Style::Bars) continue;
        for (const Plot::Point& point : series.points) {
            if (!point.label.isEmpty()) labels[point.x] = point.label;
            const double foot = canvas.view.y(-stacks[point.x]);
            const double head = canvas.view.y(-(stacks[point.x] += point.y.value_or(0)));
            if (head == foot) continue;
            const QRectF box = QRectF(canvas.view.x(point.x) - width / 2, head, width, foot - head).normalized();
            const QColor letters =
                canvas.shape(box, series.ink, point.mark == Look::Ring ? Look::Light : Look::Solid, 0);
            if (plot_.series.size() > 1 && box.height() > canvas.metrics.height())
                canvas.wholeText(box, numberText(*point.y), letters);
            if (canvas.anySelected(point.items)) canvas.selectionFrame(box);
            canvas.reserve(box);
            canvas.hotspot({box, point.items, point.tip, point.tag, QString()});
        }
    }
    for (const auto& [x, words] : labels) canvas.label(canvas.view.point({x, -stacks[x]}), words, {}, 2);
}

void PlotChart::paintGuides(Canvas& canvas) const {
    const QRectF& area = canvas.view.area;
    std::vector<QLineF> lines;
    for (const Plot::Guide& guide : plot_.guides) {
        const QPointF at = canvas.view.point({guide.value, -guide.value});
        const QLineF line = guide.upright ? QLineF(at.x(), area.top() + 10, at.x(), area.bottom())
                                          : QLineF(area.right(), at.y(), area.left(), at.y());
        canvas.painter.setPen(canvas.pen(guide.ink, 1.3, true));
        canvas.painter.drawLine(line);
        canvas.reserve(QRectF(line.p1(), line.p2()).normalized().adjusted(-0.5, -0.5, 0.5, 0.5));
        lines.push_back(line);
    }
    for (std::size_t index = 0; index < lines.size(); ++index) {
        const Plot::Guide& guide = plot_.guides[index];
        const QLineF& line = lines[index];
        for (const double along : {0.0, 0.2, 0.4, 0.6}) {
            if (guide.label.isEmpty() ||
                canvas.label(line.pointAt(along), guide.label, canvas.theme.color(guide.ink), 3))
                break;
        }
    }
}

}  // namespace shopwright::ui
