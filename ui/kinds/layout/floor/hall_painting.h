#pragma once

#include "ui/kinds/layout/floor/scene.h"

/// The parts of a plan that no search moves.
namespace shopwright::ui::floor_ui {

[[nodiscard]] QMarginsF rulerMargins(const Floor& floor, const QFontMetricsF& metrics);
void paintRulers(Canvas& canvas, const Floor& floor);
/// The floor, its grid, the background, blocked zones, aisles and the tray.
void paintHall(Canvas& canvas, const Scene& scene);
/// These lie on top of the cells.
void paintColumnsAndDoors(Canvas& canvas, const Scene& scene);
[[nodiscard]] std::vector<LegendEntry> hallLegend(const Floor& floor);

}  // namespace shopwright::ui::floor_ui
