#include "ui/kinds/layout/floor/flow_painting.h"

#include "ui/widgets/plot.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::floor_ui {
namespace {

bool touchesSelection(const Canvas& canvas, const Floor& floor, const Route& route) {
    const auto productSelected = [&](const ProductShare& share) {
        return canvas.isSelected({"product", floor.demand.products[share.product].id});
    };
    return !canvas.selection().empty() && (canvas.isSelected(floor.itemOf(route.flow.from.place)) ||
                                           canvas.isSelected(floor.itemOf(route.flow.to.place)) ||
                                           std::ranges::any_of(route.products, productSelected));
}

bool atRest(const Scene& scene, const std::vector<QRectF>& boxes) {
    constexpr double nearEnough = 2.5;  // squares
    for (std::size_t cell = 0; cell < boxes.size(); ++cell) {
        if ((boxes[cell].center() - scene.boxes[cell].center()).manhattanLength() > nearEnough) return false;
    }
    return !scene.routes.empty();
}

void paintThreads(Canvas& canvas, const Scene& scene, const std::vector<QRectF>& boxes) {
    const layout::Traffic& traffic = scene.floor().demand.stages[scene.stage].traffic;
    const auto isPlaced = [&scene](layout::Terminal end) {
        return scene.floor().isDoor(end.place) || scene.layout[end.place];
    };
    for (const layout::Flow& flow : traffic.flows) {
        if (!isPlaced(flow.from) || !isPlaced(flow.to)) continue;
        // One pixel wide, which is drawn many times faster; the weight shows in the strength.
        canvas.painter.setPen(QPen(translucent(canvas.theme.text, 0.08 + 0.7 * flow.rate / traffic.heaviest), 1));
        canvas.painter.drawLine(canvas.view.point(portPoint(scene, boxes, flow.from)),
                                canvas.view.point(portPoint(scene, boxes, flow.to)));
    }
}

/// So that an aisle can be taken hold of where flows run along it.
std::vector<Item> aisleUnder(const Scene& scene, Point from, Point to) {
    const QPointF middle = (pointAt(from) + pointAt(to)) / 2;
    for (std::size_t aisle = 0; aisle < scene.layout.aisles.size(); ++aisle) {
        if (boxOf(scene.layout.aisles[aisle]).contains(middle)) return {laidAisleItem(aisle)};
    }
    for (const Zone& zone : scene.floor().zones) {
        if (zone.type == ZoneType::Aisle && !zone.implied && boxOf(zone.rect).contains(middle))
            return {{"zone", zone.id}};
    }
    return {};
}

void paintRoute(Canvas& canvas, const Scene& scene, const Route& route, double width, const QColor& color,
                const QString& tip) {
    QLineF longest;
    for (std::size_t index = 1; index < route.points.size(); ++index) {
        const QLineF leg(canvas.view.point(pointAt(route.points[index - 1])),
                         canvas.view.point(pointAt(route.points[index])));
        const QRectF band =
            QRectF(leg.p1(), leg.p2()).normalized().adjusted(-width / 2, -width / 2, width / 2, width / 2);
        if (!band.intersects(canvas.view.area)) continue;
        if (leg.length() > longest.length()) longest = leg;
        if ((leg.dx() == 0 || leg.dy() == 0) && !route.blocked) {
            canvas.painter.fillRect(band & canvas.view.area, color);  // far quicker than a wide pen
            if (!tip.isEmpty())
                canvas.hotspot(
                    {band, aisleUnder(scene, route.points[index - 1], route.points[index]), tip, -1, QString()});
        } else {
            canvas.painter.setPen(QPen(color, width, route.blocked ? Qt::DotLine : Qt::SolidLine, Qt::FlatCap));
            canvas.painter.drawLine(leg);
        }
    }
    const double head = std::max(7.0, 1.25 * width + 5);
    if (longest.length() > 2.5 * head && width > 1.4) canvas.arrowHead(longest.p1(), longest.pointAt(0.6), color, head);
}

QColor heatColor(const Theme& theme, double share) {
    return share < 0.5 ? mix(theme.tint(Ink::series(1)), theme.color(Ink::series(1)), 2 * share)
                       : mix(theme.color(Ink::series(1)), theme.color(Ink::series(9)), 2 * share - 1);
}

}  // namespace

double tripsOf(const Route& route, std::optional<int> product) {
    if (!product) return route.flow.trips;
    double trips = 0;
    for (const ProductShare& share : route.products) trips += share.product == *product ? share.trips : 0;
    return trips;
}

Ink flowInk(std::optional<int> product) {
    return product ? Ink::series(*product) : Ink{Ink::Muted};
}

QString flowName(const Floor& floor, const layout::Flow& flow) {
    return QStringLiteral("%1 → %2").arg(qs(floor.idOf(flow.from.place)), qs(floor.idOf(flow.to.place)));
}

QString flowTip(const Scene& scene, const Route& route) {
    return flowName(scene.floor(), route.flow) + '\n' +
           Words::tr("%1 trips of %2").arg(numberText(route.flow.trips), scene.hall->length(route.length));
}

QPointF portPoint(const Scene& scene, const std::vector<QRectF>& boxes, layout::Terminal terminal) {
    const QPointF settled = pointAt(pointOf(scene.floor(), scene.layout, terminal));
    if (scene.floor().isDoor(terminal.place)) return settled;
    return Viewport{scene.boxes[terminal.place], boxes[terminal.place]}.point(settled);
}

void paintFlows(Canvas& canvas, const Scene& scene, const std::vector<QRectF>& boxes, std::optional<int> product,
                bool overhead) {
    if (!atRest(scene, boxes)) return overhead ? void() : paintThreads(canvas, scene, boxes);
    double heaviest = 0;
    bool fades = false;
    for (const Route& route : scene.routes) {
        heaviest = std::max(heaviest, tripsOf(route, product));
        fades = fades || touchesSelection(canvas, scene.floor(), route);
    }
    const double metre = canvas.view.scaleX() / scene.floor().unit;
    const double widest = std::clamp(std::min(1.4 * metre, 5 + 0.3 * metre), 4.0, 16.0);
    for (const bool inFront : {false, true}) {
        for (const Route& route : scene.routes) {
            const double rate = tripsOf(route, product);
            if (rate <= 0 || route.overhead != overhead ||
                (!fades || touchesSelection(canvas, scene.floor(), route)) != inFront)
                continue;
            // Wide flows are paler and lie below, so that a thin one shows where it shares their aisle.
            QColor color = canvas.theme.tint(fades && !product ? Ink{Ink::Accent} : flowInk(product),
                                             1 - 0.42 * std::sqrt(rate / heaviest));
            if (!inFront) color = canvas.theme.tint({Ink::Muted}, 0.22);
            if (route.blocked) color = scene.live ? canvas.theme.grid : canvas.theme.tint({Ink::Danger}, 0.6);
            paintRoute(canvas, scene, route, route.blocked ? 1 : std::max(1.0, widest * rate / heaviest),
                       overhead ? translucent(color, 0.55) : color,
                       scene.live || overhead ? QString() : flowTip(scene, route));
        }
    }
}

void paintHeat(Canvas& canvas, const Floor& floor, const std::vector<double>& traffic, double busiest) {
    const QRect seen = (canvas.view.world & boxOf({0, 0, floor.width, floor.height})).toAlignedRect();
    const PainterScope scope(canvas.painter);
    canvas.painter.setRenderHint(QPainter::Antialiasing, false);
    for (int y = seen.top(); y <= seen.bottom(); ++y) {
        const double* row = traffic.data() + static_cast<std::ptrdiff_t>(y) * floor.width;
        for (int x = seen.left(), end = x; x <= seen.right(); x = end) {
            while (end <= seen.right() && row[end] == row[x]) ++end;
            if (row[x] <= 0) continue;
            QRectF run = canvas.view.rect(boxOf({x, y, end - x, 1}));
            run.setSize(run.size().expandedTo({1, 1}));
            canvas.painter.fillRect(run, heatColor(canvas.theme, std::min(1.0, row[x] / busiest)));
            canvas.hotspot({run, {}, Words::tr("%1 trips pass here").arg(numberText(row[x]))});
        }
    }
}

std::vector<LegendEntry> heatLegend(double busiest) {
    return {{Words::tr("Few trips"), Ink::series(1), Look::Light},
            {numberText(busiest / 2, busiest < 20 ? 1 : 0), Ink::series(1)},
            {Words::tr("%1 trips or more").arg(numberText(busiest, busiest < 20 ? 1 : 0)), Ink::series(9)}};
}

DrawingPtr intensityChart(const Scene& scene) {
    constexpr std::size_t mostNamed = 8;
    if (scene.routes.empty()) return nullptr;
    std::vector<const Route*> byIntensity;
    for (const Route& route : scene.routes) byIntensity.push_back(&route);
    std::ranges::stable_sort(byIntensity, std::greater(),
                             [](const Route* route) { return route->flow.rate * route->length; });

    using Style = Plot::Series::Style;
    const Floor& floor = scene.floor();
    Plot::Series intense{Words::tr("Most trips times length"), Ink::series(5), Style::Marks};
    Plot::Series others{Words::tr("Other flows"), Ink::series(0), Style::Marks};
    for (const Route* route : byIntensity) {
        const bool named = intense.points.size() < mostNamed;
        (named ? intense : others)
            .points.push_back({.x = scene.hall->shown(route->length),
                               .y = route->flow.trips,
                               .label = named ? flowName(floor, route->flow) : QString(),
                               .tip = flowTip(scene, *route),
                               .items = {floor.itemOf(route->flow.from.place), floor.itemOf(route->flow.to.place)}});
    }
    const Plot::Series origin{.points = {{0}}};
    return std::make_shared<PlotChart>(
        Plot{.xTitle = prefersFeet() ? Words::tr("Length of a trip (ft)") : Words::tr("Length of a trip (m)"),
             .yTitle = Words::tr("Trips"),
             .fromZero = true,
             .series = {origin, others, intense}});
}

}  // namespace shopwright::ui::floor_ui
