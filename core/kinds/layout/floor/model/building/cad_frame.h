#pragma once

#include "core/base/json.h"
#include "core/exchange/dxf/cad_plan.h"
#include "core/kinds/layout/floor/model/model.h"

namespace shopwright::layout::floor {

/// Where the hall lies in a CAD plan. The study keeps it, so that an export lands on the plan that was imported.
struct CadFrame {
    double metresPerUnit = 1;
    CadPoint origin;     // the hall's top left corner
    double degrees = 0;  // from the plan's x axis to the hall's, anticlockwise

    /// Points of the hall are in metres here.
    [[nodiscard]] Point toHall(CadPoint point) const;
    [[nodiscard]] CadPoint toPlan(Point point) const;
};

/// In metres, with the origin at the hall's bottom left corner, unless the study has a frame.
[[nodiscard]] CadFrame cadFrameOf(const Json& study, const Floor& floor);
[[nodiscard]] Json cadFrameJson(const CadFrame& frame);

}  // namespace shopwright::layout::floor
