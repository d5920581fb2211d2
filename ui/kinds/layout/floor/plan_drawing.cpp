#include "ui/kinds/layout/floor/plan_drawing.h"

#include "ui/kinds/layout/floor/box_text.h"
#include "ui/kinds/layout/floor/flow_painting.h"
#include "ui/kinds/layout/floor/hall_painting.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::floor_ui {
namespace {

constexpr double leastPixelsForPorts = 2.2;  // for a metre
constexpr double leastCellPixelsForMachines = 95;

QString cellTip(const Scene& scene, int index) {
    const Cell& cell = scene.floor().cells[index];
    const Hall& hall = *scene.hall;
    QStringList lines{
        qs(cell.id), qs(hall.details[index].description),
        hall.size(scene.layout[index] ? scene.boxes[index].size() : QSizeF(cell.trueSize.w, cell.trueSize.h))};
    if (const auto& at = scene.layout[index]) {
        lines.append(Words::tr("At %1, %2; turned %3°")
                         .arg(hall.length(scene.boxes[index].x()), hall.length(scene.boxes[index].y()))
                         .arg(at->rotation));
        if (at->mirror) lines.append(Words::tr("Mirrored"));
        if (cell.fixed) lines.append(Words::tr("Pinned"));
    } else {
        lines.append(Words::tr("Not placed yet: drag it into the hall, or press F5"));
    }
    lines.removeAll({});
    return lines.join('\n');
}

/// What is left of a cell's box, for its name, once each column and each edge of a bay in it is cut off.
QRectF roomForName(const Scene& scene, QRectF box) {
    constexpr double hair = 0.01;
    std::vector<QRectF> obstacles;
    for (const Zone& zone : scene.floor().zones) {
        const QRectF own = trueBox(zone.trueExtent);
        if (zone.type == ZoneType::Column && box.intersects(own)) obstacles.push_back(own);
        if (zone.type != ZoneType::Bay) continue;
        for (const double y : {own.top(), own.bottom()}) obstacles.emplace_back(own.left(), y, own.width(), hair);
        for (const double x : {own.left(), own.right()}) obstacles.emplace_back(x, own.top(), hair, own.height());
    }
    for (const QRectF& obstacle : obstacles) {
        if (!box.intersects(obstacle)) continue;
        const std::array parts{QRectF(box.topLeft(), QPointF(box.right(), obstacle.top())),
                               QRectF(QPointF(box.left(), obstacle.bottom()), box.bottomRight()),
                               QRectF(box.topLeft(), QPointF(obstacle.left(), box.bottom())),
                               QRectF(QPointF(obstacle.right(), box.top()), box.bottomRight())};
        // Words need width more than height.
        box = std::ranges::max(parts, {}, [](const QRectF& part) {
            return part.isValid() ? part.width() * std::min(part.height(), 0.6 * part.width()) : 0;
        });
    }
    return box;
}

}  // namespace

PlanDrawing::PlanDrawing(std::shared_ptr<const Scene> scene, FlowView flows, std::vector<QRectF> boxes)
    : scene_(std::move(scene)), flows_(flows), boxes_(std::move(boxes)) {
    if (boxes_.empty()) boxes_ = scene_->boxes;
    if (flows_.mode == FlowView::Mode::Heat) {
        std::vector<Route> routes = scene_->routes;
        for (Route& route : routes) route.flow.trips = tripsOf(route, flows_.product);
        traffic_ = trafficMap(scene_->floor(), scene_->layout, routes);
        // The scale depends on the demand alone, so that maps side by side share it.
        std::map<int, double> calls;
        for (const Route& route : routes) {
            for (const int place : {route.flow.from.place, route.flow.to.place})
                busiest_ = std::max(busiest_, calls[place] += route.flow.trips);
        }
    } else {
        for (const Route& route : scene_->routes) busiest_ = std::max(busiest_, tripsOf(route, flows_.product));
    }
    for (int cell = 0; cell < scene_->floor().cellCount(); ++cell) moves_ += hasMoved(cell);
    // Marking nearly every cell says nothing, and a plan without flows is one to build from.
    const bool nearlyAll = !scene_->hall->pricesMoves && 3 * moves_ > 2 * scene_->floor().cellCount();
    if (nearlyAll || flows_.mode == FlowView::Mode::None) moves_ = 0;
}

Frame PlanDrawing::frame(const QFontMetricsF& metrics) const {
    const QRectF whole = scene_->hallBox() | scene_->tray;
    const double air = std::max(whole.width(), whole.height()) / 45;
    return {.bounds = whole.adjusted(-air, -air, air, air),
            .margins = hallMargins(*scene_->hall, metrics),
            .greatestUnitHeight = 60};
}

void PlanDrawing::paint(Canvas& canvas) const {
    paintRulers(canvas, *scene_->hall);
    paintPlan(canvas);
}

void PlanDrawing::paintPlan(Canvas& canvas, bool withGrid) const {
    const Floor& floor = scene_->floor();
    {
        const PainterScope scope(canvas.painter, canvas.view.area);
        paintHall(canvas, *scene_, withGrid);
        if (flows_.mode == FlowView::Mode::Heat) paintHeat(canvas, floor, traffic_, busiest_);
        // Vehicles drive between the cells, a crane above them.
        if (flows_.mode == FlowView::Mode::Lines) paintFlows(canvas, *scene_, boxes_, flows_.product, false);
        for (const bool selected : {false, true}) {
            for (int cell = 0; cell < floor.cellCount(); ++cell) {
                if (canvas.isSelected(floor.itemOf(cell)) == selected) paintCell(canvas, cell);
            }
        }
        if (flows_.mode == FlowView::Mode::Lines) paintFlows(canvas, *scene_, boxes_, flows_.product, true);
        paintColumnsAndDoors(canvas, *scene_);
        paintMoves(canvas);
        paintBrokenRules(canvas);
        for (int cell = 0; cell < floor.cellCount(); ++cell) paintName(canvas, cell);
    }
    paintHallNames(canvas, *scene_);
}

bool PlanDrawing::isOpened(const Canvas& canvas, int cell) const {
    const QRectF box = canvas.view.rect(boxes_[cell]);
    return scene_->layout[cell] && !scene_->hall->details[cell].machines.empty() &&
           boxes_[cell] == scene_->boxes[cell] && std::sqrt(box.width() * box.height()) > leastCellPixelsForMachines;
}

void PlanDrawing::paintCell(Canvas& canvas, int index) const {
    const Cell& cell = scene_->floor().cells[index];
    const QRectF box = canvas.view.rect(boxes_[index]);
    if (box.isNull() || !box.adjusted(-9, -9, 9, 9).intersects(canvas.view.area)) return;
    const Item item = scene_->floor().itemOf(index);
    const bool selected = canvas.isSelected(item);
    const Ink ink = Ink::series(index);
    if (selected && cell.region) {
        canvas.painter.setPen(canvas.pen(ink, 1.4, true));
        canvas.painter.setBrush(translucent(canvas.theme.color(ink), 0.06));
        canvas.painter.drawRect(canvas.view.rect(boxOf(*cell.region)));
    }
    // In a search cells pass through one another, and a picture that is being traced must show through.
    const bool seeThrough = scene_->live || scene_->hall->background.isPicture();
    canvas.painter.setBrush(seeThrough ? translucent(canvas.theme.color(ink), 0.33) : canvas.theme.tint(ink, 0.33));
    canvas.painter.setPen(scene_->atFault.contains(item) ? canvas.pen({Ink::Danger}, 3)
                          : selected                     ? QPen(canvas.theme.text, 2)
                                                         : canvas.pen(ink));
    canvas.painter.drawRect(box);
    canvas.reserve(box);
    canvas.hotspot({box, {item}, scene_->live ? qs(cell.id) : cellTip(*scene_, index), index});

    const auto& placement = scene_->layout[index];
    for (const auto& [name, extent] : scene_->hall->details[index].machines) {
        if (!isOpened(canvas, index)) break;
        const Point corner{extent.x, extent.y};
        const Point opposite{extent.x + extent.w, extent.y + extent.h};
        const QRectF outline = box & canvas.view.rect(QRectF(pointAt(placedPoint(cell, *placement, corner)),
                                                             pointAt(placedPoint(cell, *placement, opposite)))
                                                          .normalized());
        canvas.painter.setPen(canvas.pen(ink));
        canvas.painter.setBrush(canvas.theme.background);
        canvas.painter.drawRect(outline);
        writeInBox(canvas, outline, qs(name));
    }
    if (cell.fixed) paintPin(canvas, box);
    if (placement && scene_->floor().measure == Measure::Ports) paintPorts(canvas, index);
}

void PlanDrawing::paintName(Canvas& canvas, int cell) const {
    const QRectF box = canvas.view.rect(boxes_[cell]);
    if (!box.intersects(canvas.view.area) || (scene_->live && isCovered(cell))) return;
    const QString name = qs(scene_->floor().idOf(cell));
    for (double distance = 1; isCovered(cell) && distance < box.width() + box.height(); distance += 8) {
        if (canvas.label(box.center(), name, {}, distance)) return;
    }
    if (isOpened(canvas, cell) && (canvas.label({box.center().x(), box.top()}, name, {}, 1) ||
                                   canvas.label({box.center().x(), box.bottom()}, name, {}, 1)))
        return;
    const QStringList details = detailsOf(cell);
    bool detailsFit = details.isEmpty();
    const QRectF room = scene_->live ? box : canvas.view.rect(roomForName(*scene_, boxes_[cell]));
    const bool inside = writeInBox(canvas, room, name, details, {}, &detailsFit) ||
                        writeInBox(canvas, box, name, details, {}, &detailsFit);
    if (scene_->live || (inside && detailsFit)) return;
    // What does not fit in the cell goes on the nearest free floor.
    const double nearest = std::min(box.width(), box.height()) / 2 + 1;
    for (double distance = nearest; !details.isEmpty() && distance < nearest + 120; distance += 8) {
        if (canvas.label(box.center(), QStringLiteral("%1: %2").arg(name, details.join(", ")), {}, distance)) return;
    }
    if (!inside && !canvas.label(box.center(), name, {}, nearest)) canvas.text(box, name);
}

void PlanDrawing::paintPorts(Canvas& canvas, int index) const {
    if (canvas.view.scaleX() / scene_->floor().unit < leastPixelsForPorts) return;
    const Cell& cell = scene_->floor().cells[index];
    const double size = std::clamp(0.95 * canvas.view.scaleX(), 5.0, 10.0);
    for (int port = 0; port < (cell.anySide ? 1 : std::ssize(cell.ports)); ++port) {
        const QPointF centre = canvas.view.point(portPoint(*scene_, boxes_, {index, port}));
        const QRectF box(centre - QPointF(size, size) / 2, QSizeF(size, size));
        const Ink ink{port > exitPort ? Ink::Muted : Ink::Text};
        canvas.shape(box.adjusted(-0.3, -0.3, 0.3, 0.3), ink,
                     port == entryPort && !cell.anySide ? Look::Ring : Look::Dot);
        const QString name = cell.anySide        ? Words::tr("Port")
                             : port == entryPort ? Words::tr("Entry")
                             : port == exitPort  ? Words::tr("Exit")
                                                 : qs(cell.ports[port].id);
        if (!scene_->live)
            canvas.hotspot(
                {box, {scene_->floor().itemOf(index)}, Words::tr("%1 of %2").arg(name, qs(cell.id)), index, QString()});
    }
}

bool PlanDrawing::isCovered(int cell) const {
    return std::any_of(boxes_.begin() + cell + 1, boxes_.end(), [own = boxes_[cell]](const QRectF& other) {
        const QRectF shared = own & other;
        return shared.width() > own.width() / 4 && shared.height() > own.height() / 4;
    });
}

bool PlanDrawing::hasMoved(int cell) const {
    return !scene_->before.placements.empty() && scene_->before[cell] && scene_->layout[cell] &&
           !staysAt(*scene_->before[cell], *scene_->layout[cell]);
}

void PlanDrawing::paintMoves(Canvas& canvas) const {
    constexpr int mostMovesDrawnInFull = 12;
    const Floor& floor = scene_->floor();
    for (int cell = 0; cell < floor.cellCount() && moves_ > 0; ++cell) {
        if (!hasMoved(cell)) continue;
        const QRectF now = canvas.view.rect(boxes_[cell]);
        canvas.painter.setBrush(Qt::NoBrush);
        canvas.painter.setPen(canvas.pen({Ink::Warning}, 2));
        canvas.painter.drawRect(now);
        if (moves_ > mostMovesDrawnInFull && !canvas.isSelected(floor.itemOf(cell))) continue;
        const QRectF was = canvas.view.rect(boxOf(footprint(floor.cells[cell], *scene_->before[cell])));
        canvas.painter.setPen(canvas.pen({Ink::Warning}, 1, true));
        canvas.painter.drawRect(was);
        QLineF way(was.center(), now.center());
        if (way.length() < 22) continue;
        way.setLength(way.length() - 10);  // stops short of the name
        canvas.arrow(way.p1(), way.p2(), canvas.pen({Ink::Warning}, 1.5));
    }
}

void PlanDrawing::paintBrokenRules(Canvas& canvas) const {
    for (const BrokenRule& rule : scene_->broken) {
        if (!rule.where) continue;
        const QRectF box = canvas.view.rect(boxOf(*rule.where));
        const QPen pen = canvas.pen({Ink::Danger}, 1.6);
        if (rule.between) {
            const QPointF first = canvas.view.rect(boxOf(rule.between->first)).center();
            const QPointF second = canvas.view.rect(boxOf(rule.between->second)).center();
            QLineF span(first, second);
            span = {span.pointAt(0.12), span.pointAt(0.88)};  // clear of the names
            canvas.arrow(span.center(), span.p1(), pen);
            canvas.arrow(span.center(), span.p2(), pen);
            const QRectF middle(span.center() - QPointF(8, 8), QSizeF(16, 16));
            canvas.hotspot({middle, rule.finding.items, qs(rule.finding.message), -1, QString()});
            continue;
        }
        canvas.painter.setPen(pen);
        canvas.painter.setBrush(translucent(canvas.theme.danger, 0.4));
        canvas.painter.drawRect(box);
        canvas.hotspot({box, rule.finding.items, qs(rule.finding.message), -1, QString()});
    }
}

std::vector<LegendEntry> PlanDrawing::legend() const {
    const Floor& floor = scene_->floor();
    std::vector<LegendEntry> entries;
    if (flows_.mode == FlowView::Mode::Heat) {
        entries = heatLegend(busiest_);
    } else if (flows_.mode == FlowView::Mode::Lines) {
        entries.push_back(
            {busiest_ > 0 && !scene_->live
                 ? Words::tr("Trips (the widest line: %1)").arg(numberText(busiest_, busiest_ < 10 ? 1 : 0))
                 : Words::tr("Trips"),
             flowInk(flows_.product), Look::Line});
        if (scene_->lacksRoutes)
            entries.back().label += Words::tr(" (%1 of the flows; Traffic has all)").arg(scene_->routes.size());
    }
    if (std::ranges::any_of(floor.cells, &Cell::anySide))
        entries.push_back({Words::tr("Served here"), {Ink::Text}, Look::Dot});
    if (floor.measure == Measure::Ports && !std::ranges::all_of(floor.cells, &Cell::anySide)) {
        entries.push_back({Words::tr("Entry"), {Ink::Text}, Look::Ring});
        entries.push_back({Words::tr("Exit"), {Ink::Text}, Look::Dot});
    }
    std::ranges::copy(hallLegend(*scene_), std::back_inserter(entries));
    if (moves_ > 0) entries.push_back({Words::tr("Moved"), {Ink::Warning}, Look::Outline});
    return entries;
}

}  // namespace shopwright::ui::floor_ui
