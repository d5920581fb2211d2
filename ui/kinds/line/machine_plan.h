#pragma once

#include "ui/kinds/line/scene.h"

namespace shopwright::ui::line_ui {

/// Where everything stands in the drawing of a machine. A unit is a pixel at full size.
struct MachinePlan {
    struct Head {
        QRectF card;
        QRectF title;  // empty where each operation has a head of its own
        std::vector<QRectF> chips;
    };
    struct Station {
        QRectF frame;
        QRectF title;
        QPointF part;  // where the part stands while it is cut
        std::vector<Head> heads;
    };

    QRectF bounds;
    std::vector<Station> stations;
    std::vector<QLineF> tracks;  // of a line or a slide, one for each row of stations
    QPointF loading;             // the place where the part is put on
    QPointF tableCentre;         // of a rotary table
    double tableRadius = 0;
};

[[nodiscard]] MachinePlan planMachine(const Scene& scene);

}  // namespace shopwright::ui::line_ui
