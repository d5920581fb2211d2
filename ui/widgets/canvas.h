#pragma once

#include <QFontMetricsF>
#include <QPainter>
#include <set>
#include <vector>

#include "core/study/outcome.h"
#include "ui/widgets/theme.h"

namespace shopwright::ui {

/// Maps a drawing's own coordinates, in which y grows downwards, to pixels.
struct Viewport {
    QRectF world{0, 0, 1, 1};  // the part that is in sight
    QRectF area{0, 0, 1, 1};   // where it is shown

    [[nodiscard]] double scaleX() const { return area.width() / world.width(); }
    [[nodiscard]] double scaleY() const { return area.height() / world.height(); }
    [[nodiscard]] double x(double worldX) const { return area.left() + (worldX - world.left()) * scaleX(); }
    [[nodiscard]] double y(double worldY) const { return area.top() + (worldY - world.top()) * scaleY(); }
    [[nodiscard]] QPointF point(QPointF at) const { return {x(at.x()), y(at.y())}; }
    [[nodiscard]] QRectF rect(const QRectF& box) const { return {point(box.topLeft()), point(box.bottomRight())}; }
    [[nodiscard]] QPointF toWorld(QPointF pixel) const {
        return {world.left() + (pixel.x() - area.left()) / scaleX(), world.top() + (pixel.y() - area.top()) / scaleY()};
    }
};

/// A part of the picture that answers the pointer: hovering shows `tip`, a click selects the first item.
struct Hotspot {
    QRectF area;  // pixels
    std::vector<Item> items;
    QString tip;   // plain text
    int tag = -1;  // for a tool: the drawing's own number of the mark
    /// What must be written at it on paper: the first item's id unless given. Empty where an axis or a legend names it.
    std::optional<QString> name;
};

/// A text that a drawing has written.
struct Label {
    QRectF area;  // pixels that its letters cover
    QString text;
    bool cutOff = false;  // by the edge of the drawing
};

/// How an area is filled or a line drawn, in a drawing and in its legend.
enum class Look { Solid, Light, Hatched, Outline, Line, Dashed, Dot, Ring, Cross };

/// What a drawing paints on: the screen, a picture, or a page. All its arguments are in pixels.
class Canvas {
public:
    Canvas(QPainter& target, const Theme& colors, const std::set<Item>& selectedItems);

    QPainter& painter;
    const Theme& theme;
    const QFontMetricsF metrics;
    Viewport view;
    QRectF page;                 // the view's area and its margins
    std::optional<double> time;  // of the replay, once it has been started

    [[nodiscard]] const std::set<Item>& selection() const { return selection_; }
    [[nodiscard]] bool isSelected(const Item& item) const { return selection_.contains(item); }
    [[nodiscard]] bool anySelected(const std::vector<Item>& items) const;

    /// Later hotspots lie on top.
    void hotspot(Hotspot spot);
    [[nodiscard]] std::vector<Hotspot> takeHotspots() { return std::move(hotspots_); }
    [[nodiscard]] const std::vector<Label>& labels() const { return labels_; }

    /// Draws a box, a level line or a mark that fills `box`, and returns the colour for a text on it.
    QColor shape(const QRectF& box, Ink ink, Look look, double radius = 2);
    void selectionFrame(const QRectF& box);
    [[nodiscard]] QPen pen(Ink ink, double width = 1, bool dashed = false) const;
    void arrowHead(QPointF from, QPointF tip, const QColor& color, double size = 7);
    void arrow(QPointF from, QPointF tip, const QPen& linePen);

    /// Writes inside `box`, cutting the text short if it must; false if not even two letters fit.
    bool text(const QRectF& box, const QString& words, Qt::Alignment alignment = Qt::AlignCenter, QColor color = {});
    /// Writes inside `box` only if the whole text fits, in smaller letters if need be.
    bool wholeText(const QRectF& box, const QString& words, QColor color = {});
    /// Writes beside `anchor` where no earlier label or reserved box is; false if there is no such place.
    bool label(QPointF anchor, const QString& words, QColor color = {}, double distance = 5);
    void reserve(const QRectF& box) { taken_.push_back(box); }

private:
    void record(const QRectF& box, const QString& words, Qt::Alignment alignment);

    const std::set<Item>& selection_;
    std::vector<Hotspot> hotspots_;
    std::vector<QRectF> taken_;
    std::vector<Label> labels_;
    QTransform fromDevice_;  // to the pixels that the canvas began with
};

/// Places for labels along a line, in their order, that lie as near to the `wanted` centres as they can without
/// overlapping or passing the ends. Empty if they do not fit.
[[nodiscard]] std::vector<double> spreadApart(const std::vector<double>& wanted, const std::vector<double>& sizes,
                                              double start, double end);

/// Restores the painter at the end of a scope; with a box, it clips to that meanwhile.
class PainterScope {
public:
    explicit PainterScope(QPainter& painter, const QRectF& clip = {}) : painter_(painter) {
        painter.save();
        if (!clip.isNull()) painter.setClipRect(clip, Qt::IntersectClip);
    }
    PainterScope(const PainterScope&) = delete;
    PainterScope& operator=(const PainterScope&) = delete;
    ~PainterScope() { painter_.restore(); }

private:
    QPainter& painter_;
};

}  // namespace shopwright::ui
