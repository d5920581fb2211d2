#pragma once

#include "ui/kinds/layout/floor/scene.h"

namespace shopwright::ui::floor_ui {

/// The route's trips, or one product's part of them.
[[nodiscard]] double tripsOf(const Route& route, std::optional<int> product);
[[nodiscard]] Ink flowInk(std::optional<int> product);
/// `SAW → MILL`
[[nodiscard]] QString flowName(const Floor& floor, const layout::Flow& flow);
[[nodiscard]] QString flowTip(const Scene& scene, const Route& route);

/// A terminal's place while its cell is at `boxes`, on its way to the scene's place.
[[nodiscard]] QPointF portPoint(const Scene& scene, const std::vector<QRectF>& boxes, layout::Terminal terminal);

/// Each flow as wide as its trips, along its route, or straight while its cells are far from rest. When cells,
/// doors or products are selected, the flows of the others fade.
void paintFlows(Canvas& canvas, const Scene& scene, const std::vector<QRectF>& boxes, std::optional<int> product,
                bool overhead);

/// `traffic` has the trips through each square, row by row.
void paintHeat(Canvas& canvas, const Floor& floor, const std::vector<double>& traffic, double busiest);
[[nodiscard]] std::vector<LegendEntry> heatLegend(double busiest);

/// Trips against distance for each flow: what lies far up and to the right is what costs.
[[nodiscard]] DrawingPtr intensityChart(const Scene& scene);

}  // namespace shopwright::ui::floor_ui
