#pragma once

#include "core/study/sweep.h"
#include "ui/widgets/plot.h"

namespace shopwright::ui {

/// A point of a sweep, with the checker's figures; `point` is empty until it has been solved.
struct SweptValue {
    Json value;
    std::optional<SweepPoint> point;
    std::vector<Figure> figures;
    std::optional<Candidate> yardstick;  // the result of the study's easier form at this value
};

/// A value as it is shown on an axis or in a table.
[[nodiscard]] QString sweptText(const Field& field, const Json& value);

/// The figure of that label against the swept field. The points are not joined, since no trend can be assumed
/// between them; each one's tag is its index.
[[nodiscard]] Plot sweepPlot(const Field& field, const std::vector<SweptValue>& swept, const std::string& figureLabel);

/// Adds the yardsticks to a plot of the objective.
void addYardsticks(Plot& plot, const std::vector<SweptValue>& swept, const QString& title);

/// A few values around the lever's present one, as they would be typed.
[[nodiscard]] QString suggestedValues(const Lever& lever);

}  // namespace shopwright::ui
