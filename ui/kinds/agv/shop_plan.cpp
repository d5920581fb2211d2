#include "ui/kinds/agv/shop_plan.h"

#include <QLineF>
#include <numbers>

#include "ui/widgets/text.h"

namespace shopwright::ui::agv_ui {

ShopPlan::ShopPlan(const Json& study, const agv::Shop& shop) {
    for (const agv::Station& station : shop.stations) ids_.push_back(station.id);
    isFloor = readFloor(agv::floorPlanOf(study));
    if (!isFloor) layOutDiagram(agv::stationPointsOf(study));
}

bool ShopPlan::readFloor(agv::FloorPlan floor) {
    bounds = {0, 0, floor.width, floor.height};
    stations.assign(ids_.size(), {});
    for (const agv::FloorPlan::Area& area : floor.areas) {
        const QRectF box(area.x, area.y, area.w, area.h);
        if (const auto station = std::ranges::find(ids_, area.station); station != ids_.end()) {
            stations[station - ids_.begin()] = box;
        } else {
            otherAreas.push_back({box, qs(area.name), area.isAisle});
        }
    }
    if (bounds.isEmpty() || std::ranges::any_of(stations, &QRectF::isEmpty)) return false;
    ways_ = std::move(floor.ways);
    for (const QRectF& box : stations) stops_.push_back(box.center());
    return true;
}

/// At the stations' own coordinates if all have some, otherwise around a ring.
void ShopPlan::layOutDiagram(const std::vector<agv::FloorPlan::Point>& own) {
    otherAreas.clear();
    QPolygonF centres;
    for (std::size_t index = 0; index < ids_.size(); ++index) {
        const double angle = 2 * std::numbers::pi * static_cast<double>(index) / static_cast<double>(ids_.size());
        centres << (!own.empty() ? QPointF(own[index].x, own[index].y)
                                 : QPointF(-1.5 * std::cos(angle), -std::sin(angle)));
    }
    const QRectF spread = centres.boundingRect();
    double width = std::max({spread.width(), spread.height(), 1e-3}) / 4;
    for (const QPointF& one : centres) {
        for (const QPointF& other : centres) {
            const double apart = std::max(std::abs(one.x() - other.x()), std::abs(one.y() - other.y()) / 0.6);
            if (apart > 0) width = std::min(width, 0.8 * apart);
        }
    }
    const QPointF corner(width / 2, 0.3 * width);
    bounds = {};
    for (std::size_t index = 0; index < ids_.size(); ++index) {
        const QPointF centre = centres[static_cast<qsizetype>(index)];
        bounds |= stations[index] = QRectF(centre - corner, centre + corner);
        QPointF inwards = spread.center() - centre;
        if (inwards.isNull()) inwards = {0, 1};
        stops_.push_back(centre + inwards / std::max(std::abs(inwards.x()) / (0.68 * width),
                                                     std::abs(inwards.y()) / (0.48 * width)));
    }
    bounds.adjust(-width / 10, -width / 3, width / 10, width / 3);
}

QPolygonF ShopPlan::way(int from, int to, bool loaded) const {
    QPolygonF points;
    if (const auto found = ways_.find({ids_[from], ids_[to], loaded}); found != ways_.end()) {
        for (const agv::FloorPlan::Point corner : found->second) points << QPointF(corner.x, corner.y);
    }
    if (points.isEmpty()) points << stops_[from] << stops_[to];
    return points;
}

QPointF ShopPlan::parkingAt(int station) const {
    return way(station, station == 0 ? 1 : 0, false).front();
}

QPointF pointAlong(const QPolygonF& way, double share) {
    double left = 0;
    for (qsizetype index = 1; index < way.size(); ++index) left += QLineF(way[index - 1], way[index]).length();
    left *= std::clamp(share, 0.0, 1.0);
    for (qsizetype index = 1; index < way.size(); ++index) {
        const QLineF stretch(way[index - 1], way[index]);
        if (left < stretch.length()) return stretch.pointAt(left / stretch.length());
        left -= stretch.length();
    }
    return way.back();
}

}  // namespace shopwright::ui::agv_ui
