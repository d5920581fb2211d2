#include "ui/kinds/layout/floor/plan_drawing.h"

#include "ui/kinds/layout/floor/flow_painting.h"
#include "ui/kinds/layout/floor/hall_painting.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::floor_ui {
namespace {

constexpr double leastPixelsForPorts = 2.2;
constexpr double leastCellPixelsForMachines = 95;

QString cellTip(const Scene& scene, int index) {
    const Cell& cell = scene.floor().cells[index];
    const Hall& hall = *scene.hall;
    QStringList lines{qs(cell.id), qs(hall.study["cells"][index]["name"].text()),
                      QStringLiteral("%1 × %2").arg(hall.metres(cell.w), hall.metres(cell.h))};
    if (const auto& at = scene.layout[index]) {
        lines.append(Words::tr("At %1, %2; turned %3°").arg(hall.metres(at->x), hall.metres(at->y)).arg(at->rotation));
        if (at->mirror) lines.append(Words::tr("Mirrored"));
        if (cell.fixed) lines.append(Words::tr("Pinned"));
    } else {
        lines.append(Words::tr("Not placed yet: drag it into the hall, or press F5"));
    }
    lines.removeAll({});
    return lines.join('\n');
}

/// Turns the words where they would only fit upright.
void writeInCell(Canvas& canvas, const QRectF& box, const QString& words) {
    const QRectF room = box.adjusted(1.5, 1, -1.5, -1);
    const bool tight = canvas.metrics.horizontalAdvance(words) > 1.15 * room.width();
    if (tight && words.contains(' ') && room.height() > 2 * canvas.metrics.height() &&
        room.height() < 1.5 * room.width()) {
        const auto half = words.count(' ') / 2 + 1;
        const QRectF upper(room.left(), room.center().y() - canvas.metrics.height(), room.width(),
                           canvas.metrics.height());
        for (const auto& [line, part] : {std::pair{upper, words.section(' ', 0, half - 1)},
                                         {upper.translated(0, upper.height()), words.section(' ', half)}}) {
            if (!canvas.wholeText(line, part)) canvas.text(line, part);
        }
        return;
    }
    const PainterScope scope(canvas.painter);
    QRectF line = room;
    if (tight && room.height() > 1.15 * room.width()) {
        canvas.painter.translate(room.center());
        canvas.painter.rotate(-90);
        line = {-room.height() / 2, -room.width() / 2, room.height(), room.width()};
    }
    if (!canvas.wholeText(line, words)) canvas.text(line, words);
}

void paintPin(Canvas& canvas, const QRectF& box) {
    if (std::min(box.width(), box.height()) < 14) return;
    const QPointF head = box.topRight() + QPointF(-5.5, 5.5);
    canvas.painter.setPen(QPen(canvas.theme.text, 1.2));
    canvas.painter.setBrush(canvas.theme.text);
    canvas.painter.drawLine(head, head + QPointF(-5, 5));
    canvas.painter.drawEllipse(head, 2.2, 2.2);
}

}  // namespace

PlanDrawing::PlanDrawing(std::shared_ptr<const Scene> scene, FlowView flows, std::vector<QRectF> boxes)
    : scene_(std::move(scene)), flows_(flows), boxes_(std::move(boxes)) {
    if (boxes_.empty()) boxes_ = scene_->boxes;
    if (flows_.mode == FlowView::Mode::Heat) {
        std::vector<Route> routes = scene_->routes;
        for (Route& route : routes) route.flow.rate = rateOf(route, flows_.product);
        traffic_ = trafficMap(scene_->floor(), routes);
        busiest_ = traffic_.empty() ? 0 : std::ranges::max(traffic_);
    } else {
        for (const Route& route : scene_->routes) busiest_ = std::max(busiest_, rateOf(route, flows_.product));
    }
}

Frame PlanDrawing::frame(const QFontMetricsF& metrics) const {
    const QRectF whole = scene_->hallBox() | scene_->tray;
    const double air = std::max(whole.width(), whole.height()) / 45;
    return {.bounds = whole.adjusted(-air, -air, air, air),
            .margins = rulerMargins(scene_->floor(), metrics),
            .greatestUnitHeight = 60};
}

void PlanDrawing::paint(Canvas& canvas) const {
    paintRulers(canvas, scene_->floor());
    const PainterScope scope(canvas.painter, canvas.view.area);
    paintHall(canvas, *scene_);
    if (flows_.mode == FlowView::Mode::Heat) paintHeat(canvas, scene_->floor(), traffic_, busiest_);
    // Vehicles drive between the cells, a gantry above them.
    const bool overhead = scene_->floor().metric != Metric::Routed;
    const auto paintLines = [&] {
        if (flows_.mode == FlowView::Mode::Lines) paintFlows(canvas, *scene_, boxes_, flows_.product);
    };
    if (!overhead) paintLines();
    for (const bool selected : {false, true}) {
        for (int cell = 0; cell < scene_->floor().cellCount(); ++cell) {
            if (canvas.isSelected(scene_->floor().itemOf(cell)) == selected) paintCell(canvas, cell);
        }
    }
    if (overhead) paintLines();
    paintColumnsAndDoors(canvas, *scene_);
    paintMoves(canvas);
    paintBrokenRules(canvas);
}

void PlanDrawing::paintCell(Canvas& canvas, int index) const {
    const Cell& cell = scene_->floor().cells[index];
    const QRectF box = canvas.view.rect(boxes_[index]);
    if (!box.adjusted(-9, -9, 9, 9).intersects(canvas.view.area)) return;
    const Item item = scene_->floor().itemOf(index);
    const bool selected = canvas.isSelected(item);
    const Ink ink = Ink::series(index);
    if (selected && cell.region) {
        canvas.painter.setPen(canvas.pen(ink, 1.4, true));
        canvas.painter.setBrush(translucent(canvas.theme.color(ink), 0.06));
        canvas.painter.drawRect(canvas.view.rect(boxOf(*cell.region)));
    }
    // In a search cells pass through one another, and a traced plan must show through.
    const bool seeThrough = scene_->live || !scene_->hall->background.isEmpty();
    canvas.painter.setBrush(seeThrough ? translucent(canvas.theme.color(ink), 0.33) : canvas.theme.tint(ink, 0.33));
    canvas.painter.setPen(selected ? QPen(canvas.theme.text, 2) : canvas.pen(ink));
    canvas.painter.drawRect(box);
    canvas.reserve(box);
    canvas.hotspot({box, {item}, scene_->live ? qs(cell.id) : cellTip(*scene_, index), index});

    const auto& placement = scene_->layout[index];
    const Json::Array& machines = scene_->hall->study["cells"][index]["inside"].items();
    const bool opened = placement && !machines.empty() && boxes_[index] == scene_->boxes[index] &&
                        std::sqrt(box.width() * box.height()) > leastCellPixelsForMachines;
    for (const Json& machine : opened ? machines : Json::Array()) {
        const Point corner{machine["x"].number(), machine["y"].number()};
        const Point opposite{corner.x + machine["w"].number(), corner.y + machine["h"].number()};
        const QRectF outline = box & canvas.view.rect(QRectF(pointAt(placedPoint(cell, *placement, corner)),
                                                             pointAt(placedPoint(cell, *placement, opposite)))
                                                          .normalized());
        canvas.painter.setPen(canvas.pen(ink));
        canvas.painter.setBrush(canvas.theme.background);
        canvas.painter.drawRect(outline);
        writeInCell(canvas, outline, qs(machine["id"].text()));
    }
    if (opened) {
        canvas.label({box.center().x(), box.top()}, qs(cell.id), {}, 1);
    } else if (!scene_->live || !isCovered(index)) {
        writeInCell(canvas, box, qs(cell.id));
    }
    if (cell.fixed) paintPin(canvas, box);
    if (placement && scene_->floor().measure == Measure::Ports) paintPorts(canvas, index);
}

void PlanDrawing::paintPorts(Canvas& canvas, int index) const {
    if (canvas.view.scaleX() < leastPixelsForPorts) return;
    const Cell& cell = scene_->floor().cells[index];
    const double size = std::clamp(0.95 * canvas.view.scaleX(), 5.0, 10.0);
    for (int port = 0; port < std::ssize(cell.ports); ++port) {
        const QPointF centre = canvas.view.point(portPoint(*scene_, boxes_, {index, port}));
        const QRectF box(centre - QPointF(size, size) / 2, QSizeF(size, size));
        const Ink ink{port > exitPort ? Ink::Muted : Ink::Text};
        canvas.shape(box.adjusted(-0.3, -0.3, 0.3, 0.3), ink, port == entryPort ? Look::Ring : Look::Dot);
        const QString name = port == entryPort  ? Words::tr("Entry")
                             : port == exitPort ? Words::tr("Exit")
                                                : qs(cell.ports[port].id);
        if (!scene_->live)
            canvas.hotspot({box, {scene_->floor().itemOf(index)}, Words::tr("%1 of %2").arg(name, qs(cell.id)), index});
    }
}

bool PlanDrawing::isCovered(int cell) const {
    return std::any_of(boxes_.begin() + cell + 1, boxes_.end(), [own = boxes_[cell]](const QRectF& other) {
        const QRectF shared = own & other;
        return shared.width() > own.width() / 4 && shared.height() > own.height() / 4;
    });
}

bool PlanDrawing::hasMoved(int cell) const {
    return !scene_->before.empty() && scene_->before[cell] && scene_->layout[cell] &&
           scene_->before[cell] != scene_->layout[cell];
}

void PlanDrawing::paintMoves(Canvas& canvas) const {
    constexpr int mostMovesDrawnInFull = 12;
    const Floor& floor = scene_->floor();
    int moves = 0;
    for (int cell = 0; cell < floor.cellCount(); ++cell) moves += hasMoved(cell);
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        if (!hasMoved(cell)) continue;
        const QRectF now = canvas.view.rect(boxes_[cell]);
        canvas.painter.setBrush(Qt::NoBrush);
        canvas.painter.setPen(canvas.pen({Ink::Warning}, 2));
        canvas.painter.drawRect(now);
        if (moves > mostMovesDrawnInFull && !canvas.isSelected(floor.itemOf(cell))) continue;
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
        canvas.painter.setPen(canvas.pen({Ink::Danger}, 1.6));
        canvas.painter.setBrush(translucent(canvas.theme.danger, 0.4));
        canvas.painter.drawRect(box);
        canvas.hotspot({box, rule.finding.items, qs(rule.finding.message)});
    }
}

std::vector<LegendEntry> PlanDrawing::legend() const {
    const Floor& floor = scene_->floor();
    std::vector<LegendEntry> entries;
    if (flows_.mode == FlowView::Mode::Heat) {
        entries = heatLegend(busiest_);
    } else if (flows_.mode == FlowView::Mode::Lines) {
        entries.push_back({busiest_ > 0 && !scene_->live
                               ? Words::tr("Trips, widest %1").arg(numberText(busiest_, busiest_ < 10 ? 1 : 0))
                               : Words::tr("Trips"),
                           flowInk(flows_.product), Look::Line});
    }
    if (floor.measure == Measure::Ports) {
        entries.push_back({Words::tr("Entry"), {Ink::Text}, Look::Ring});
        entries.push_back({Words::tr("Exit"), {Ink::Text}, Look::Dot});
    }
    std::ranges::copy(hallLegend(floor), std::back_inserter(entries));
    if (!scene_->before.empty()) entries.push_back({Words::tr("Moved"), {Ink::Warning}, Look::Outline});
    return entries;
}

}  // namespace shopwright::ui::floor_ui
