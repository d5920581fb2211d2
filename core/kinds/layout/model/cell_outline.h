#pragma once

#include "core/base/reader.h"
#include "core/kinds/layout/floor/model/model.h"
#include "core/kinds/layout/model/demand.h"
#include "core/study/form.h"

/// From arranged machines to the rectangle and the ports of a cell. Lengths are in metres.
namespace shopwright::layout {

struct MachineBox {
    double centreX = 0;
    double centreY = 0;
    double w = 0;
    double h = 0;
};

struct OutlineChoices {
    double band = 0.5;                     // kept free round the machines
    std::optional<floor::Side> entrySide;  // the best one if absent
    std::optional<floor::Side> exitSide;
};

struct OutlinePort {
    floor::Side side = floor::Side::Left;
    double x = 0;
    double y = 0;
};

struct CellOutline {
    double left = 0;
    double top = 0;
    double w = 0;
    double h = 0;
    OutlinePort entry;
    OutlinePort exit;
};

/// The ports are the points of the outline with the least trips times distance to the machines at which products
/// start and end (Souilah 1994).
[[nodiscard]] CellOutline outlineOf(const std::vector<MachineBox>& machines, const Demand& demand,
                                    const OutlineChoices& choices);

[[nodiscard]] OutlineChoices readOutlineChoices(const Reader& study);
void addOutlineSettings(Form& form);

}  // namespace shopwright::layout
