#include "ui/widgets/gantt.h"

#include <algorithm>
#include <cmath>

#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

constexpr double fadedOpacity = 0.3;
constexpr double scalePadding = 0.35;  // rows left free above and below a scale

bool isMark(Look look) {
    return look >= Look::Dot;
}

/// The points in sight and one on either side.
std::span<const QPointF> pointsInSight(const QPolygonF& points, const QRectF& world) {
    auto first = std::ranges::lower_bound(points, world.left(), {}, &QPointF::x);
    auto last = std::ranges::upper_bound(points, world.right(), {}, &QPointF::x);
    if (first != points.begin()) --first;
    if (last != points.end()) ++last;
    return {points.constData() + (first - points.begin()),
            static_cast<std::size_t>(std::max<qsizetype>(0, last - first))};
}

}  // namespace

GanttChart::GanttChart(Gantt gantt) : gantt_(std::move(gantt)), rowTops_{0} {
    const auto consider = [this](const QString& label) { longestLabels_.append(label); };
    for (const Gantt::Row& row : gantt_.rows) {
        rowTops_.push_back(rowTops_.back() + row.height);
        consider(row.scale ? numberText(row.scale->most) : row.label);
        if (!row.scale) continue;
        for (const auto& tick : row.scale->ticks) consider(tick.second);
    }
    std::ranges::sort(longestLabels_, std::greater(), &QString::size);
    longestLabels_ = longestLabels_.mid(0, 12);
    std::vector<double> lengths;
    for (const Gantt::Bar& bar : gantt_.bars) {
        if (!bar.label.isEmpty() && bar.end > bar.start) lengths.push_back(bar.end - bar.start);
    }
    std::ranges::sort(lengths);
    if (!lengths.empty()) usualBarLength_ = lengths[lengths.size() / 2];
}

Frame GanttChart::frame(const QFontMetricsF& metrics) const {
    constexpr double readableBarPixels = 22;
    double labels = 0;
    for (const QString& label : longestLabels_)
        labels = std::max(labels, std::min(320.0, metrics.horizontalAdvance(label) + 24));
    const bool hasMarkerLabels =
        std::ranges::any_of(gantt_.markers, [](const auto& marker) { return !marker.label.isEmpty(); });
    return {.bounds = {gantt_.start, 0, gantt_.end - gantt_.start, rowTops_.back()},
            .margins = {labels, hasMarkerLabels ? metrics.height() + 6 : 8, 14, bottomAxisHeight(metrics)},
            .scaling = Frame::Scaling::Timeline,
            .leastUnitHeight = 0.85 * metrics.height(),
            .greatestUnitHeight = 3.4 * metrics.height(),
            .readableUnitWidth = usualBarLength_ > 0 ? readableBarPixels / usualBarLength_ : 0};
}

std::optional<int> GanttChart::rowAt(double worldY) const {
    if (worldY < 0 || worldY >= rowTops_.back()) return std::nullopt;
    return static_cast<int>(std::ranges::upper_bound(rowTops_, worldY) - rowTops_.begin()) - 1;
}

QRectF GanttChart::rowBox(int row, const Viewport& view) const {
    return {QPointF(view.area.left(), view.y(rowTops_.at(row))),
            QPointF(view.area.right(), view.y(rowTops_.at(row + 1)))};
}

double GanttChart::levelY(int row, double value) const {
    const Gantt::Row& shown = gantt_.rows.at(row);
    const Gantt::Scale scale = shown.scale ? Gantt::Scale{shown.scale->least, shown.scale->most} : Gantt::Scale();
    const double padding = std::min(scalePadding, shown.height / 8);
    const double titleRoom = shown.label.isEmpty() ? 0 : std::min(0.7, shown.height / 4);
    const double share = scale.most > scale.least ? (value - scale.least) / (scale.most - scale.least) : 0;
    return rowTops_[row + 1] - padding - share * (shown.height - 2 * padding - titleRoom);
}

QRectF GanttChart::barBox(const Gantt::Bar& bar, const Viewport& view) const {
    const QRectF row = rowBox(bar.row, view);
    // Far ends are pulled in: painting across millions of pixels is slow.
    const auto x = [&](double time) { return std::clamp(view.x(time), view.area.left() - 20, view.area.right() + 20); };
    QRectF box(QPointF(x(bar.start), row.top() + bar.top * row.height()),
               QPointF(x(bar.end), row.top() + bar.bottom * row.height()));
    if (bar.level) {
        const double thickness = std::clamp(0.4 * view.scaleY(), 4.0, 8.0);
        box = {box.left(), view.y(levelY(bar.row, *bar.level)) - thickness / 2, box.width(), thickness};
    }
    return isMark(bar.look) ? QRectF(box.left() - 4.5, box.center().y() - 4.5, 9, 9) : box;
}

void GanttChart::paint(Canvas& canvas) const {
    paintBands(canvas);
    paintBottomTicks(canvas, gantt_.wholeTimes ? 1 : 0);
    paintBottomTitle(canvas, gantt_.axisTitle);
    paintRowLabels(canvas);
    const auto isLit = [&canvas](const auto& mark) { return canvas.anySelected(mark.items); };
    const bool fadesOthers = std::ranges::any_of(gantt_.bars, isLit) || std::ranges::any_of(gantt_.curves, isLit);
    {
        const PainterScope scope(canvas.painter, canvas.view.area.adjusted(-1, 0, 1, 0));
        paintBars(canvas, fadesOthers);
        for (const Gantt::Curve& curve : gantt_.curves) paintCurve(canvas, curve, fadesOthers);
    }
    paintMarkers(canvas);
}

void GanttChart::paintBands(Canvas& canvas) const {
    const PainterScope scope(canvas.painter, canvas.view.area);
    for (int row = 0; row < std::ssize(gantt_.rows); ++row) {
        const QRectF box = rowBox(row, canvas.view);
        if (row % 2 == 0 && !gantt_.rows[row].scale && box.intersects(canvas.view.area)) {
            canvas.painter.fillRect(box, canvas.theme.panel);
        }
    }
}

void GanttChart::paintRowLabels(Canvas& canvas) const {
    const QRectF& area = canvas.view.area;
    const PainterScope scope(canvas.painter,
                             {canvas.page.left(), area.top() - 4, canvas.page.width(), area.height() + 8});
    for (int index = 0; index < std::ssize(gantt_.rows); ++index) {
        const Gantt::Row& row = gantt_.rows[index];
        const QRectF box = rowBox(index, canvas.view);
        if (!box.intersects(area)) continue;
        if (index > 0 && (row.startsGroup || row.scale || gantt_.rows[index - 1].scale)) {
            canvas.painter.setPen(QPen(mix(canvas.theme.grid, canvas.theme.muted, 0.4), 1));
            canvas.painter.drawLine(QLineF(canvas.page.left() + 4, box.top(), box.right(), box.top()));
        }
        if (row.scale) {
            paintScale(canvas, index);
            continue;
        }
        const QRectF labelBox(canvas.page.left() + 2, box.top(), box.left() - canvas.page.left() - 8, box.height());
        if (row.item && canvas.isSelected(*row.item)) {
            canvas.painter.fillRect(labelBox.adjusted(0, 0, 5, 0), canvas.theme.tint({Ink::Accent}, 0.25));
        }
        canvas.text(labelBox, row.label, Qt::AlignRight);
        canvas.hotspot({labelBox, row.item ? std::vector{*row.item} : std::vector<Item>(),
                        row.tip.isEmpty() ? row.label : row.tip, -1, row.label});
    }
}

void GanttChart::paintScale(Canvas& canvas, int row) const {
    const Gantt::Scale& scale = *gantt_.rows[row].scale;
    const QRectF box = rowBox(row, canvas.view);
    const double lineHeight = canvas.metrics.height();
    auto ticks = scale.ticks;
    if (ticks.empty()) {
        const double pixels = canvas.view.y(levelY(row, scale.least)) - canvas.view.y(levelY(row, scale.most));
        double step = (scale.most - scale.least) * 1.2 * lineHeight / std::max(pixels, 1.0);
        if (scale.most - scale.least >= 1 && scale.most == std::floor(scale.most)) step = std::max(step, 1.0);
        const std::vector<double> round = roundTicks(scale.least, scale.most, step);
        for (const double tick : round) ticks.emplace_back(tick, tickText(tick, round));
        if (ticks.size() < 2) ticks = {{scale.most, numberText(scale.most)}};
    }
    std::ranges::stable_sort(ticks, std::greater(), [](const auto& tick) { return tick.first; });
    std::vector<double> levels;
    for (const auto& tick : ticks) levels.push_back(canvas.view.y(levelY(row, tick.first)));
    // Crowded names move apart, each with a line to its level; only where even that fails are some left out.
    const double pitch = 0.8 * lineHeight;
    const std::vector<double> spread =
        spreadApart(levels, std::vector(levels.size(), pitch), box.top(), box.bottom() + 2);
    double lastY = -1e12;
    for (std::size_t index = 0; index < ticks.size(); ++index) {
        const double y = spread.empty() ? levels[index] : spread[index];
        canvas.painter.setPen(QPen(canvas.theme.grid, 1));
        canvas.painter.drawLine(QLineF(box.left(), levels[index], box.right(), levels[index]));
        const QRectF labelBox(canvas.page.left() + 2, y - lineHeight / 2, box.left() - canvas.page.left() - 16,
                              lineHeight);
        if (!scale.ticks.empty())
            canvas.hotspot({.area = labelBox, .tip = ticks[index].second, .name = ticks[index].second});
        if (y - lastY < pitch - 0.01) continue;
        lastY = y;
        canvas.painter.setPen(QPen(canvas.theme.muted, 0.7));
        canvas.painter.drawLine(QLineF(labelBox.right() + 3, y, box.left() - 1, levels[index]));
        canvas.text(labelBox, ticks[index].second, Qt::AlignRight, canvas.theme.muted);
    }
    canvas.text({box.left() + 4, box.top(), box.width() - 8, lineHeight}, gantt_.rows[row].label, Qt::AlignLeft);
}

void GanttChart::paintBars(Canvas& canvas, bool fadesOthers) const {
    const Viewport& view = canvas.view;
    std::vector<int> lastSliver(gantt_.rows.size(), -1);  // the pixel column last filled in each row
    for (int index = 0; index < std::ssize(gantt_.bars); ++index) {
        const Gantt::Bar& bar = gantt_.bars[index];
        if (std::max(bar.start, bar.end) < view.world.left() || bar.start > view.world.right()) continue;
        const QRectF box = barBox(bar, view);
        if (box.bottom() < view.area.top() || box.top() > view.area.bottom()) continue;
        const bool lit = fadesOthers && canvas.anySelected(bar.items);
        canvas.painter.setOpacity(fadesOthers && !lit ? fadedOpacity : 1);
        if (box.width() < 3 && !bar.flagged && !lit) {
            const int column = static_cast<int>(box.left());
            if (std::exchange(lastSliver[bar.row], column) == column && box.width() < 1 && !bar.level) continue;
            const QColor fill = bar.look == Look::Solid ? canvas.theme.color(bar.ink) : canvas.theme.tint(bar.ink, 0.5);
            canvas.painter.fillRect(
                QRect(column, qRound(box.top()), std::max(1, qRound(box.width())), qRound(box.height())), fill);
        } else {
            const QRectF wide(box.topLeft(), QSizeF(std::max(box.width(), 2.5), box.height()));
            const QColor letters = canvas.shape(wide, bar.ink, bar.look, wide.width() < 10 ? 0 : 2);
            if (!bar.label.isEmpty()) canvas.wholeText((box & view.area).adjusted(1, 0, -1, 0), bar.label, letters);
            if (bar.flagged) {
                canvas.painter.setBrush(Qt::NoBrush);
                canvas.painter.setPen(canvas.pen({Ink::Danger}, 2));
                canvas.painter.drawRoundedRect(wide.adjusted(-0.5, -0.5, 0.5, 0.5), 2, 2);
            }
        }
        canvas.hotspot({box, bar.items, bar.tip, index, bar.labelIsName ? bar.label : QString()});
    }
    canvas.painter.setOpacity(1);
}

void GanttChart::paintCurve(Canvas& canvas, const Gantt::Curve& curve, bool fadesOthers) const {
    QPolygonF line;
    for (const QPointF& point : pointsInSight(curve.points, canvas.view.world)) {
        QPointF pixel = canvas.view.point({point.x(), levelY(curve.row, point.y())});
        if (curve.steps) pixel.setX(std::clamp(pixel.x(), canvas.view.area.left() - 20, canvas.view.area.right() + 20));
        if (curve.steps && !line.isEmpty()) line.append(QPointF(pixel.x(), line.last().y()));
        line.append(pixel);
    }
    if (line.size() < 2) return;
    const PainterScope scope(canvas.painter);
    if (fadesOthers && !curve.items.empty() && !canvas.anySelected(curve.items))
        canvas.painter.setOpacity(fadedOpacity);
    canvas.painter.setRenderHint(QPainter::Antialiasing, !curve.steps);
    if (curve.look == Look::Light) {
        const auto& scale = gantt_.rows.at(curve.row).scale;
        const double floor = canvas.view.y(levelY(curve.row, scale ? scale->least : 0));
        const QColor fill = translucent(canvas.theme.color(curve.ink), 0.25);
        canvas.painter.setPen(Qt::NoPen);
        canvas.painter.setBrush(fill);
        // Strip by strip: one polygon of thousands of corners fills very slowly.
        for (qsizetype index = 1; index < line.size(); ++index) {
            const QPointF from = line[index - 1];
            const QPointF to = line[index];
            if (!curve.steps) {
                canvas.painter.drawConvexPolygon(
                    QPolygonF({from, to, QPointF(to.x(), floor), QPointF(from.x(), floor)}));
            } else if (qRound(to.x()) > qRound(from.x())) {
                canvas.painter.fillRect(
                    QRectF(qRound(from.x()), from.y(), qRound(to.x()) - qRound(from.x()), floor - from.y()), fill);
            }
        }
    }
    constexpr qsizetype mostCornersOfAWideLine = 400;  // thin lines are stroked many times faster
    canvas.painter.setPen(
        canvas.pen(curve.ink, line.size() > mostCornersOfAWideLine ? 1 : curve.width, curve.look == Look::Dashed));
    canvas.painter.drawPolyline(line);
    if (!curve.tip.isEmpty()) canvas.hotspot({line.boundingRect(), curve.items, curve.tip, -1, QString()});
}

void GanttChart::paintMarkers(Canvas& canvas) const {
    const QRectF& area = canvas.view.area;
    const auto upright = [&](double time, const QPen& pen) {
        const double x = canvas.view.x(time);
        if (x < area.left() - 1 || x > area.right() + 1) return false;
        canvas.painter.setPen(pen);
        canvas.painter.drawLine(QLineF(x, area.top() - 3, x, area.bottom()));
        return true;
    };
    std::vector<Gantt::Marker> named;
    for (const Gantt::Marker& marker : gantt_.markers) {
        if (upright(marker.time, canvas.pen(marker.ink, 1.3, true)) && !marker.label.isEmpty()) named.push_back(marker);
    }
    std::ranges::stable_sort(named, {}, &Gantt::Marker::time);
    std::vector<double> wanted;
    std::vector<double> widths;
    for (const Gantt::Marker& marker : named) {
        wanted.push_back(canvas.view.x(marker.time));
        widths.push_back(canvas.metrics.horizontalAdvance(marker.label) + 10);
    }
    const std::vector<double> centres = spreadApart(wanted, widths, canvas.page.left(), canvas.page.right());
    for (std::size_t index = 0; index < centres.size(); ++index) {
        canvas.text({centres[index] - widths[index] / 2, canvas.page.top() + 2, widths[index], canvas.metrics.height()},
                    named[index].label, Qt::AlignCenter, canvas.theme.color(named[index].ink));
    }
    if (canvas.time && gantt_.replays) upright(*canvas.time, canvas.pen({Ink::Accent}, 2));
}

}  // namespace shopwright::ui
