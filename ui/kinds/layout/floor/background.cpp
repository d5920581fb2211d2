#include "ui/kinds/layout/floor/background.h"

namespace shopwright::ui::floor_ui {
namespace {

/// Decoding takes far longer than drawing, and the same picture comes back after every edit.
QImage decodedPicture(const std::string& base64) {
    thread_local std::pair<std::size_t, QImage> last;
    if (const std::size_t key = std::hash<std::string>()(base64); key != last.first)
        last = {key, QImage::fromData(QByteArray::fromBase64(QByteArray::fromStdString(base64)))};
    return last.second;
}

}  // namespace

Background::Background(const layout::floor::Underlay& data) : origin_(data.corner.x, data.corner.y) {
    double aspect = 0;
    if (!data.picture.empty()) picture_ = decodedPicture(data.picture);
    if (!picture_.isNull()) aspect = static_cast<double>(picture_.height()) / picture_.width();
    for (const auto& line : data.lines) {
        for (std::size_t index = 1; index < line.size(); ++index) {
            lines_.append({line[index - 1].x, line[index - 1].y, line[index].x, line[index].y});
            aspect = std::max({aspect, 1e-6, lines_.back().y1(), lines_.back().y2()});
        }
    }
    for (const auto& [at, words] : data.texts) texts_.emplace_back(QPointF(at.x, at.y), QString::fromStdString(words));
    size_ = {data.width, data.width * aspect};
}

void Background::paint(Canvas& canvas, double metresPerSquare) const {
    if (isEmpty()) return;
    const QRectF box = canvas.view.rect({origin_ / metresPerSquare, size_ / metresPerSquare});
    const PainterScope scope(canvas.painter);
    if (!picture_.isNull()) {
        canvas.painter.setOpacity(0.45);
        canvas.painter.setRenderHint(QPainter::SmoothPixmapTransform);
        canvas.painter.drawImage(box, picture_);
    }
    QList<QLineF> inSight;
    for (const QLineF& line : lines_) {
        const QLineF drawn(box.topLeft() + line.p1() * box.width(), box.topLeft() + line.p2() * box.width());
        if (QRectF(drawn.p1(), drawn.p2()).normalized().adjusted(-1, -1, 1, 1).intersects(canvas.view.area))
            inSight.append(drawn);
    }
    canvas.painter.setPen(QPen(canvas.theme.tint({Ink::Muted}, 0.6), 1));
    canvas.painter.drawLines(inSight);
}

void Background::paintTexts(Canvas& canvas, double metresPerSquare) const {
    const QRectF box = canvas.view.rect({origin_ / metresPerSquare, size_ / metresPerSquare});
    for (const auto& [at, words] : texts_) {
        const QPointF anchor = box.topLeft() + at * box.width();
        if (canvas.view.area.contains(anchor)) canvas.label(anchor, words, canvas.theme.muted, 0);
    }
}

}  // namespace shopwright::ui::floor_ui
