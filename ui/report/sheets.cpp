#include "ui/report/sheets.h"

#include <QBuffer>
#include <QSvgGenerator>

#include "ui/compare/comparison.h"

namespace shopwright::ui {
namespace {

constexpr int mostPagesEachWay = 30;

Frame paperFrame(const Drawing& drawing) {
    return drawing.frame(QFontMetricsF(drawingFont()));
}
double sideMargins(const Frame& frame) {
    return frame.margins.left() + frame.margins.right();
}

}  // namespace

QSizeF naturalSize(const Drawing& drawing, double width) {
    const Frame frame = paperFrame(drawing);
    const double trimmings = frame.margins.top() + frame.margins.bottom() + legendHeight(drawing, width, drawingFont());
    if (frame.scaling == Frame::Scaling::Plan) {
        const double scale =
            std::min((width - sideMargins(frame)) / std::max(frame.bounds.width(), 1e-9), frame.greatestUnitHeight);
        return {width, std::min(1.2 * width, scale * frame.bounds.height()) + trimmings};
    }
    if (frame.leastUnitHeight == 0) return {width, 0.4 * width + trimmings};
    const double roomy = std::min(1.8 * frame.leastUnitHeight * frame.bounds.height(), 0.52 * width);
    return {width, std::max(roomy, 1.02 * frame.leastUnitHeight * frame.bounds.height()) + trimmings};
}

QSizeF readableSize(const Drawing& drawing, double leastWidth) {
    constexpr double widest = 12'000;
    const Frame frame = paperFrame(drawing);
    return {std::clamp(frame.readableUnitWidth * frame.bounds.width() + sideMargins(frame), leastWidth, widest),
            std::min(naturalSize(drawing, leastWidth).height(), widest)};
}

std::vector<ViewState> pagesOf(const Drawing& drawing, QSizeF page) {
    const Frame frame = paperFrame(drawing);
    if (frame.scaling == Frame::Scaling::Plan) return {{}};
    const Viewport whole = layOut(drawing, {{}, page}, drawingFont(), {});
    const auto count = [](double pages) {
        return static_cast<int>(std::clamp<double>(std::ceil(pages), 1, mostPagesEachWay));
    };
    const int across = count(frame.readableUnitWidth / whole.scaleX() - 0.3);
    const int down = count(frame.bounds.height() / whole.world.height() - 1e-6);
    std::vector<ViewState> pages;
    for (int column = 0; column < across; ++column) {
        for (int row = 0; row < down; ++row) {
            const QPointF centre((column + 0.5) * frame.bounds.width() / across, (row + 0.5) * whole.world.height());
            pages.push_back({.zoom = static_cast<double>(across), .centre = frame.bounds.topLeft() + centre});
        }
    }
    return pages;
}

bool sideBySide(const Drawing& drawing) {
    const Frame frame = paperFrame(drawing);
    return frame.scaling == Frame::Scaling::Plan && frame.bounds.width() < 1.8 * frame.bounds.height();
}

ViewState sharedState(const Drawing& drawing, const std::vector<TitledDrawing>& drawings) {
    std::vector<DrawingPtr> all;
    for (const TitledDrawing& each : drawings) all.push_back(each.drawing);
    return {.bounds = boundsAtOneScale(drawing, all, drawingFont())};
}

void paintOnPaper(QPainter& painter, const Drawing& drawing, const QRectF& box, const ViewState& state) {
    const PainterScope scope(painter);
    painter.setFont(drawingFont());
    const Theme paper = Theme::paper();
    const std::set<Item> nothing;
    Canvas canvas(painter, paper, nothing);
    render(drawing, canvas, box, state);
}

QByteArray svgOf(const Drawing& drawing, QSizeF size, const ViewState& state) {
    QBuffer buffer;
    QSvgGenerator svg;
    svg.setOutputDevice(&buffer);
    svg.setResolution(96);
    svg.setSize(size.toSize());
    svg.setViewBox(QRectF({}, size));
    svg.setTitle("Shopwright");
    svg.setDescription(" ");
    QPainter painter(&svg);
    painter.fillRect(QRectF({}, size), Qt::white);
    paintOnPaper(painter, drawing, {{}, size}, state);
    painter.end();
    // XML has no way to hold a control character, which a name might.
    return QByteArray(buffer.data()).removeIf([](char byte) { return byte >= 0 && byte < ' ' && byte != '\n'; });
}

QImage paperPictureOf(const Drawing& drawing) {
    const QSizeF size = readableSize(drawing, 1000);
    return pictureOf(drawing, size.toSize(), size.width() * size.height() > 6e6 ? 1 : 2, Theme::paper());
}

}  // namespace shopwright::ui
