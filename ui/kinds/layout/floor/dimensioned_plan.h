#pragma once

#include "ui/kinds/layout/floor/plan_drawing.h"

namespace shopwright::ui::floor_ui {

/// The plan to build from: no flows, each cell with its size and its top left corner, and chains of dimensions from
/// the walls to the aisles and the column axes.
class DimensionedPlan final : public PlanDrawing {
public:
    explicit DimensionedPlan(std::shared_ptr<const Scene> shown)
        : PlanDrawing(std::move(shown), {FlowView::Mode::None}) {}

    [[nodiscard]] Frame frame(const QFontMetricsF& metrics) const override;
    void paint(Canvas& canvas) const override;

private:
    [[nodiscard]] QStringList detailsOf(int cell) const override;
    /// Between the stops, in squares along x or y, on a line `offset` pixels outside the hall.
    void paintChain(Canvas& canvas, bool inX, const std::set<double>& stops, double offset) const;
};

}  // namespace shopwright::ui::floor_ui
