#include "ui/kinds/layout/floor/scene.h"

#include "core/kinds/layout/floor/model/json.h"
#include "core/kinds/layout/floor/model/layouts.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::floor_ui {
namespace {

constexpr double effortOfQuickRoutes = 3e6;
constexpr double trayScale = 0.75;

/// Sets the unplaced cells on shelves, and returns the room that they take: beside the hall, as windows are wider than
/// high, or below a long one. Its width does not depend on what is left in it, so that the plan holds still.
QRectF fillTray(const Floor& floor, const Layout& layout, std::vector<QRectF>& boxes) {
    const double gap = std::max(floor.width, floor.height) / 70.0;
    const auto sizeOf = [&](const Cell& cell) {
        return QSizeF(std::min(cell.w, floor.width), std::min(cell.h, floor.height)) * trayScale;
    };
    QRectF tray(0, floor.height + 4 * gap, floor.width, 0);
    if (floor.width < 2 * floor.height) {
        double area = 0;
        double widest = floor.width / 3.0;
        for (const Cell& cell : floor.cells) {
            area += (sizeOf(cell).width() + gap) * (sizeOf(cell).height() + gap);
            widest = std::max(widest, sizeOf(cell).width() + 2 * gap);
        }
        tray = QRectF(floor.width + 4 * gap, 0, std::max(widest, 1.7 * area / floor.height), 0);
    }
    QPointF next = tray.topLeft() + QPointF(gap, 3 * gap);
    QRectF taken;
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        if (layout[cell]) continue;
        const QSizeF size = sizeOf(floor.cells[cell]);
        if (!taken.isNull() && next.x() + size.width() + gap > tray.right())
            next = {tray.left() + gap, taken.bottom() + gap};
        taken |= boxes[cell] = {next, size};
        next.rx() += size.width() + gap;
    }
    tray.setBottom(taken.bottom() + gap);
    return taken.isNull() ? QRectF() : tray;
}

/// The baseline's placements of the cells that this hall has too.
Layout baselineLayout(const Floor& floor, const Subject& subject, std::size_t stage) {
    const Floor other = floorOf(subject.baselineStudy);
    if (other.unit != floor.unit) return {};
    const Plan plan = planOf(other, subject.baselineSolution);
    std::map<std::string_view, std::optional<Placement>> byId;
    for (int cell = 0; cell < other.cellCount(); ++cell)
        byId[other.cells[cell].id] = plan[std::min(stage, plan.size() - 1)][cell];
    Layout layout;
    for (const Cell& cell : floor.cells) layout.placements.push_back(byId[cell.id]);
    return layout;
}

}  // namespace

Hall::Hall(const Json& data)
    : study(data), floor(floorOf(data)), details(cellDetailsOf(data, floor)), background(underlayOf(data)) {
    pricesMoves = movesMatter(floor);
    plansMoves = floor.demand.hasPeriods || (pricesMoves && !hasToday(floor));
    const auto isPlaced = [](const Cell& cell) { return cell.at && !cell.fixed; };
    keepsToday = hasToday(floor) || !plansMoves || (floor.inMetres && std::ranges::none_of(floor.cells, isPlaced));
}

double Hall::shown(double squares) const {
    return squares * floor.unit / (prefersFeet() ? metresInFoot : 1);
}

QString Hall::length(double squares) const {
    return (prefersFeet() ? Words::tr("%1 ft") : Words::tr("%1 m")).arg(numberText(shown(squares), 2));
}

QString Hall::size(const QSizeF& squares) const {
    return QStringLiteral("%1 × %2").arg(numberText(shown(squares.width()), 2), length(squares.height()));
}

Sketch sketchOf(const std::shared_ptr<const Hall>& hall, Layout layout, Drawn which) {
    return {std::shared_ptr<const Floor>(hall, &hall->floor), hall->study, std::move(layout), which};
}

Scene::Scene(std::shared_ptr<const Hall> shownHall, const Subject& subject, int shownStage, RouteChoice routing)
    : hall(std::move(shownHall)), live(subject.live) {
    const bool isNearestMiss = subject.solution.isNull() && holdsPlan(subject.account);
    const Json& solution = isNearestMiss ? subject.account : subject.solution;
    const Plan plan = solution.isNull() ? steadyPlan(floor(), presentLayout(floor())) : planOf(floor(), solution);
    const auto start = [this] { return hall->keepsToday ? todayLayout(floor()) : presentLayout(floor()); };
    stage = std::min<std::size_t>(std::max(0, shownStage), plan.size() - 1);
    layout = shownStage == today ? start() : plan[stage];
    if (!subject.baselineSolution.isNull()) {
        before = baselineLayout(floor(), subject, stage);
    } else if ((hall->pricesMoves || hall->plansMoves) && !live && shownStage != today) {
        before = stage == 0 ? start() : plan[stage - 1];
    }
    for (const Finding& fault : subject.solution.isNull() && !isNearestMiss ? subject.faults : std::vector<Finding>()) {
        atFault.insert(fault.items.begin(), fault.items.end());
    }
    for (int cell = 0; cell < floor().cellCount(); ++cell) {
        boxes.push_back(layout[cell] ? trueBox(trueExtent(floor().cells[cell], *layout[cell])) : QRectF());
    }
    tray = fillTray(floor(), layout, boxes);
    const bool isQuick = routing == RouteChoice::Quick && hall->isLarge();
    if (!live || !hall->isLarge()) routes = routesOf(floor(), layout, stage, isQuick ? effortOfQuickRoutes : HUGE_VAL);
    lacksRoutes =
        isQuick && !live && tray.isNull() && routes.size() < floor().demand.stages[stage].traffic.flows.size();
    std::ranges::stable_sort(routes, std::greater(), [](const Route& route) { return route.flow.trips; });
    // The checker has already said whether there is anything to find.
    if (!live && (!subject.faults.empty() || shownStage == today || subject.solution.isNull()))
        broken = surveyLayout(floor(), layout, stage).broken;
}

}  // namespace shopwright::ui::floor_ui
