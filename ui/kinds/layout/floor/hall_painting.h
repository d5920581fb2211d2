#pragma once

#include "ui/kinds/layout/floor/scene.h"

namespace shopwright::ui::floor_ui {

/// Room for the rulers, and for the names of doors.
[[nodiscard]] QMarginsF hallMargins(const Hall& hall, const QFontMetricsF& metrics);
void paintRulers(Canvas& canvas, const Hall& hall);

/// All that lies under the cells: the floor, the background, aisles, zones, the walls and the tray.
void paintHall(Canvas& canvas, const Scene& scene, bool withGrid);
/// What lies over the cells, but under their names.
void paintColumnsAndDoors(Canvas& canvas, const Scene& scene);
/// The names of doors and bays, and the background's texts, wherever the cells leave room.
void paintHallNames(Canvas& canvas, const Scene& scene);
[[nodiscard]] std::vector<LegendEntry> hallLegend(const Scene& scene);

void paintPin(Canvas& canvas, const QRectF& box);

}  // namespace shopwright::ui::floor_ui
