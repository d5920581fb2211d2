#include "ui/kinds/layout/floor/hall_painting.h"

#include <QPainterPath>

#include "ui/kinds/layout/floor/box_text.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::floor_ui {
namespace {

constexpr Ink aisleInk{Ink::Warning};

/// A line at each of the rulers' ticks, and at each square once those are large enough to aim at.
void paintGrid(Canvas& canvas, const QRectF& hall, double shownUnit) {
    const Viewport& view = canvas.view;
    const QRectF seen = hall & view.world;
    const QRectF box = view.rect(seen);
    const PainterScope scope(canvas.painter);
    canvas.painter.setRenderHint(QPainter::Antialiasing, false);
    const auto paintLines = [&](double unit, double step, double strength) {
        QList<QLineF> lines;
        for (const double x : roundTicks(seen.left() * unit, seen.right() * unit, step))
            lines.append({view.x(x / unit), box.top(), view.x(x / unit), box.bottom()});
        for (const double y : roundTicks(seen.top() * unit, seen.bottom() * unit, step))
            lines.append({box.left(), view.y(y / unit), box.right(), view.y(y / unit)});
        canvas.painter.setPen(QPen(mix(canvas.theme.background, canvas.theme.grid, strength), 1));
        canvas.painter.drawLines(lines);
    };
    if (view.scaleX() >= 12) paintLines(1, 1, 0.35);
    paintLines(shownUnit, 44 * shownUnit / view.scaleX(), 0.7);
}

QString zoneWord(ZoneType type) {
    return std::array{Words::tr("Blocked"), Words::tr("Aisle"), Words::tr("Column"), Words::tr("Bay")}.at(
        static_cast<std::size_t>(type));
}

/// The legend says what aisles, columns and walls are, so on paper those may go without their names.
void markZone(Canvas& canvas, const Scene& scene, const Item& item, const QRectF& squares, const QString& what,
              bool needsName = false) {
    const QRectF box = canvas.view.rect(squares);
    if (scene.atFault.contains(item)) canvas.shape(box, {Ink::Danger}, Look::Hatched, 0);
    if (canvas.isSelected(item)) canvas.selectionFrame(box);
    canvas.hotspot({box,
                    {item},
                    QStringLiteral("%1\n%2, %3").arg(qs(item.id), what, scene.hall->size(squares.size())),
                    -1,
                    needsName ? qs(item.id) : QString()});
}

void paintDirection(Canvas& canvas, const QRectF& box, Direction direction) {
    const QPointF heading(direction == Direction::East   ? 1
                          : direction == Direction::West ? -1
                                                         : 0,
                          direction == Direction::South   ? 1
                          : direction == Direction::North ? -1
                                                          : 0);
    const double length = heading.x() != 0 ? box.width() : box.height();
    const double size = std::clamp(0.6 * std::min(box.width(), box.height()), 7.0, 16.0);
    const int count = std::clamp(static_cast<int>(length / 70), 1, 200);
    for (int arrow = 0; arrow < count; ++arrow) {
        const QPointF tip = box.center() + heading * (length * ((arrow + 0.5) / count - 0.5) + size / 2);
        canvas.arrowHead(tip - heading, tip, canvas.theme.color(aisleInk), size);
    }
}

/// All in one colour and without edges, so that they read as one network.
void paintAisles(Canvas& canvas, const Scene& scene) {
    const auto fill = [&](const QRectF& squares, double strength) {
        canvas.painter.fillRect(canvas.view.rect(squares) & canvas.view.area, canvas.theme.tint(aisleInk, strength));
    };
    {
        const PainterScope scope(canvas.painter);
        canvas.painter.setRenderHint(QPainter::Antialiasing, false);
        if (scene.hall->background.isPicture()) canvas.painter.setOpacity(0.7);
        for (const Rect& aisle : scene.layout.aisles) fill(boxOf(aisle), 0.2);
        for (const Zone& zone : scene.floor().zones) {
            if (zone.type == ZoneType::Aisle) fill(trueBox(zone.trueExtent), zone.implied ? 0.2 : 0.33);
        }
    }
    for (std::size_t aisle = 0; aisle < scene.layout.aisles.size() && !scene.live; ++aisle) {
        markZone(canvas, scene, laidAisleItem(aisle), boxOf(scene.layout.aisles[aisle]), zoneWord(ZoneType::Aisle));
    }
    for (const Zone& zone : scene.floor().zones) {
        if (zone.type != ZoneType::Aisle || zone.implied) continue;
        markZone(canvas, scene, {"zone", zone.id}, trueBox(zone.trueExtent),
                 zone.direction == Direction::Both ? Words::tr("Pinned aisle") : Words::tr("One-way aisle"));
    }
}

void paintZones(Canvas& canvas, const Scene& scene, ZoneType type) {
    for (const Zone& zone : scene.floor().zones) {
        const QRectF box = canvas.view.rect(trueBox(zone.trueExtent));
        if (zone.type != type || zone.implied || !box.intersects(canvas.view.area)) continue;
        if (type == ZoneType::Bay) {
            canvas.painter.fillRect(box, translucent(canvas.theme.good, 0.06));  // its outline goes over the cells
        } else if (type == ZoneType::Column || std::min(box.width(), box.height()) < 9) {
            const double wider = std::max(0.0, 3 - box.width()) / 2;
            const double taller = std::max(0.0, 3 - box.height()) / 2;
            canvas.painter.fillRect(box.adjusted(-wider, -taller, wider, taller), canvas.theme.muted);
        } else {
            canvas.shape(box, {Ink::Muted}, Look::Light, 0);
            if (writeInBox(canvas, box, qs(zone.id), {}, mix(canvas.theme.muted, canvas.theme.text, 0.4)))
                canvas.reserve(box);
        }
        markZone(canvas, scene, {"zone", zone.id}, trueBox(zone.trueExtent), zoneWord(type), type == ZoneType::Bay);
    }
}

void paintWalls(Canvas& canvas, const Scene& scene) {
    QPolygonF walls;
    for (const Point corner : scene.floor().outline) walls.append(canvas.view.point(pointAt(corner)));
    if (walls.isEmpty()) walls = canvas.view.rect(scene.hallBox());
    canvas.painter.setBrush(Qt::NoBrush);
    canvas.painter.setPen(
        QPen(mix(canvas.theme.muted, canvas.theme.text, 0.5), 2, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    canvas.painter.drawPolygon(walls);
}

void paintOutside(Canvas& canvas, const Scene& scene) {
    if (scene.floor().outline.empty()) return;
    QPolygonF walls;
    for (const Point corner : scene.floor().outline) walls.append(canvas.view.point(pointAt(corner)));
    QPainterPath outside;
    outside.addRect(canvas.view.rect(scene.hallBox()).adjusted(-1, -1, 1, 1));
    outside.addPolygon(walls);
    canvas.painter.fillPath(outside, canvas.theme.background);
}

QRectF doorBox(const Canvas& canvas, const Door& door) {
    const QRectF box = canvas.view.rect(trueBox(openingOf(door)));
    const double least = door.width > 0 ? 5 : 10;
    const double wider = std::max(0.0, least - box.width()) / 2;
    const double taller = std::max(0.0, least - box.height()) / 2;
    return box.adjusted(-wider, -taller, wider, taller);
}

}  // namespace

void paintPin(Canvas& canvas, const QRectF& box) {
    if (std::min(box.width(), box.height()) < 14) return;
    const QPointF head = box.topRight() + QPointF(-5.5, 5.5);
    canvas.painter.setPen(QPen(canvas.theme.text, 1.2));
    canvas.painter.setBrush(canvas.theme.text);
    canvas.painter.drawLine(head, head + QPointF(-5, 5));
    canvas.painter.drawEllipse(head, 2.2, 2.2);
}

QMarginsF hallMargins(const Hall& hall, const QFontMetricsF& metrics) {
    QMarginsF margins(metrics.horizontalAdvance(numberText(hall.shown(hall.floor.height), 0)) + 14,
                      metrics.height() + 6, 2, 2);
    for (const Door& door : hall.floor.doors) {
        const double name = std::min(metrics.horizontalAdvance(qs(door.id)), 7 * metrics.height()) + 10;
        if (door.square.x + 1 >= hall.floor.width) margins.setRight(std::max(margins.right(), name));
        if (door.square.y + 1 >= hall.floor.height) margins.setBottom(metrics.height() + 4);
    }
    return margins;
}

void paintRulers(Canvas& canvas, const Hall& hall) {
    const Viewport& view = canvas.view;
    const double line = canvas.metrics.height();
    const double unit = hall.shown(1);
    const QRectF seen = view.world & QRectF(0, 0, hall.floor.trueSize.w, hall.floor.trueSize.h);
    if (seen.isEmpty()) return;
    // The rulers hug the hall, or the edge of the view once the hall runs past it.
    const QPointF corner(std::max(view.area.left(), view.x(0) - 7), std::max(view.area.top(), view.y(0) - 7));
    const double step = 44 * unit / view.scaleX();
    const auto mark = [&](const QLineF& tick, const QRectF& box, double length, Qt::Alignment alignment) {
        canvas.painter.setPen(QPen(canvas.theme.muted, 1));
        canvas.painter.drawLine(tick);
        const QString words = length == 0 ? hall.length(0) : numberText(length, 2);
        canvas.text(box, words, alignment, canvas.theme.muted);
        const double width = canvas.metrics.horizontalAdvance(words);
        canvas.reserve({alignment == Qt::AlignRight ? box.right() - width : box.center().x() - width / 2, box.top(),
                        width, box.height()});
    };
    for (const double length : roundTicks(seen.left() * unit, seen.right() * unit, step)) {
        const double x = view.x(length / unit);
        mark({x, corner.y() - 4, x, corner.y()}, {x - 22, corner.y() - line - 4, 44, line}, length, Qt::AlignCenter);
    }
    for (const double length : roundTicks(seen.top() * unit, seen.bottom() * unit, step)) {
        const double y = view.y(length / unit);
        if (length > 0)
            mark({corner.x() - 4, y, corner.x(), y}, {corner.x() - 66, y - line / 2, 60, line}, length, Qt::AlignRight);
    }
}

void paintHall(Canvas& canvas, const Scene& scene, bool withGrid) {
    if (withGrid) paintGrid(canvas, scene.hallBox(), scene.hall->shown(1));
    paintOutside(canvas, scene);
    scene.hall->background.paint(canvas, scene.floor().unit);
    paintZones(canvas, scene, ZoneType::Bay);
    paintAisles(canvas, scene);
    paintZones(canvas, scene, ZoneType::Blocked);
    paintWalls(canvas, scene);
    if (scene.tray.isNull()) return;

    const QRectF tray = canvas.view.rect(scene.tray);
    canvas.painter.setBrush(canvas.theme.panel);
    canvas.painter.setPen(QPen(canvas.theme.grid, 1));
    canvas.painter.drawRoundedRect(tray, 4, 4);
    canvas.text({tray.left() + 6, tray.top(), tray.width() - 12, canvas.metrics.height()},
                Words::tr("Tray: not placed yet"), Qt::AlignLeft, canvas.theme.muted);
}

void paintColumnsAndDoors(Canvas& canvas, const Scene& scene) {
    const Floor& floor = scene.floor();
    for (const Zone& zone : floor.zones) {
        if (zone.direction != Direction::Both)
            paintDirection(canvas, canvas.view.rect(trueBox(zone.trueExtent)), zone.direction);
    }
    canvas.painter.setPen(canvas.pen({Ink::Good}, 1.4, true));
    canvas.painter.setBrush(Qt::NoBrush);
    for (const Zone& zone : floor.zones) {
        if (zone.type == ZoneType::Bay) canvas.painter.drawRect(canvas.view.rect(trueBox(zone.trueExtent)));
    }
    paintZones(canvas, scene, ZoneType::Column);
    for (const Door& door : floor.doors) {
        const QRectF box = doorBox(canvas, door);
        const Item item{"place", door.id};
        canvas.shape(box, {scene.atFault.contains(item) ? Ink::Danger : Ink::Accent}, Look::Solid, 1);
        if (canvas.isSelected(item)) canvas.selectionFrame(box);
        canvas.hotspot({box,
                        {item},
                        qs(door.id) + '\n' +
                            (door.width > 0 ? Words::tr("Door, %1 wide").arg(scene.hall->length(door.width))
                                            : Words::tr("Door"))});
    }
}

void paintHallNames(Canvas& canvas, const Scene& scene) {
    const auto writeNear = [&canvas](QPointF anchor, const QString& name, const QColor& color, double nearest) {
        for (double distance = nearest; distance < 60 && !canvas.label(anchor, name, color, distance);) distance += 8;
    };
    for (const Door& door : scene.floor().doors) {
        const QRectF box = doorBox(canvas, door);
        canvas.reserve(box);
        writeNear(box.center(), qs(door.id), canvas.theme.accent, std::min(box.width(), box.height()) / 2 + 1);
    }
    for (const Zone& zone : scene.floor().zones) {
        const QRectF box = canvas.view.rect(trueBox(zone.trueExtent)) & canvas.view.area;
        if (zone.type != ZoneType::Bay || box.isEmpty()) continue;
        const double half = canvas.metrics.horizontalAdvance(qs(zone.id)) / 2 + 4;
        bool written = false;
        const double inset = 0.7 * canvas.metrics.height();
        for (const double y : {box.top() + 2 * inset, box.bottom() - 1, box.center().y()}) {
            for (double x = box.right() - half; !written && x >= box.left(); x -= 20)
                written = canvas.label({x, y}, qs(zone.id), canvas.theme.good, 0);
        }
        if (!written) writeNear(box.center(), qs(zone.id), canvas.theme.good, 1);
    }
    scene.hall->background.paintTexts(canvas, scene.floor().unit);
}

std::vector<LegendEntry> hallLegend(const Scene& scene) {
    const Floor& floor = scene.floor();
    const auto has = [&floor](ZoneType type) {
        return std::ranges::any_of(floor.zones, [type](const Zone& zone) {
            return zone.type == type && (!zone.implied || type == ZoneType::Aisle);
        });
    };
    std::vector<LegendEntry> entries;
    if (has(ZoneType::Aisle) || !scene.layout.aisles.empty())
        entries.push_back({zoneWord(ZoneType::Aisle), aisleInk, Look::Light});
    if (!floor.doors.empty()) entries.push_back({Words::tr("Door"), {Ink::Accent}});
    if (has(ZoneType::Blocked)) entries.push_back({zoneWord(ZoneType::Blocked), {Ink::Muted}, Look::Light});
    if (has(ZoneType::Column)) entries.push_back({zoneWord(ZoneType::Column), {Ink::Muted}, Look::Solid});
    if (has(ZoneType::Bay)) entries.push_back({zoneWord(ZoneType::Bay), {Ink::Good}, Look::Dashed});
    return entries;
}

}  // namespace shopwright::ui::floor_ui
