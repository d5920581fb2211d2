#pragma once

#include "core/study/form.h"

namespace shopwright::hoist {

/// What a designer sweeps besides the settings: speed, windows, hoists, degree, and the places of each tank.
[[nodiscard]] std::vector<Lever> leversOf(const Json& study);

/// A drive that reaches `speed` at a constant `acceleration`, and brakes in the same way.
struct Drive {
    double speed = 0;         // m/s
    double acceleration = 0;  // m/s²

    [[nodiscard]] double secondsFor(double metres) const;
};

/// The study with a travel table worked out from its tanks' positions.
[[nodiscard]] Json withTravelTable(Json study, const Drive& drive);

}  // namespace shopwright::hoist
