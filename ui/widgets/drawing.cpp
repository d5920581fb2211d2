#include "ui/widgets/drawing.h"

#include <QCoreApplication>
#include <algorithm>
#include <cmath>

#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

constexpr double swatchWidth = 16;

struct PlacedEntry {
    LegendEntry entry;
    QRectF box;  // from the legend's top left corner
};

std::vector<PlacedEntry> arrangeLegend(const Drawing& drawing, double width, const QFontMetricsF& metrics, int lines) {
    const std::vector<LegendEntry> entries = drawing.legend();
    const double lineHeight = metrics.height() + 2;
    const double roomForRest = 7 * metrics.averageCharWidth() + swatchWidth;
    std::vector<PlacedEntry> placed;
    double left = 8;
    int line = 0;
    for (const LegendEntry& entry : entries) {
        const double entryWidth = std::min(width - 8, swatchWidth + 19 + metrics.horizontalAdvance(entry.label));
        const bool isLast = placed.size() + 1 == entries.size();
        if (left > 8 && left + entryWidth > width && line + 1 < lines) {
            left = 8;
            ++line;
        }
        if (line + 1 == lines && left > 8 && left + entryWidth + (isLast ? 0 : roomForRest) > width) {
            const QString rest = QCoreApplication::translate("Legend", "%1 more").arg(entries.size() - placed.size());
            placed.push_back(
                {{rest, {Ink::Muted}, Look::Outline}, {left, line * lineHeight, width - left, lineHeight}});
            break;
        }
        placed.push_back({entry, {left, line * lineHeight, entryWidth, lineHeight}});
        left += entryWidth;
    }
    return placed;
}

/// Where a window of this length starts, so that it shows as much of the whole as it can.
double heldStart(double wantedCentre, double length, double wholeStart, double wholeLength) {
    if (length >= wholeLength) return wholeStart;
    return std::clamp(wantedCentre - length / 2, wholeStart, wholeStart + wholeLength - length);
}

/// In a narrow pane, long names are cut short rather than squeeze the drawing away.
QMarginsF marginsOn(const QRectF& page, const Frame& frame) {
    constexpr double narrow = 400;
    QMarginsF margins = frame.margins;
    if (page.width() < narrow) margins.setLeft(std::min(margins.left(), 0.35 * page.width()));
    return margins;
}

}  // namespace

void paintLegend(const Drawing& drawing, Canvas& canvas, const QRectF& strip, int lines) {
    for (const auto& [entry, offset] : arrangeLegend(drawing, strip.width(), canvas.metrics, lines)) {
        const QRectF box = offset.translated(strip.topLeft());
        canvas.shape({box.left(), box.center().y() - 5, swatchWidth, 10}, entry.ink, entry.look);
        canvas.text(box.adjusted(swatchWidth + 5, 0, 0, 0), entry.label, Qt::AlignLeft, canvas.theme.muted);
    }
}

double legendHeight(const Drawing& drawing, double width, const QFont& font, const ViewState& state) {
    if (state.legendLines) return *state.legendLines * (QFontMetricsF(font).height() + 4);
    const auto placed = arrangeLegend(drawing, width, QFontMetricsF(font), state.mostLegendLines);
    return placed.empty() ? 0 : placed.back().box.bottom() + 4;
}

Viewport layOut(const Drawing& drawing, const QRectF& page, const QFont& font, const ViewState& state) {
    const Frame frame = drawing.frame(QFontMetricsF(font));
    QRectF bounds = state.bounds.value_or(frame.bounds);
    if (!(bounds.width() > 1e-9)) bounds.setWidth(1);
    if (!(bounds.height() > 1e-9)) bounds.setHeight(1);
    QRectF area = page.marginsRemoved(marginsOn(page, frame));
    area.setBottom(area.bottom() - legendHeight(drawing, page.width(), font, state));
    area.setSize(area.size().expandedTo({10, 10}));

    if (frame.scaling == Frame::Scaling::Plan) {
        const double fit =
            std::min({area.width() / bounds.width(), area.height() / bounds.height(), frame.greatestUnitHeight});
        const QPointF wanted = state.centre.value_or(bounds.center());
        QRectF world({}, area.size() / (fit * state.zoom));
        world.moveCenter({std::clamp(wanted.x(), bounds.left(), bounds.right()),
                          std::clamp(wanted.y(), bounds.top(), bounds.bottom())});
        return {world, area};
    }
    const double unitHeight =
        std::max(frame.leastUnitHeight, std::min(area.height() / bounds.height(), frame.greatestUnitHeight));
    area.setHeight(std::min(area.height(), unitHeight * bounds.height()));
    const QSizeF seen(bounds.width() / std::max(1.0, state.zoom), area.height() / unitHeight);
    const QPointF wanted = state.centre.value_or(bounds.topLeft());
    return {{QPointF(heldStart(wanted.x(), seen.width(), bounds.left(), bounds.width()),
                     heldStart(wanted.y(), seen.height(), bounds.top(), bounds.height())),
             seen},
            area};
}

void render(const Drawing& drawing, Canvas& canvas, const QRectF& page, const ViewState& state) {
    const QFont font = canvas.painter.font();
    const Frame frame = drawing.frame(canvas.metrics);
    canvas.view = layOut(drawing, page, font, state);
    canvas.page = canvas.view.area.marginsAdded(marginsOn(page, frame));
    canvas.time = state.time;
    canvas.painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    {
        const PainterScope scope(canvas.painter, canvas.page);
        drawing.paint(canvas);
    }
    const int lines = state.legendLines.value_or(state.mostLegendLines);
    if (lines > 0) paintLegend(drawing, canvas, {page.left(), canvas.page.bottom(), page.width(), 0}, lines);
}

std::vector<double> roundTicks(double least, double most, double leastStep) {
    if (!(leastStep > 0) || !(most >= least) || !((most - least) / leastStep < 1000)) return {};
    double step = std::pow(10.0, std::floor(std::log10(leastStep)));
    for (const double factor : {2.0, 2.5, 2.0}) {
        if (step < leastStep * (1 - 1e-9)) step *= factor;
    }
    std::vector<double> ticks;
    const double first = std::ceil(least / step - 1e-9);
    for (int count = 0; count < 1000 && (first + count) * step <= most + 1e-9 * step; ++count) {
        ticks.push_back((first + count) * step);
    }
    return ticks;
}

QString tickText(double tick, const std::vector<double>& ticks) {
    if (ticks.size() < 2 || !(ticks[1] > ticks[0])) return numberText(tick);
    return numberText(tick,
                      static_cast<int>(std::clamp(std::ceil(-std::log10(ticks[1] - ticks[0]) - 0.01), 0.0, 12.0)));
}

double bottomAxisHeight(const QFontMetricsF& metrics) {
    return 2 * metrics.height() + 9;
}

void paintBottomTicks(Canvas& canvas, double leastStep) {
    const Viewport& view = canvas.view;
    const double lineHeight = canvas.metrics.height();
    const double widest =
        canvas.metrics.horizontalAdvance(numberText(std::max(-view.world.left(), view.world.right())));
    const double spacing = std::max(48.0, widest + 22);
    const std::vector<double> ticks =
        roundTicks(view.world.left(), view.world.right(), std::max(leastStep, spacing / view.scaleX()));
    for (const double tick : ticks) {
        const double x = view.x(tick);
        canvas.painter.setPen(QPen(canvas.theme.grid, 1));
        canvas.painter.drawLine(QLineF(x, view.area.top(), x, view.area.bottom() + 4));
        const QString words = tickText(tick, ticks);
        QRectF box(0, view.area.bottom() + 4, canvas.metrics.horizontalAdvance(words) + 2, lineHeight);
        box.moveLeft(std::min(x - box.width() / 2, canvas.page.right() - box.width()));
        canvas.text(box, words, Qt::AlignCenter, canvas.theme.muted);
    }
}

void paintBottomTitle(Canvas& canvas, const QString& title) {
    const Viewport& view = canvas.view;
    const double lineHeight = canvas.metrics.height();
    canvas.painter.setPen(QPen(canvas.theme.muted, 1));
    canvas.painter.drawLine(QLineF(view.area.bottomLeft(), view.area.bottomRight()));
    canvas.text({view.area.left(), view.area.bottom() + 5 + lineHeight, view.area.width(), lineHeight}, title,
                Qt::AlignCenter, canvas.theme.muted);
}

}  // namespace shopwright::ui
