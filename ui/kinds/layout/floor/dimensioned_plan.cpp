#include "ui/kinds/layout/floor/dimensioned_plan.h"

#include "ui/kinds/layout/floor/hall_painting.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::floor_ui {
namespace {

constexpr std::size_t mostCornersDimensioned = 16;  // a curved wall has too many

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
        const QString words = (level ? Words::tr("x %1 to %2") : Words::tr("y %1 to %2"))
                                  .arg(numberText(hall.shown(level ? aisle.left() : aisle.top()), 2),
                                       numberText(hall.shown(level ? aisle.right() : aisle.bottom()), 2));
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

}  // namespace

Frame DimensionedPlan::frame(const QFontMetricsF& metrics) const {
    const double chains = 4.6 * metrics.height();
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
        canvas.reserve(QTransform::fromTranslate(corner.x(), corner.y()).rotate(inX ? 0 : -90).mapRect(box));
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
        paintChain(canvas, inX, whole, 3.4 * canvas.metrics.height());
        if (stops != whole) paintChain(canvas, inX, stops, 2.1 * canvas.metrics.height());
    }
    const std::vector<AisleNote> notes = endsOfAisles(canvas, *scene().hall, aisles);
    for (const AisleNote& note : notes) canvas.reserve(note.box);
    paintPlan(canvas);
    for (const auto& [box, words, level] : notes) {
        const QSizeF room = level ? box.size() : box.size().transposed();
        const PainterScope scope(canvas.painter);
        canvas.painter.translate(box.center());
        canvas.painter.rotate(level ? 0 : -90);
        canvas.wholeText({QPointF(-room.width() / 2, -room.height() / 2), room}, words, canvas.theme.muted);
    }
}

}  // namespace shopwright::ui::floor_ui
