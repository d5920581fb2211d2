#include "ui/kinds/line/scene.h"

#include "core/kinds/line/model/json.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::line_ui {

Scene::Scene(const Subject& subject) : Scene(line::studyOf(subject.study), subject) {}

Scene::Scene(line::LineStudy read, const Subject& subject)
    : study(std::move(read)),
      stations(subject.solution.isNull() ? line::Line() : line::readLine(study, subject.solution)),
      timing(line::timingOf(study, stations)),
      places(study.operations.size()) {
    int heads = 0;
    for (int station = 0; station < std::ssize(stations); ++station) {
        firstHeads_.push_back(heads);
        for (int block = 0; block < std::ssize(stations[station]); ++block, ++heads) {
            for (const int operation : stations[station][block].operations) places[operation] = {station, block};
        }
    }
    std::set<Item> faulty;
    for (const Finding& fault : subject.faults) faulty.insert(fault.items.begin(), fault.items.end());
    for (int operation = 0; operation < std::ssize(places); ++operation)
        atFault.push_back(faulty.contains(item(operation)));
}

Ink Scene::inkOf(Place head) const {
    return Ink::series(coloursStations() ? head.station : firstHeads_[head.station] + head.block);
}

Ink Scene::inkOfOperation(int operation) const {
    return places[operation] ? inkOf(*places[operation]) : Ink{Ink::Muted};
}

std::vector<LegendEntry> Scene::legend() const {
    std::vector<LegendEntry> entries;
    if (std::ranges::count(atFault, true) > 0) entries.push_back({Words::tr("At fault"), {Ink::Danger}, Look::Outline});
    for (int station = 0; station < std::ssize(stations); ++station) {
        if (coloursStations()) entries.push_back({Words::tr("Station %1").arg(station + 1), inkOf({station, 0})});
        for (int block = 0; !coloursStations() && block < std::ssize(stations[station]); ++block) {
            entries.push_back({Words::tr("Head %1").arg(nameOf({station, block})), inkOf({station, block})});
        }
    }
    return entries;
}

std::vector<Item> Scene::itemsOf(Place head) const {
    std::vector<Item> items;
    for (const int operation : stations[head.station][head.block].operations) items.push_back(item(operation));
    return items;
}

QString Scene::timeText(double time) const {
    return numberText(time, 3) + ' ' + qs(study.timeUnit);
}

QString Scene::nameOf(Place head) {
    return QStringLiteral("%1.%2").arg(head.station + 1).arg(head.block + 1);
}

QString Scene::typeOf(Place head) const {
    const int type = stations[head.station][head.block].head;
    return study.rules.headTypes.empty() || type < 0 ? QString() : qs(study.rules.headTypes[type]);
}

QString Scene::tipOf(Place head) const {
    const line::BlockTiming& cut = timing.stations[head.station].blocks[head.block];
    const auto name = [this](std::optional<int> operation) { return qs(study.operations[*operation].id); };
    QStringList lines{
        (Words::tr("Head %1").arg(nameOf(head)) + ' ' + typeOf(head)).trimmed() + ": " + timeText(cut.time),
        qs(line::namesOf(study, stations[head.station][head.block].operations))};
    if (cut.strokeBy) {
        lines << Words::tr("Stroke %1 mm, set by %2").arg(numberText(cut.stroke), name(cut.strokeBy))
              << Words::tr("Feed %1 mm/%2, set by %3").arg(numberText(cut.feed), qs(study.timeUnit), name(cut.feedBy));
    }
    if (cut.fixedTimeBy) lines << Words::tr("Time set by %1").arg(name(cut.fixedTimeBy));
    return lines.join('\n');
}

QString Scene::stationTip(int station) const {
    const double time = timing.stations[station].time;
    const double slack = study.rules.cycleTime - (study.rules.mobile() ? timing.cycle : time);
    return Words::tr("Station %1: %2\nSlack: %3").arg(QString::number(station + 1), timeText(time), timeText(slack));
}

QString Scene::operationTip(int operation) const {
    const line::Operation& data = study.operations[operation];
    const std::string& what = data.name.empty() ? data.tool : data.name;
    QStringList lines{what.empty() ? qs(data.id) : qs(data.id) + ": " + qs(what)};
    lines << (data.stroke > 0 ? Words::tr("Stroke %1 mm, feed %2 to %3 mm/%4")
                                    .arg(numberText(data.stroke), numberText(data.feedMin), numberText(data.feedMax),
                                         qs(study.timeUnit))
                              : timeText(data.time));
    if (places[operation]) lines << Words::tr("Head %1").arg(nameOf(*places[operation]));
    return lines.join('\n');
}

bool Scene::isOverloaded(int station) const {
    return !line::keepsCycle(study, study.rules.mobile() ? timing.cycle : timing.stations[station].time);
}

double Scene::chipWidth() const {
    qsizetype longest = 2;
    for (const line::Operation& operation : study.operations) longest = std::max(longest, qs(operation.id).size());
    return std::min(260.0, 8 + 6.6 * static_cast<double>(longest));
}

void Scene::paintChip(Canvas& canvas, const QRectF& box, int operation) const {
    if (!box.intersects(canvas.page)) return;
    const Ink ink = inkOfOperation(operation);
    if (box.height() < 4) {
        canvas.painter.fillRect(box, canvas.theme.color(atFault[operation] ? Ink{Ink::Danger} : ink));
        return canvas.hotspot({box, {item(operation)}, qs(study.operations[operation].id), operation});
    }
    const QColor letters = canvas.shape(box, ink, places[operation] ? Look::Solid : Look::Light, 3);
    const QString name = qs(study.operations[operation].id);
    if (!scaledText(canvas, box.adjusted(1, 0, -1, 0), name, letters) && box.height() >= 0.9 * chipHeight) {
        canvas.text(box.adjusted(2, 0, -2, 0), name, Qt::AlignCenter, letters);
    }
    if (atFault[operation]) {
        canvas.painter.setBrush(Qt::NoBrush);
        canvas.painter.setPen(canvas.pen({Ink::Danger}, 2));
        canvas.painter.drawRoundedRect(box.adjusted(-1.5, -1.5, 1.5, 1.5), 4, 4);
    }
    if (canvas.isSelected(item(operation))) canvas.selectionFrame(box);
    canvas.hotspot({box, {item(operation)}, operationTip(operation), operation});
}

bool scaledText(Canvas& canvas, const QRectF& box, const QString& words, QColor color) {
    // One size for all, so that short names do not look larger than long ones.
    const double height = std::min(box.height(), std::max(9.0, 0.82 * canvas.metrics.height() * canvas.view.scaleY()));
    return canvas.wholeText({box.left(), box.center().y() - height / 2, box.width(), height}, words, color);
}

}  // namespace shopwright::ui::line_ui
