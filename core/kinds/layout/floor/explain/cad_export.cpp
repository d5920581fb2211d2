#include "core/kinds/layout/floor/explain/cad_export.h"

#include <algorithm>
#include <array>

#include "core/kinds/layout/floor/explain/routes.h"
#include "core/kinds/layout/floor/model/polygon.h"

namespace shopwright::layout::floor {

CadPlan cadPlanOf(const Floor& floor, const Layout& layout, const CadFrame& frame) {
    CadPlan plan{.metresPerUnit = frame.metresPerUnit};
    const auto inPlan = [&](Point point) { return frame.toPlan({point.x * floor.unit, point.y * floor.unit}); };
    const auto addLine = [&](const char* layer, const Polygon& points, bool closed) {
        CadOutline& line = plan.outlines.emplace_back(CadOutline{layer, {}, closed});
        for (const Point point : points) line.points.push_back(inPlan(point));
    };
    const auto anticlockwise = [](const Extent& box) {
        const Polygon corners = cornersOf(box);
        return Polygon(corners.rbegin(), corners.rend());
    };
    const auto addBox = [&](const char* layer, const Extent& box, const std::string& name) {
        addLine(layer, anticlockwise(box), true);
        if (name.empty()) return;
        const double metres =
            std::clamp(std::min(0.6 * box.h, box.w / static_cast<double>(name.size())) * floor.unit, 0.3, 1.0);
        plan.labels.push_back({"NAMES", name, inPlan({box.x + box.w / 2, box.y + box.h / 2}),
                               metres / frame.metresPerUnit, frame.degrees});
    };

    addLine("HALL", floor.outline.empty() ? anticlockwise({0, 0, floor.trueSize.w, floor.trueSize.h}) : floor.outline,
            true);
    for (const Zone& zone : floor.zones) {
        if (zone.implied) continue;
        const bool isNamed = zone.type != ZoneType::Column && zone.rect.w * zone.rect.h > 4;
        addBox(std::array{"BLOCKED", "AISLES", "COLUMNS", "BAYS"}.at(static_cast<std::size_t>(zone.type)),
               zone.trueExtent, isNamed ? zone.id : "");
    }
    for (const Rect& aisle : layout.aisles) addBox("AISLES", extentOf(aisle), {});
    for (const Door& door : floor.doors) addBox("DOORS", openingOf(door), door.id);
    for (int index = 0; index < floor.cellCount(); ++index) {
        if (!layout[index]) continue;
        const Cell& cell = floor.cells[index];
        addBox("CELLS", trueExtent(cell, *layout[index]), cell.id);
        for (int port = 0; floor.measure == Measure::Ports && port < (cell.anySide ? 1 : std::ssize(cell.ports));
             ++port) {
            const Square square = portSquare(cell, *layout[index], port);
            addBox("PORTS", extentOf({square.x, square.y, 1, 1}), {});
        }
    }
    for (const Route& route : routesOf(floor, layout)) {
        if (!route.blocked && route.points.size() >= 2) addLine("FLOWS", route.points, false);
    }
    return plan;
}

}  // namespace shopwright::layout::floor
