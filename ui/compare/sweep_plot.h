#pragma once

#include "core/solve/sweep.h"
#include "ui/widgets/plot.h"

namespace shopwright::ui {

/// A point of a sweep, with the checker's figures; `point` is empty until it has been solved.
struct SweptValue {
    Json value;
    std::optional<SweepPoint> point;
    std::vector<Figure> figures;
};

/// A value as it is shown on an axis or in a table.
[[nodiscard]] QString sweptText(const Field& field, const Json& value);

/// The figure of that label against the swept field. The points are not joined, since no trend can be assumed
/// between them; each one's tag is its index.
[[nodiscard]] Plot sweepPlot(const Field& field, const std::vector<SweptValue>& swept, const std::string& figureLabel);

/// A few values around the lever's present one, as they would be typed.
[[nodiscard]] QString suggestedValues(const Lever& lever);

}  // namespace shopwright::ui
