#include "ui/kinds/layout/floor/dimensioned_plan.h"

#include <QPainterPath>

#include "ui/kinds/layout/floor/hall_painting.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::floor_ui {
namespace {

constexpr std::size_t mostCornersDimensioned = 16;  // a curved wall has too many

QString spanText(const Hall& hall, const QRectF& box, bool inX) {
    return (inX ? Words::tr("x %1 to %2") : Words::tr("y %1 to %2"))
        .arg(numberText(hall.shown(inX ? box.left() : box.top()), 2),
             numberText(hall.shown(inX ? box.right() : box.bottom()), 2));
}

struct AisleNote {
    QRectF box;
    QString words;
    bool level = true;
};

/// The chains give an aisle's line; this gives its ends, on a stretch that no other note has taken.
std::vector<AisleNote> endsOfAisles(const Canvas& canvas, const Hall& hall, const std::vector<QRectF>& aisles) {
    std::vector<AisleNote> notes;
    for (const QRectF& aisle : aisles) {
        const bool level = aisle.height() <= aisle.width();
        const QString words = spanText(hall, aisle, level);
        const QRectF whole = canvas.view.rect(aisle);
        const QSizeF size(canvas.metrics.horizontalAdvance(words) + 6, canvas.metrics.height());
        for (const double shift : {0.0, -0.25, 0.25}) {
            QRectF box({}, level ? size : size.transposed());
            box.moveCenter(whole.center() + shift * (level ? QPointF(whole.width(), 0) : QPointF(0, whole.height())));
            box &= whole;
            if (std::ranges::any_of(notes, [&box](const AisleNote& other) { return other.box.intersects(box); }))
                continue;
            notes.push_back({box, words, level});
            break;
        }
    }
    return notes;
}

/// Where columns stand in line, along x or y; none if they keep to no grid.
std::set<double> columnAxes(const Floor& floor, bool inX) {
    constexpr std::size_t mostAxes = 26;
    std::set<double> axes;
    for (const Zone& zone : floor.zones) {
        const QPointF centre = trueBox(zone.trueExtent).center();
        if (zone.type == ZoneType::Column)
            axes.insert(std::round((inX ? centre.x() : centre.y()) * floor.unit * 100) / 100 / floor.unit);
    }
    return axes.size() <= mostAxes ? axes : std::set<double>();
}

bool hasColumnAxes(const Floor& floor) {
    return !columnAxes(floor, true).empty() && !columnAxes(floor, false).empty();
}

/// Numbered along x and lettered along y, in bubbles `offset` pixels outside the hall.
void paintAxes(Canvas& canvas, const Scene& scene, bool inX, double offset) {
    const QRectF hall = canvas.view.rect(scene.hallBox());
    const double radius = 0.62 * canvas.metrics.height();
    int number = 0;
    double last = -HUGE_VAL;
    for (const double axis : columnAxes(scene.floor(), inX)) {
        const double at = inX ? canvas.view.x(axis) : canvas.view.y(axis);
        const QPointF bubble = inX ? QPointF(at, hall.top() - offset) : QPointF(hall.left() - offset, at);
        const QString name = inX ? QString::number(++number) : QString(QChar('A' + number++));
        canvas.painter.setPen(QPen(canvas.theme.tint({Ink::Muted}, 0.6), 0.6, Qt::DashDotLine));
        canvas.painter.drawLine(inX ? QLineF(at, hall.top(), at, hall.bottom())
                                    : QLineF(hall.left(), at, hall.right(), at));
        if (at - last < 2 * radius) continue;
        last = at;
        canvas.painter.setPen(QPen(canvas.theme.text, 0.8));
        canvas.painter.setBrush(canvas.theme.background);
        canvas.painter.drawEllipse(bubble, radius, radius);
        canvas.wholeText({bubble - QPointF(radius, radius), QSizeF(2 * radius, 2 * radius)}, name);
    }
}

/// The lines to paint on the floor: the outline of all aisles together.
void paintAisleEdges(Canvas& canvas, const std::vector<QRectF>& aisles) {
    QPainterPath network;
    network.setFillRule(Qt::WindingFill);
    for (const QRectF& aisle : aisles) network.addRect(canvas.view.rect(aisle));
    canvas.painter.strokePath(network.simplified(), canvas.pen({Ink::Warning}, 0.8));
}

void paintOrigin(Canvas& canvas) {
    const double line = canvas.metrics.height();
    const QPointF origin = canvas.view.point({0, 0});
    canvas.painter.setPen(QPen(canvas.theme.text, 1));
    canvas.painter.setBrush(Qt::NoBrush);
    canvas.painter.drawEllipse(origin, 4, 4);
    canvas.text({origin - QPointF(2.6 * line, 1.3 * line), QSizeF(2.4 * line, line)}, Words::tr("0, 0"),
                Qt::AlignRight);
}

/// The jambs of doors and the edges of bays, wherever there is room beside them.
void paintSpans(Canvas& canvas, const Scene& scene) {
    const auto write = [&canvas](QPointF anchor, const QString& words, const QColor& color) {
        for (double distance = 4; distance < 45 && !canvas.label(anchor, words, color, distance);) distance += 6;
    };
    for (const Door& door : scene.floor().doors) {
        const QRectF opening = trueBox(openingOf(door));
        const bool inX = door.facing == Direction::North || door.facing == Direction::South;
        if (door.width > 0)
            write(canvas.view.point(opening.center()), spanText(*scene.hall, opening, inX), canvas.theme.accent);
    }
    for (const Zone& zone : scene.floor().zones) {
        if (zone.type != ZoneType::Bay) continue;
        const QRectF bay = trueBox(zone.trueExtent);
        const QString words =
            QStringLiteral("%1, %2").arg(spanText(*scene.hall, bay, true), spanText(*scene.hall, bay, false));
        const QRectF box = canvas.view.rect(bay);
        bool written = false;
        for (const double y : {box.top(), box.bottom(), box.center().y()}) {
            for (double x = box.right() - canvas.metrics.horizontalAdvance(words) / 2; !written && x >= box.left();
                 x -= 20)
                written = canvas.label({x, y}, words, canvas.theme.good, 2);
        }
    }
}

}  // namespace

Frame DimensionedPlan::frame(const QFontMetricsF& metrics) const {
    const double chains = (hasColumnAxes(scene().floor()) ? 7.2 : 4.6) * metrics.height();
    const QMarginsF doorNames = hallMargins(*scene().hall, metrics);
    return {.bounds = scene().hallBox().adjusted(-1, -1, 1, 1),
            .margins = {chains, chains, doorNames.right() + 6, doorNames.bottom() + 6},
            .greatestUnitHeight = 60};
}

QStringList DimensionedPlan::detailsOf(int cell) const {
    const Hall& hall = *scene().hall;
    const QRectF& box = scene().boxes[cell];
    return {hall.size(box.size()),
            Words::tr("x %1  y %2").arg(numberText(hall.shown(box.x()), 2), numberText(hall.shown(box.y()), 2))};
}

void DimensionedPlan::paintChain(Canvas& canvas, bool inX, const std::set<double>& stops, double offset) const {
    const PainterScope scope(canvas.painter);
    const QPointF corner = canvas.view.point({0, 0});
    const double line = canvas.metrics.height();
    // The left chain is the top one, turned about the hall's corner to be read from the right.
    canvas.painter.translate(corner);
    canvas.painter.rotate(inX ? 0 : -90);
    const auto pixel = [&](double squares) { return (inX ? 1 : -1) * squares * canvas.view.scaleX(); };
    const QPen pen(canvas.theme.text, 0.8);
    const QTransform toPage = QTransform::fromTranslate(corner.x(), corner.y()).rotate(inX ? 0 : -90);
    canvas.reserve(toPage.mapRect(QRectF(0, -offset - 2, pixel(*stops.rbegin()), 4).normalized()));
    std::array<double, 2> written{-HUGE_VAL, -HUGE_VAL};  // how far the figures reach, above the line and below it
    for (auto stop = stops.begin(); stop != stops.end(); ++stop) {
        const double at = pixel(*stop);
        canvas.painter.setPen(QPen(canvas.theme.tint({Ink::Muted}, 0.5), 0.6));
        canvas.painter.drawLine(QLineF(at, -offset - 4, at, -3));
        canvas.painter.setPen(pen);
        canvas.painter.drawLine(QLineF(at - 3, -offset + 3, at + 3, -offset - 3));
        if (stop == stops.begin()) continue;
        const double before = pixel(*std::prev(stop));
        canvas.painter.drawLine(QLineF(before, -offset, at, -offset));
        const double length = *stop - *std::prev(stop);
        const QString figure =
            stops.size() == 2 ? scene().hall->length(length) : numberText(scene().hall->shown(length), 2);
        const double half = canvas.metrics.horizontalAdvance(figure) / 2 + 2;
        const double middle = std::abs(at + before) / 2;
        const std::size_t row = middle - half >= written[0] ? 0 : 1;
        if (middle - half < written.at(row)) continue;
        written.at(row) = middle + half;
        const QRectF box((at + before) / 2 - half, -offset - (row == 0 ? line : 0), 2 * half, line);
        canvas.text(box, figure);
        canvas.reserve(toPage.mapRect(box));
    }
}

void DimensionedPlan::paint(Canvas& canvas) const {
    std::vector<QRectF> aisles;
    for (const Rect& aisle : scene().layout.aisles) aisles.push_back(boxOf(aisle));
    for (const Zone& zone : scene().floor().zones) {
        if (zone.type == ZoneType::Aisle && !zone.implied) aisles.push_back(trueBox(zone.trueExtent));
    }
    for (const bool inX : {true, false}) {
        const std::set<double> whole{0, inX ? scene().hallBox().width() : scene().hallBox().height()};
        std::set<double> stops = whole;
        for (const QRectF& aisle : aisles) {
            if (inX && aisle.height() > aisle.width()) stops.insert({aisle.left(), aisle.right()});
            if (!inX && aisle.height() <= aisle.width()) stops.insert({aisle.top(), aisle.bottom()});
        }
        for (const Point corner : scene().floor().outline) {
            if (scene().floor().outline.size() <= mostCornersDimensioned) stops.insert(inX ? corner.x : corner.y);
        }
        const double line = canvas.metrics.height();
        const bool hasAxes = hasColumnAxes(scene().floor());
        paintChain(canvas, inX, whole, (hasAxes ? 4.9 : 3.4) * line);
        if (hasAxes) {
            std::set<double> axes = columnAxes(scene().floor(), inX);
            axes.insert(whole.begin(), whole.end());
            paintChain(canvas, inX, axes, 3.7 * line);
            paintAxes(canvas, scene(), inX, 6.5 * line);
        }
        if (stops != whole) paintChain(canvas, inX, stops, (hasAxes ? 1.6 : 2.1) * line);
    }
    const std::vector<AisleNote> notes = endsOfAisles(canvas, *scene().hall, aisles);
    for (const AisleNote& note : notes) canvas.reserve(note.box);
    for (const QRectF& aisle : aisles) {
        const QRectF box = canvas.view.rect(aisle);
        for (const double x : {box.left(), box.right()}) canvas.reserve({x - 0.5, box.top(), 1, box.height()});
    }
    paintPlan(canvas, !hasColumnAxes(scene().floor()));
    paintAisleEdges(canvas, aisles);
    paintOrigin(canvas);
    paintSpans(canvas, scene());
    for (const auto& [box, words, level] : notes) {
        const QSizeF room = level ? box.size() : box.size().transposed();
        const PainterScope scope(canvas.painter);
        canvas.painter.translate(box.center());
        canvas.painter.rotate(level ? 0 : -90);
        canvas.wholeText({QPointF(-room.width() / 2, -room.height() / 2), room}, words, canvas.theme.muted);
    }
}

}  // namespace shopwright::ui::floor_ui
