#pragma once

#include "core/study/sweep.h"
#include "ui/widgets/plot.h"

namespace shopwright::ui {

/// A value of a sweep; `point` is empty until it has been solved.
struct SweptValue {
    Json value;
    std::optional<SweepPoint> point;

    std::optional<Candidate> yardstick;  // the result of the study's easier form at this value

    [[nodiscard]] std::vector<Figure> figures() const { return point ? point->figures : std::vector<Figure>(); }
};

/// A value as it is shown on an axis or in a table.
[[nodiscard]] QString sweptText(const Field& field, const Json& value);

/// The figure of that label against the swept field. The points are not joined, since no trend can be assumed
/// between them; each one's tag is its index.
[[nodiscard]] Plot sweepPlot(const Lever& lever, const std::vector<SweptValue>& swept, const std::string& figureLabel);

/// Adds the yardsticks to a plot of the objective.
void addYardsticks(Plot& plot, const std::vector<SweptValue>& swept, const QString& title);

/// A few values around the lever's present one, as they would be typed.
[[nodiscard]] QString suggestedValues(const Lever& lever);

}  // namespace shopwright::ui
