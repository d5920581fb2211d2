#include "core/kinds/layout/floor/model/building/cad_frame.h"

#include <cmath>
#include <numbers>

namespace shopwright::layout::floor {

Point CadFrame::toHall(CadPoint point) const {
    const double angle = degrees * std::numbers::pi / 180;
    const double x = (point.x - origin.x) * metresPerUnit;
    const double y = (point.y - origin.y) * metresPerUnit;
    return {x * std::cos(angle) + y * std::sin(angle), x * std::sin(angle) - y * std::cos(angle)};
}

CadPoint CadFrame::toPlan(Point point) const {
    const double angle = degrees * std::numbers::pi / 180;
    return {origin.x + (point.x * std::cos(angle) + point.y * std::sin(angle)) / metresPerUnit,
            origin.y + (point.x * std::sin(angle) - point.y * std::cos(angle)) / metresPerUnit};
}

CadFrame cadFrameOf(const Json& study, const Floor& floor) {
    const Json& frame = study["cad_frame"];
    if (frame["metres_per_unit"].number() <= 0) return {.origin = {0, floor.trueSize.h * floor.unit}};
    return {frame["metres_per_unit"].number(), {frame["x"].number(), frame["y"].number()}, frame["turn"].number()};
}

Json cadFrameJson(const CadFrame& frame) {
    return Json::object({{"metres_per_unit", frame.metresPerUnit},
                         {"x", frame.origin.x},
                         {"y", frame.origin.y},
                         {"turn", frame.degrees}});
}

}  // namespace shopwright::layout::floor
