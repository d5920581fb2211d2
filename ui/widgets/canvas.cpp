#include "ui/widgets/canvas.h"

#include <QPainterPath>
#include <algorithm>
#include <cmath>

namespace shopwright::ui {
namespace {

/// Real lines and not a brush pattern, which would print as a coarse bitmap.
void hatch(QPainter& painter, const QRectF& box, const QColor& color) {
    constexpr double pitch = 6;
    QList<QLineF> lines;
    for (double sum = std::ceil((box.left() + box.top()) / pitch) * pitch; sum < box.right() + box.bottom();
         sum += pitch) {
        const double left = std::max(box.left(), sum - box.bottom());
        const double right = std::min(box.right(), sum - box.top());
        lines.append({left, sum - left, right, sum - right});
    }
    painter.setPen(QPen(color, 1));
    painter.drawLines(lines);
}

}  // namespace

Canvas::Canvas(QPainter& target, const Theme& colors, const std::set<Item>& selectedItems)
    : painter(target),
      theme(colors),
      metrics(target.font()),
      selection_(selectedItems),
      fromDevice_(target.worldTransform().inverted()) {}

bool Canvas::anySelected(const std::vector<Item>& items) const {
    return !selection_.empty() && std::ranges::any_of(items, [this](const Item& item) { return isSelected(item); });
}

void Canvas::hotspot(Hotspot spot) {
    constexpr double leastSide = 5;
    const double growX = std::max(0.0, leastSide - spot.area.width()) / 2;
    const double growY = std::max(0.0, leastSide - spot.area.height()) / 2;
    spot.area.adjust(-growX, -growY, growX, growY);
    if (painter.hasClipping()) spot.area &= painter.clipBoundingRect();
    if (!spot.area.isEmpty()) hotspots_.push_back(std::move(spot));
}

QPen Canvas::pen(Ink ink, double width, bool dashed) const {
    return {theme.color(ink), width, dashed ? Qt::DashLine : Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin};
}

QColor Canvas::shape(const QRectF& box, Ink ink, Look look, double radius) {
    const QColor color = theme.color(ink);
    const double half = std::min(box.width(), box.height()) / 2;
    const QPointF centre = box.center();
    painter.setPen(pen(ink, look >= Look::Line ? 1.8 : 1, look == Look::Dashed));
    painter.setBrush(Qt::NoBrush);
    switch (look) {
    case Look::Solid:
        painter.setPen(QPen(theme.background, 0.6));
        painter.setBrush(color);
        painter.drawRoundedRect(box, radius, radius);
        return Theme::textOn(color);
    case Look::Light: painter.setBrush(theme.tint(ink)); [[fallthrough]];
    case Look::Outline: painter.drawRoundedRect(box, radius, radius); break;
    case Look::Hatched:
        painter.setBrush(theme.tint(ink, 0.1));
        painter.drawRect(box);
        if (const QRectF seen = box & painter.worldTransform().inverted().mapRect(QRectF(painter.window()));
            !seen.isEmpty()) {
            hatch(painter, seen, theme.tint(ink, 0.55));
        }
        break;
    case Look::Line:
    case Look::Dashed: painter.drawLine(QLineF(box.left(), centre.y(), box.right(), centre.y())); break;
    case Look::Dot:
    case Look::Ring:
        painter.setBrush(look == Look::Dot ? color : theme.background);
        painter.drawEllipse(centre, half - 1, half - 1);
        break;
    case Look::Cross:
        painter.drawLine(centre - QPointF(half, half), centre + QPointF(half, half));
        painter.drawLine(centre - QPointF(half, -half), centre + QPointF(half, -half));
        break;
    }
    return theme.text;
}

void Canvas::selectionFrame(const QRectF& box) {
    painter.setBrush(Qt::NoBrush);
    painter.setPen(QPen(theme.text, 2));
    painter.drawRoundedRect(box, 2, 2);
}

void Canvas::arrowHead(QPointF from, QPointF tip, const QColor& color, double size) {
    const double length = QLineF(from, tip).length();
    if (length == 0) return;
    const QPointF along = (tip - from) * (size / length);
    const QPointF across(-0.5 * along.y(), 0.5 * along.x());
    painter.setPen(Qt::NoPen);
    painter.setBrush(color);
    painter.drawPolygon(QPolygonF({tip, tip - along + across, tip - along - across}));
}

void Canvas::arrow(QPointF from, QPointF tip, const QPen& linePen) {
    const double head = 5 + 2 * linePen.widthF();
    QLineF shaft(from, tip);
    if (shaft.length() > head) {
        shaft.setLength(shaft.length() - 0.8 * head);
        painter.setPen(linePen);
        painter.drawLine(shaft);
    }
    arrowHead(from, tip, linePen.color(), head);
}

bool Canvas::text(const QRectF& box, const QString& words, Qt::Alignment alignment, QColor color) {
    const QFontMetricsF current(painter.font());
    if (words.isEmpty() || box.width() < 4 || box.height() < 0.72 * current.height()) return false;
    const QString shown = current.elidedText(words, Qt::ElideRight, box.width() + 0.5);
    if (shown != words && shown.size() < 3) return false;
    if (!(alignment & Qt::AlignVertical_Mask)) alignment |= Qt::AlignVCenter;
    painter.setPen(color.isValid() ? color : theme.text);
    painter.drawText(box, static_cast<int>(alignment) | Qt::TextSingleLine | Qt::TextDontClip, shown);
    record(box, shown, alignment);
    return true;
}

void Canvas::record(const QRectF& box, const QString& words, Qt::Alignment alignment) {
    const QFontMetricsF current(painter.font());
    QRectF line(0, 0, current.horizontalAdvance(words), current.height());
    line.moveCenter(box.center());
    if (alignment & Qt::AlignLeft) line.moveLeft(box.left());
    if (alignment & Qt::AlignRight) line.moveRight(box.right());
    if (alignment & Qt::AlignTop) line.moveTop(box.top());
    if (alignment & Qt::AlignBottom) line.moveBottom(box.bottom());
    const QRectF letters = line.adjusted(0.5, 0.22 * line.height(), -0.5, -0.18 * line.height());
    const bool cutOff = painter.hasClipping() && !painter.clipBoundingRect().adjusted(-1, -1, 1, 1).contains(letters);
    labels_.push_back({(painter.worldTransform() * fromDevice_).mapRect(letters), words, cutOff});
}

bool Canvas::wholeText(const QRectF& box, const QString& words, QColor color) {
    constexpr int leastPixels = 8;
    if (box.height() < leastPixels || box.width() < 5) return false;
    const double fit =
        std::min(box.width() / (metrics.horizontalAdvance(words) + 1), box.height() / (0.8 * metrics.height()));
    if (fit >= 1) return text(box, words, Qt::AlignCenter, color);
    const QFont usual = painter.font();
    QFont smaller = usual;
    for (int pixels = static_cast<int>(fit * QFontInfo(usual).pixelSize()); pixels >= leastPixels; --pixels) {
        smaller.setPixelSize(pixels);
        if (QFontMetricsF(smaller).horizontalAdvance(words) > box.width()) continue;
        painter.setFont(smaller);
        const bool written = text(box, words, Qt::AlignCenter, color);
        painter.setFont(usual);
        return written;
    }
    return false;
}

bool Canvas::label(QPointF anchor, const QString& words, QColor color, double distance) {
    const QSizeF size(metrics.horizontalAdvance(words) + 6, metrics.height());
    const double right = distance + size.width() / 2;
    const double down = distance + size.height() / 2;
    const QRectF room = painter.hasClipping() ? painter.clipBoundingRect() : page;
    for (const QPointF offset :
         {QPointF(0, -down), QPointF(right, 0), QPointF(0, down), QPointF(-right, 0), QPointF(right, -down),
          QPointF(-right, -down), QPointF(right, down), QPointF(-right, down)}) {
        QRectF box({}, size);
        box.moveCenter(anchor + offset);
        const auto overlaps = [&box](const QRectF& other) { return other.intersects(box); };
        if (!room.contains(box) || std::ranges::any_of(taken_, overlaps)) continue;
        reserve(box);
        painter.setPen(Qt::NoPen);
        painter.setBrush(translucent(theme.background, 0.82));
        painter.drawRoundedRect(box, 3, 3);
        return text(box, words, Qt::AlignCenter, color);
    }
    return false;
}

// Pooling of adjacent violators (Ayer and others, 1955): labels that collide move as one block.
std::vector<double> spreadApart(const std::vector<double>& wanted, const std::vector<double>& sizes, double start,
                                double end) {
    struct Block {
        double shiftSum;
        double count;
        [[nodiscard]] double shift() const { return shiftSum / count; }
    };
    std::vector<double> centres;  // at first, as if packed from 0
    std::vector<Block> blocks;
    double length = 0;
    for (std::size_t index = 0; index < wanted.size(); ++index) {
        centres.push_back(length + sizes[index] / 2);
        length += sizes[index];
        Block block{wanted[index] - centres.back(), 1};
        for (; !blocks.empty() && blocks.back().shift() > block.shift(); blocks.pop_back())
            block = {block.shiftSum + blocks.back().shiftSum, block.count + blocks.back().count};
        blocks.push_back(block);
    }
    if (end - length < start) return {};
    auto centre = centres.begin();
    for (const Block& block : blocks) {
        for (int member = 0; member < block.count; ++member)
            *centre++ += std::clamp(block.shift(), start, end - length);
    }
    return centres;
}

}  // namespace shopwright::ui
