#include <algorithm>
#include <array>

#include "core/kinds/layout/floor/explain/routes.h"
#include "core/kinds/layout/floor/model/cad.h"

namespace shopwright::layout::floor {

CadPlan cadPlanOf(const Floor& floor, const Layout& layout) {
    CadPlan plan{.metresPerUnit = 1};
    const auto point = [&floor](double x, double y) {
        return CadPoint{x * floor.unit, (floor.height - y) * floor.unit};
    };
    const auto addBox = [&](const char* layer, const Rect& rect, const std::string& name) {
        const int right = rect.x + rect.w;
        const int bottom = rect.y + rect.h;
        plan.outlines.push_back(
            {layer, {point(rect.x, bottom), point(right, bottom), point(right, rect.y), point(rect.x, rect.y)}, true});
        if (name.empty()) return;
        const double squares = std::min({1.2, 0.6 * rect.h, rect.w / static_cast<double>(name.size())});
        plan.labels.push_back(
            {"NAMES", name, point(centreOf(rect).x, centreOf(rect).y), std::max(0.3, squares) * floor.unit});
    };

    addBox("HALL", {0, 0, floor.width, floor.height}, {});
    for (const Zone& zone : floor.zones) {
        addBox(std::array{"BLOCKED", "AISLES", "COLUMNS"}.at(static_cast<std::size_t>(zone.type)), zone.rect,
               zone.rect.w * zone.rect.h > 4 ? zone.id : "");
    }
    for (const Door& door : floor.doors) addBox("DOORS", {door.square.x, door.square.y, 1, 1}, door.id);
    for (int index = 0; index < floor.cellCount(); ++index) {
        if (!layout[index]) continue;
        const Cell& cell = floor.cells[index];
        addBox("CELLS", footprint(cell, *layout[index]), cell.id);
        for (int port = 0; floor.measure == Measure::Ports && port < std::ssize(cell.ports); ++port) {
            const Square square = portSquare(cell, *layout[index], port);
            addBox("PORTS", {square.x, square.y, 1, 1}, {});
        }
    }
    for (const Route& route : routesOf(floor, layout)) {
        if (route.blocked || route.points.size() < 2) continue;
        CadOutline& line = plan.outlines.emplace_back(CadOutline{"FLOWS"});
        for (const Point corner : route.points) line.points.push_back(point(corner.x, corner.y));
    }
    return plan;
}

}  // namespace shopwright::layout::floor
