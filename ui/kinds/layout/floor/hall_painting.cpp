#include "ui/kinds/layout/floor/hall_painting.h"

#include "ui/widgets/text.h"

namespace shopwright::ui::floor_ui {
namespace {

/// A zone's legend entry, which also gives its look.
LegendEntry styleOf(ZoneType type) {
    switch (type) {
    case ZoneType::Aisle: return {Words::tr("Aisle"), {Ink::Warning}, Look::Hatched};
    case ZoneType::Column: return {Words::tr("Column"), {Ink::Muted}, Look::Solid};
    case ZoneType::Blocked: break;
    }
    return {Words::tr("Blocked"), {Ink::Muted}, Look::Light};
}

void paintGrid(Canvas& canvas, const QRectF& hall) {
    const Viewport& view = canvas.view;
    const QRectF seen = hall & view.world;
    const QRectF box = view.rect(seen);
    const PainterScope scope(canvas.painter);
    canvas.painter.setRenderHint(QPainter::Antialiasing, false);
    for (const auto& [leastPixels, strength] : {std::pair{9.0, 0.45}, {45.0, 0.9}}) {
        QList<QLineF> lines;
        const double step = std::max(1.0, leastPixels / view.scaleX());
        for (const double x : roundTicks(seen.left(), seen.right(), step))
            lines.append({view.x(x), box.top(), view.x(x), box.bottom()});
        for (const double y : roundTicks(seen.top(), seen.bottom(), step))
            lines.append({box.left(), view.y(y), box.right(), view.y(y)});
        canvas.painter.setPen(QPen(mix(canvas.theme.background, canvas.theme.grid, strength), 1));
        if (step == 1 || leastPixels > 10) canvas.painter.drawLines(lines);
    }
}

void paintZone(Canvas& canvas, const Scene& scene, const Zone& zone) {
    const QRectF box = canvas.view.rect(boxOf(zone.rect));
    if (!box.intersects(canvas.view.area)) return;
    const LegendEntry style = styleOf(zone.type);
    {
        const PainterScope scope(canvas.painter);
        const bool small = std::min(box.width(), box.height()) < 9 && zone.type == ZoneType::Blocked;
        if (zone.type == ZoneType::Aisle) canvas.painter.setOpacity(0.45);
        canvas.shape(box, style.ink, small ? Look::Solid : style.look, 0);
    }
    // Flows run along aisles, and a door has its own label.
    const bool crowded = (zone.type == ZoneType::Aisle && (scene.live || !scene.routes.empty())) ||
                         std::ranges::any_of(scene.floor().doors, [&zone](const Door& door) {
                             return contains(zone.rect, {door.square.x, door.square.y, 1, 1});
                         });
    if (zone.type != ZoneType::Column && !crowded &&
        canvas.metrics.horizontalAdvance(qs(zone.id)) < 1.2 * box.width()) {
        canvas.wholeText(box.adjusted(2, 0, -2, 0), qs(zone.id), mix(canvas.theme.muted, canvas.theme.text, 0.4));
    }
    const Item item{"zone", zone.id};
    if (canvas.isSelected(item)) canvas.selectionFrame(box);
    canvas.hotspot(
        {box,
         {item},
         QStringLiteral("%1\n%2, %3 × %4")
             .arg(qs(zone.id), style.label, scene.hall->metres(zone.rect.w), scene.hall->metres(zone.rect.h))});
}

}  // namespace

QMarginsF rulerMargins(const Floor& floor, const QFontMetricsF& metrics) {
    return {metrics.horizontalAdvance(numberText(floor.height * floor.unit, 0)) + 14, metrics.height() + 6, 2, 2};
}

void paintRulers(Canvas& canvas, const Floor& floor) {
    const Viewport& view = canvas.view;
    const double line = canvas.metrics.height();
    const QRectF seen = view.world & boxOf({0, 0, floor.width, floor.height});
    if (seen.isEmpty()) return;
    // The rulers hug the hall, or the edge of the view once the hall runs past it.
    const QPointF corner(std::max(view.area.left(), view.x(0) - 7), std::max(view.area.top(), view.y(0) - 7));
    const double step = 44 * floor.unit / view.scaleX();
    const auto mark = [&](const QLineF& tick, const QRectF& box, double metres, Qt::Alignment alignment) {
        canvas.painter.setPen(QPen(canvas.theme.muted, 1));
        canvas.painter.drawLine(tick);
        canvas.text(box, metres == 0 ? Words::tr("0 m") : numberText(metres, 2), alignment, canvas.theme.muted);
    };
    for (const double metres : roundTicks(seen.left() * floor.unit, seen.right() * floor.unit, step)) {
        const double x = view.x(metres / floor.unit);
        mark({x, corner.y() - 4, x, corner.y()}, {x - 22, corner.y() - line - 4, 44, line}, metres, Qt::AlignCenter);
    }
    for (const double metres : roundTicks(seen.top() * floor.unit, seen.bottom() * floor.unit, step)) {
        const double y = view.y(metres / floor.unit);
        if (metres > 0)
            mark({corner.x() - 4, y, corner.x(), y}, {corner.x() - 66, y - line / 2, 60, line}, metres, Qt::AlignRight);
    }
}

void paintHall(Canvas& canvas, const Scene& scene) {
    paintGrid(canvas, scene.hallBox());
    scene.hall->background.paint(canvas, scene.floor().unit);
    for (const ZoneType type : {ZoneType::Aisle, ZoneType::Blocked}) {
        for (const Zone& zone : scene.floor().zones) {
            if (zone.type == type) paintZone(canvas, scene, zone);
        }
    }
    canvas.painter.setBrush(Qt::NoBrush);
    canvas.painter.setPen(
        QPen(mix(canvas.theme.muted, canvas.theme.text, 0.5), 2, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    canvas.painter.drawRect(canvas.view.rect(scene.hallBox()).adjusted(-1, -1, 1, 1));
    if (scene.tray.isNull()) return;

    const QRectF tray = canvas.view.rect(scene.tray);
    canvas.painter.setBrush(canvas.theme.panel);
    canvas.painter.setPen(QPen(canvas.theme.grid, 1));
    canvas.painter.drawRoundedRect(tray, 4, 4);
    canvas.text({tray.left() + 6, tray.top(), tray.width() - 12, canvas.metrics.height()},
                Words::tr("Tray: cells not placed yet"), Qt::AlignLeft, canvas.theme.muted);
}

void paintColumnsAndDoors(Canvas& canvas, const Scene& scene) {
    const Floor& floor = scene.floor();
    for (const Zone& zone : floor.zones) {
        if (zone.type == ZoneType::Column) paintZone(canvas, scene, zone);
    }
    for (int place = floor.cellCount(); place < floor.cellCount() + std::ssize(floor.doors); ++place) {
        QRectF box = canvas.view.rect(boxOf(*rectOf(floor, scene.layout, place)));
        const double grow = std::max(0.0, 10 - box.width()) / 2;
        box.adjust(-grow, -grow, grow, grow);
        canvas.shape(box, {Ink::Accent}, Look::Solid);
        if (canvas.isSelected(floor.itemOf(place))) canvas.selectionFrame(box);
        canvas.hotspot({box, {floor.itemOf(place)}, Words::tr("Door %1").arg(qs(floor.idOf(place)))});
        canvas.label(box.center(), qs(floor.idOf(place)), canvas.theme.accent, box.width() / 2 + 1);
    }
}

std::vector<LegendEntry> hallLegend(const Floor& floor) {
    std::vector<LegendEntry> entries;
    if (!floor.doors.empty()) entries.push_back({Words::tr("Door"), {Ink::Accent}});
    for (const ZoneType type : {ZoneType::Blocked, ZoneType::Aisle, ZoneType::Column}) {
        if (std::ranges::count(floor.zones, type, &Zone::type) > 0) entries.push_back(styleOf(type));
    }
    return entries;
}

}  // namespace shopwright::ui::floor_ui
