#pragma once

#include <QPolygonF>

namespace shopwright::ui::line_ui {

/// A directed graph laid out from left to right (Sugiyama, Tagawa and Toda 1981), its connected parts packed
/// side by side.
struct Layering {
    std::vector<QPointF> centres;  // by node
    std::vector<QPolygonF> bends;  // by arc: where it passes the layers between its ends
    std::vector<bool> onCycle;     // by arc
};

/// `cell` is the room for one node. The graph may have cycles.
[[nodiscard]] Layering layOutInLayers(int nodes, const std::vector<std::pair<int, int>>& arcs, QSizeF cell);

}  // namespace shopwright::ui::line_ui
