#pragma once

#include "core/kinds/layout/model/cell_outline.h"
#include "ui/widgets/drawing.h"

namespace shopwright::ui::cell_ui {

/// Machines in a cell, in metres.
struct CellScene {
    struct Machine {
        Item item;
        std::optional<QRectF> box;
        std::optional<QRectF> cameFrom;
        QString place;  // for the tip: its site, or its row
        bool pinned = false;
        bool atFault = false;
    };
    struct Site {
        Item item;
        QRectF box;
    };

    std::vector<Machine> machines;
    std::vector<Site> sites;
    std::vector<layout::Flow> flows;
    std::optional<layout::CellOutline> outline;
    bool toScale = true;  // false if the positions only suggest the distances
};

[[nodiscard]] QRectF rectOf(const layout::MachineBox& box);

/// The plan of a cell, with its flows as wide as their trips. A machine's hotspot is tagged with its index.
[[nodiscard]] DrawingPtr cellDrawing(CellScene scene);

}  // namespace shopwright::ui::cell_ui
