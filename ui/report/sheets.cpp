#include "ui/report/sheets.h"

#include <QBuffer>
#include <QSvgGenerator>

#include "ui/report/cutting_device.h"

namespace shopwright::ui {

void paintOnPaper(QPainter& painter, const Drawing& drawing, const QRectF& box, const ViewState& state) {
    const PainterScope scope(painter);
    painter.setFont(drawingFont());
    const Theme paper = Theme::paper();
    const std::set<Item> nothing;
    Canvas canvas(painter, paper, nothing);
    render(drawing, canvas, box, state);
}

void paintCutToSize(QPainter& painter, const Drawing& drawing, const PaperPart& part) {
    CuttingDevice cutter(painter);
    QPainter cutting(&cutter);
    paintOnPaper(cutting, drawing, {{}, part.size}, part.state);
}

QByteArray svgOf(const Drawing& drawing, const PaperPart& part) {
    const QSizeF size = part.size;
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
    paintCutToSize(painter, drawing, part);
    painter.end();
    // XML has no way to hold a control character, which a name might.
    return QByteArray(buffer.data()).removeIf([](char byte) { return byte >= 0 && byte < ' ' && byte != '\n'; });
}

QImage paperPictureOf(const Drawing& drawing, const PaperPart& part) {
    const double density = part.size.width() * part.size.height() > 6e6 ? 1 : 2;
    return pictureOf(drawing, part.size.toSize(), density, Theme::paper(), part.state);
}

}  // namespace shopwright::ui
