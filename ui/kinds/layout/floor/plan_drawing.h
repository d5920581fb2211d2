#pragma once

#include "ui/kinds/layout/floor/scene.h"

namespace shopwright::ui::floor_ui {

/// Which flows a plan shows, and how.
struct FlowView {
    enum class Mode { Lines, Heat, None };
    Mode mode = Mode::Lines;
    std::optional<int> product;
};

/// The hall from above, in squares: zones, doors, cells with their ports, flows, broken rules, and the tray.
class PlanDrawing : public Drawing {
public:
    /// `boxes`, if given, are where the cells are on their way to the scene's places.
    PlanDrawing(std::shared_ptr<const Scene> scene, FlowView flows, std::vector<QRectF> boxes = {});

    [[nodiscard]] Frame frame(const QFontMetricsF& metrics) const override;
    void paint(Canvas& canvas) const override;
    [[nodiscard]] std::vector<LegendEntry> legend() const override;

protected:
    [[nodiscard]] const Scene& scene() const { return *scene_; }
    /// All but the rulers.
    void paintPlan(Canvas& canvas, bool withGrid = true) const;
    /// What is written under a cell's name.
    [[nodiscard]] virtual QStringList detailsOf(int /*cell*/) const { return {}; }

private:
    void paintCell(Canvas& canvas, int cell) const;
    void paintName(Canvas& canvas, int cell) const;
    [[nodiscard]] bool isOpened(const Canvas& canvas, int cell) const;
    void paintPorts(Canvas& canvas, int cell) const;
    void paintMoves(Canvas& canvas) const;
    void paintBrokenRules(Canvas& canvas) const;
    /// In a search: a later cell lies over it, and their names would run together.
    [[nodiscard]] bool isCovered(int cell) const;
    [[nodiscard]] bool hasMoved(int cell) const;

    std::shared_ptr<const Scene> scene_;
    FlowView flows_;
    std::vector<QRectF> boxes_;
    std::vector<double> traffic_;  // for each square, in the heat map
    double busiest_ = 0;           // place, for the heat map, or route
    int moves_ = 0;                // that are marked
};

}  // namespace shopwright::ui::floor_ui
