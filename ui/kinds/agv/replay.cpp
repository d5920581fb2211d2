#include "ui/kinds/agv/replay.h"

#include <QPainterPath>
#include <map>

#include "ui/kinds/agv/shop_plan.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::agv_ui {
namespace {

int countAt(const agv::Level& level, double time) {
    const auto after =
        std::ranges::upper_bound(level, time, {}, [](const auto& each) { return static_cast<double>(each.first); });
    return after == level.begin() ? 0 : std::prev(after)->second;
}

/// Where the line from the middle of the box towards a point leaves it.
QPointF edgeTowards(const QRectF& box, QPointF point) {
    const QPointF heading = point - box.center();
    return box.center() +
           heading / std::max({1.0, 2 * std::abs(heading.x()) / box.width(), 2 * std::abs(heading.y()) / box.height()});
}

class Replay final : public Drawing {
public:
    explicit Replay(const Subject& subject)
        : run_(subject),
          shop_(run_.shop),
          plan_(subject.study, shop_),
          tripsOf_(shop_.vehicles.size()),
          operationsOf_(shop_.stations.size()) {
        for (const agv::Trip& trip : run_.schedule.trips) tripsOf_[trip.vehicle].push_back(trip);
        for (auto& trips : tripsOf_) std::ranges::sort(trips, {}, &agv::Trip::pickup);
        for (const agv::Operation& operation : run_.schedule.operations)
            operationsOf_[operation.station].push_back(operation);
        for (auto& operations : operationsOf_) std::ranges::sort(operations, {}, &agv::Operation::start);
        std::set<std::pair<int, int>> legs;
        for (const agv::JobType& type : shop_.types) {
            for (int step = 0; step < shop_.legCount(type); ++step)
                legs.emplace(shop_.origin(type, step), shop_.destination(type, step));
        }
        for (const auto& [from, to] : legs) ways_.push_back(plan_.way(from, to, true));
    }

    [[nodiscard]] Frame frame(const QFontMetricsF&) const override {
        return {.bounds = plan_.bounds, .margins = {16, 16, 16, 16}};
    }
    [[nodiscard]] double duration() const override { return static_cast<double>(run_.schedule.makespan); }
    [[nodiscard]] double secondsPerUnit() const override { return run_.secondsPerUnit(); }

    [[nodiscard]] std::vector<LegendEntry> legend() const override {
        std::vector<LegendEntry> entries = run_.typeLegend();
        entries.push_back({Words::tr("Jobs before (left) and after (right)"), {Ink::Text}, Look::Dot});
        if (run_.deadlock) entries.push_back({Words::tr("Waits for"), {Ink::Danger}, Look::Line});
        return entries;
    }

    void paint(Canvas& canvas) const override {
        const double time = canvas.time.value_or(run_.deadlock ? duration() : 0);
        paintFloor(canvas);
        std::map<Item, QRectF> boxes;
        std::vector<Item> unnamed;
        for (int station = 0; station < shop_.stationCount(); ++station)
            boxes[shop_.stationItem(station)] = paintStation(canvas, station, time, unnamed);
        std::vector<QRectF> parked;
        for (int vehicle = 0; vehicle < shop_.vehicleCount(); ++vehicle)
            parked.push_back(boxes[shop_.vehicleItem(vehicle)] = paintVehicle(canvas, vehicle, time, parked));
        // Names avoid vehicles that stand still, but do not jump about for those that pass.
        for (const QRectF& box : canvas.time ? std::vector<QRectF>() : parked) canvas.reserve(box);
        for (const Item& item : unnamed) {
            for (const double distance : {3.0, 20.0}) {
                if (canvas.label(boxes[item].center(), qs(item.id), {}, distance + boxes[item].height() / 2)) break;
            }
        }
        if (!run_.deadlock || time < duration()) return;
        for (const agv::Deadlock::Wait& wait : run_.deadlock->waits)
            paintWait(canvas, wait, boxes[wait.waiter], boxes[wait.awaited]);
    }

private:
    /// Bowed to one side, so that two that wait for each other both show, however close they are.
    static void paintWait(Canvas& canvas, const agv::Deadlock::Wait& wait, const QRectF& from, const QRectF& to) {
        const QLineF direct(from.center(), to.center());
        if (direct.length() < 1) return;
        const QLineF side = direct.normalVector().unitVector();
        const QPointF bend =
            direct.center() + std::max(50.0, 130 - direct.length() / 2) * QPointF(side.dx(), side.dy());
        const QPointF tip = edgeTowards(to, bend);
        QPainterPath bow(edgeTowards(from, bend));
        bow.quadTo(bend, tip);
        canvas.painter.strokePath(bow, canvas.pen({Ink::Danger}, 2));
        canvas.arrowHead(bend, tip, canvas.theme.danger, 10);
        canvas.hotspot({QRectF(bow.pointAtPercent(0.5) - QPointF(9, 9), QSizeF(18, 18)),
                        {wait.waiter},
                        qs(wait.reason),
                        -1,
                        QString()});
    }

    void paintFloor(Canvas& canvas) const {
        QPainter& painter = canvas.painter;
        if (plan_.isFloor) canvas.shape(canvas.view.rect(plan_.bounds), {Ink::Muted}, Look::Outline, 0);
        for (const ShopPlan::Area& area : plan_.otherAreas) {
            const QRectF box = canvas.view.rect(area.box);
            painter.fillRect(box, area.isAisle ? canvas.theme.tint({Ink::Good}, 0.1) : canvas.theme.grid);
            if (!area.isAisle) canvas.wholeText(box, area.name, canvas.theme.muted);
        }
        painter.setPen(QPen(canvas.theme.tint({Ink::Muted}, 0.4), 1.5));
        for (const QPolygonF& way : ways_) paintWay(canvas, way);
    }

    static void paintWay(Canvas& canvas, QPolygonF way) {
        for (QPointF& point : way) point = canvas.view.point(point);
        canvas.painter.drawPolyline(way);
    }

    QRectF paintStation(Canvas& canvas, int station, double time, std::vector<Item>& unnamed) const {
        const Item item = shop_.stationItem(station);
        const QRectF box = canvas.view.rect(plan_.stations[station]);
        const auto& operations = operationsOf_[station];
        const auto next = std::ranges::upper_bound(
            operations, time, {}, [](const agv::Operation& each) { return static_cast<double>(each.start); });
        const agv::Operation* present = next == operations.begin() ? nullptr : &*std::prev(next);
        if (present && time >= static_cast<double>(present->end + present->blocked)) present = nullptr;
        const bool blocked = present && time >= static_cast<double>(present->end);
        const Ink idleInk{shop_.isMachine(station) ? Ink::Muted : Ink::Good};
        const QColor words =
            canvas.shape(box, present ? run_.inkOf(present->job) : idleInk, present ? Look::Solid : Look::Light);
        if (blocked) canvas.shape(box.adjusted(-2, -2, 2, 2), {Ink::Danger}, Look::Outline);
        if (canvas.isSelected(item) || (present && canvas.isSelected(shop_.jobItem(present->job))))
            canvas.selectionFrame(box);
        // A door's name may lie on the cell beside it, but not on that cell's own name.
        const bool named = canvas.wholeText(box, qs(item.id), words);
        canvas.reserve(named ? canvas.labels().back().area : box);
        if (!named) unnamed.push_back(item);

        QString tip = qs(item.id);
        if (present)
            tip += '\n' + (blocked ? Words::tr("Blocked by %1") : Words::tr("Working on %1"))
                              .arg(qs(shop_.jobName(present->job)));
        const int before = countAt(run_.usage.machines[station].input, time);
        const int after = countAt(run_.usage.machines[station].output, time);
        if (shop_.isMachine(station))
            tip += '\n' + Words::tr("Jobs before it: %1, after it: %2").arg(before).arg(after);
        canvas.hotspot({box, {item}, tip});
        const double pitch = std::clamp(box.height() / 5, 3.0, 9.0);
        const int most = static_cast<int>(box.width() / 2 / pitch);
        canvas.painter.setPen(Qt::NoPen);
        canvas.painter.setBrush(words);
        for (int index = 0; index < std::min(before, most); ++index)
            canvas.painter.drawEllipse(box.bottomLeft() + pitch * QPointF(index + 0.8, -0.7), 0.36 * pitch,
                                       0.36 * pitch);
        for (int index = 0; index < std::min(after, most); ++index)
            canvas.painter.drawEllipse(box.bottomRight() - pitch * QPointF(index + 0.8, 0.7), 0.36 * pitch,
                                       0.36 * pitch);
        return box;
    }

    struct Whereabouts {
        QPointF point;
        QPolygonF way;  // the one that it is on
        std::optional<int> load;
    };

    [[nodiscard]] Whereabouts whereaboutsOf(int vehicle, double time) const {
        const auto& trips = tripsOf_[vehicle];
        const auto trip = std::ranges::upper_bound(
            trips, time, {}, [](const agv::Trip& each) { return static_cast<double>(each.drop); });
        const agv::Trip* last = trip == trips.begin() ? nullptr : &*std::prev(trip);
        const int place = last ? last->to : shop_.vehicles[vehicle].start;
        const auto since = [time](agv::Time date) { return time - static_cast<double>(date); };
        if (trip == trips.end() || since(trip->depart) < 0)
            return {last ? plan_.way(last->from, last->to, true).back() : plan_.parkingAt(place)};
        const bool loaded = since(trip->pickup) >= 0;
        const QPolygonF way = loaded ? plan_.way(trip->from, trip->to, true) : plan_.way(place, trip->from, false);
        const agv::Time drive = loaded ? shop_.loaded(trip->from, trip->to) : shop_.empty(place, trip->from);
        const double driven = since(loaded ? trip->pickup + shop_.loadTime : trip->depart);
        return {pointAlong(way, drive == 0 ? 1 : driven / static_cast<double>(drive)), way,
                loaded ? std::optional(trip->job) : std::nullopt};
    }

    QRectF paintVehicle(Canvas& canvas, int vehicle, double time, const std::vector<QRectF>& others) const {
        const Item item = shop_.vehicleItem(vehicle);
        const auto [point, way, load] = whereaboutsOf(vehicle, time);
        const Ink ink = load ? run_.inkOf(*load) : Ink{Ink::Muted};
        canvas.painter.setPen(canvas.pen(ink, 2.5, !load));
        paintWay(canvas, way);
        QRectF box(0, 0, canvas.metrics.horizontalAdvance(qs(item.id)) + 8, canvas.metrics.height());
        box.moveCenter(canvas.view.point(point));
        for (const QRectF& other : others) {
            if (other.intersects(box)) box.moveBottom(other.top() - 1);
        }
        const QColor words = canvas.shape(box, ink, load ? Look::Solid : Look::Light, 6);
        canvas.shape(box, {Ink::Text}, Look::Outline, 6);
        canvas.text(box, qs(item.id), Qt::AlignCenter, words);
        if (canvas.isSelected(item) || (load && canvas.isSelected(shop_.jobItem(*load)))) canvas.selectionFrame(box);
        canvas.hotspot({box,
                        {item},
                        load ? Words::tr("%1 with %2").arg(qs(item.id), qs(shop_.jobName(*load)))
                             : Words::tr("%1, empty").arg(qs(item.id))});
        return box;
    }

    ShopRun run_;
    const agv::Shop& shop_;
    ShopPlan plan_;
    std::vector<std::vector<agv::Trip>> tripsOf_;
    std::vector<std::vector<agv::Operation>> operationsOf_;
    std::vector<QPolygonF> ways_;  // of the routes' legs
};

}  // namespace

DrawingPtr drawReplay(const Subject& subject) {
    return std::make_shared<Replay>(subject);
}

}  // namespace shopwright::ui::agv_ui
