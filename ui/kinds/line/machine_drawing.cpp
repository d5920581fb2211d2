#include "ui/kinds/line/machine_drawing.h"

#include <QPainterPath>

#include "ui/widgets/text.h"

namespace shopwright::ui::line_ui {
namespace {

QRectF boxAround(const Canvas& canvas, QPointF centre, double width, double height) {
    return canvas.view.rect({centre - QPointF(width / 2, height / 2), QSizeF(width, height)});
}

void paintWorkpiece(Canvas& canvas, QPointF at, const QString& number, bool present) {
    const QRectF box = boxAround(canvas, at, 24, 17);
    canvas.painter.setPen(canvas.pen({Ink::Muted}, 1, !present));
    canvas.painter.setBrush(present ? canvas.theme.tint({Ink::Muted}, 0.55) : canvas.theme.background);
    canvas.painter.drawRoundedRect(box, 2, 2);
    scaledText(canvas, box, number);
}

/// The first of the texts that fits.
void writeFitting(Canvas& canvas, const QRectF& box, const QStringList& texts, const QColor& color = {}) {
    for (const QString& text : texts) {
        const double width = canvas.metrics.horizontalAdvance(text) * std::clamp(canvas.view.scaleY(), 0.7, 0.85);
        if ((width <= box.width() || &text == &texts.back()) && scaledText(canvas, box, text, color)) return;
    }
}

}  // namespace

Frame MachineDrawing::frame(const QFontMetricsF& /*metrics*/) const {
    return {.bounds = plan_.bounds, .greatestUnitHeight = 1.35};
}

std::vector<LegendEntry> MachineDrawing::legend() const {
    // The heads carry their own names, so their colours need no entries.
    std::vector<LegendEntry> entries{{Words::tr("Part"), {Ink::Muted}, Look::Light},
                                     {Words::tr("Slowest station"), {Ink::Accent}, Look::Outline}};
    if (std::ranges::count(scene_.atFault, true) > 0 || scene_.isOverloaded(scene_.timing.slowestStation)) {
        entries.push_back({Words::tr("Breaks a rule"), {Ink::Danger}, Look::Outline});
    }
    return entries;
}

void MachineDrawing::paint(Canvas& canvas) const {
    if (plan_.tracks.empty()) paintRotaryTable(canvas);
    std::vector<int> inSight;
    for (int station = 0; station < std::ssize(plan_.stations); ++station) {
        if (canvas.view.rect(plan_.stations[station].frame).intersects(canvas.page)) inSight.push_back(station);
    }
    for (const int station : inSight) paintStation(canvas, station);
    paintTracks(canvas);
    for (const int station : inSight) {
        for (int block = 0; block < std::ssize(plan_.stations[station].heads); ++block)
            paintHead(canvas, {station, block});
    }
    const bool mobile = scene_.study.rules.mobile();
    for (int station = 0; station < std::ssize(plan_.stations); ++station) {
        paintWorkpiece(canvas, plan_.stations[station].part, QString::number(station + 1), !mobile);
    }
    if (mobile) canvas.shape(boxAround(canvas, plan_.loading, 36, 27), {Ink::Text}, Look::Outline);
    paintWorkpiece(canvas, plan_.loading, plan_.tracks.empty() ? QStringLiteral("0") : QString(), true);
    const QRectF caption = boxAround(canvas, plan_.loading + QPointF(0, plan_.tracks.empty() ? 30 : -24),
                                     plan_.tracks.empty() ? 120 : 44, 18);
    scaledText(canvas, caption,
               plan_.tracks.empty() ? Words::tr("Load and unload") : (mobile ? Words::tr("Table") : Words::tr("Load")),
               canvas.theme.muted);
}

void MachineDrawing::paintStation(Canvas& canvas, int index) const {
    const MachinePlan::Station& station = plan_.stations[index];
    const QRectF frame = canvas.view.rect(station.frame);
    const bool marked = scene_.isOverloaded(index) || index == scene_.timing.slowestStation;
    const Ink ink{scene_.isOverloaded(index) ? Ink::Danger : Ink::Accent};
    canvas.painter.setPen(marked ? canvas.pen(ink, 1.8) : QPen(mix(canvas.theme.grid, canvas.theme.muted, 0.4), 1));
    canvas.painter.setBrush(canvas.theme.panel);
    canvas.painter.drawRoundedRect(frame, 5, 5);
    const QString number = QString::number(index + 1);
    const QString time = scene_.timeText(scene_.timing.stations[index].time);
    writeFitting(canvas, canvas.view.rect(station.title),
                 {Words::tr("Station %1 · %2").arg(number, time), Words::tr("St. %1 · %2").arg(number, time),
                  Words::tr("St. %1").arg(number)});
    canvas.hotspot({.area = frame, .tip = scene_.stationTip(index), .name = number});
}

void MachineDrawing::paintHead(Canvas& canvas, Scene::Place place) const {
    const MachinePlan::Head& head = plan_.stations[place.station].heads[place.block];
    const line::Block& block = scene_.stations[place.station][place.block];
    if (!head.title.isEmpty()) {
        const QRectF card = canvas.view.rect(head.card);
        canvas.painter.setPen(canvas.pen(scene_.inkOf(place)));
        canvas.painter.setBrush(canvas.theme.tint(scene_.inkOf(place), 0.16));
        canvas.painter.drawRoundedRect(card, 4, 4);
        QString name = (Scene::nameOf(place) + ' ' + scene_.typeOf(place)).trimmed();
        if (scene_.study.rules.activation == line::Activation::Mixed)
            name = Words::tr("%1, step %2").arg(name).arg(block.step);
        const QString time = scene_.timeText(scene_.timing.stations[place.station].blocks[place.block].time);
        writeFitting(canvas, canvas.view.rect(head.title),
                     {name + QStringLiteral(" · ") + time, name, Scene::nameOf(place)});
        canvas.hotspot({.area = card, .tip = scene_.tipOf(place), .name = Scene::nameOf(place)});
    }
    for (std::size_t index = 0; index < head.chips.size(); ++index) {
        scene_.paintChip(canvas, canvas.view.rect(head.chips[index]), block.operations[index]);
    }
}

void MachineDrawing::paintTracks(Canvas& canvas) const {
    const double scale = std::min(1.0, canvas.view.scaleX());
    for (const QLineF& track : plan_.tracks) {
        const QPointF start = canvas.view.point(track.p1());
        const QPointF end = canvas.view.point(track.p2());
        if (!scene_.study.rules.mobile()) {
            canvas.arrow(start, end, canvas.pen({Ink::Muted}, 2.5 * scale));
            continue;
        }
        canvas.painter.setPen(canvas.pen({Ink::Muted}, 2 * scale));
        for (const double rail : {-5.0, 5.0}) {
            const QPointF across(0, rail * canvas.view.scaleY());
            canvas.painter.drawLine(start + across, end + across);
        }
    }
}

void MachineDrawing::paintRotaryTable(Canvas& canvas) const {
    const QRectF table = boxAround(canvas, plan_.tableCentre, 2 * plan_.tableRadius, 2 * plan_.tableRadius);
    canvas.painter.setPen(canvas.pen({Ink::Muted}, 1.5));
    canvas.painter.setBrush(canvas.theme.panel);
    canvas.painter.drawEllipse(table);
    for (const MachinePlan::Station& station : plan_.stations) {
        canvas.painter.drawLine(canvas.view.point(station.part), canvas.view.point(station.frame.center()));
    }
    const QRectF hub = boxAround(canvas, plan_.tableCentre, 0.55 * plan_.tableRadius, 0.55 * plan_.tableRadius);
    QPainterPath turn;
    turn.arcMoveTo(hub, 240);
    turn.arcTo(hub, 240, -285);
    canvas.painter.strokePath(turn, canvas.pen({Ink::Muted}, 1.5));
    const QPointF onward = QLineF(turn.pointAtPercent(0.97), turn.currentPosition())
                               .unitVector()
                               .translated(-turn.pointAtPercent(0.97))
                               .p2();
    canvas.arrowHead(turn.currentPosition(), turn.currentPosition() + 6 * onward, canvas.theme.muted, 8);
}

std::optional<line::Destination> MachineDrawing::destinationAt(QPointF at) const {
    for (int station = 0; station < std::ssize(plan_.stations); ++station) {
        const std::vector<MachinePlan::Head>& heads = plan_.stations[station].heads;
        for (int block = 0; !scene_.coloursStations() && block < std::ssize(heads); ++block) {
            if (heads[block].card.contains(at)) return line::Destination{station, block};
        }
        if (plan_.stations[station].frame.contains(at)) return line::Destination{station};
    }
    return std::nullopt;
}

QRectF MachineDrawing::areaOf(const line::Destination& destination) const {
    const MachinePlan::Station& station = plan_.stations.at(destination.station.value());
    return destination.block ? station.heads.at(*destination.block).card : station.frame;
}

}  // namespace shopwright::ui::line_ui
