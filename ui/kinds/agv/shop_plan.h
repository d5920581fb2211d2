#pragma once

#include <QPolygonF>

#include "core/kinds/agv/model/floor_plan.h"
#include "ui/kinds/agv/shop_run.h"

namespace shopwright::ui::agv_ui {

/// Where things are: the floor plan that the study holds, or else a plain diagram.
class ShopPlan {
public:
    struct Area {
        QRectF box;
        QString name;
        bool isAisle = false;
    };

    ShopPlan(const Json& study, const agv::Shop& shop);

    QRectF bounds;
    bool isFloor = false;
    std::vector<QRectF> stations;
    std::vector<Area> otherAreas;

    /// Along the aisles where the study has that way, otherwise straight.
    [[nodiscard]] QPolygonF way(int from, int to, bool loaded) const;
    /// Where a vehicle stands before its first trip.
    [[nodiscard]] QPointF parkingAt(int station) const;

private:
    bool readFloor(agv::FloorPlan floor);
    void layOutDiagram(const std::vector<agv::FloorPlan::Point>& own);

    std::vector<std::string> ids_;
    decltype(agv::FloorPlan::ways) ways_;
    std::vector<QPointF> stops_;  // beside each station
};

/// The point at this share of the way's length.
[[nodiscard]] QPointF pointAlong(const QPolygonF& way, double share);

}  // namespace shopwright::ui::agv_ui
