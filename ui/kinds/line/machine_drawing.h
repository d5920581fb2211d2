#pragma once

#include "core/kinds/line/explain/hand_edits.h"
#include "ui/kinds/line/machine_plan.h"

namespace shopwright::ui::line_ui {

/// The machine by its type, with each head's operations. An operation's hotspot is tagged with its index.
class MachineDrawing final : public Drawing {
public:
    explicit MachineDrawing(const Subject& subject) : scene_(subject), plan_(planMachine(scene_)) {}

    [[nodiscard]] Frame frame(const QFontMetricsF& metrics) const override;
    void paint(Canvas& canvas) const override;
    [[nodiscard]] std::vector<LegendEntry> legend() const override;

    [[nodiscard]] const Scene& scene() const { return scene_; }
    /// The head at this point or, beside the heads, the station.
    [[nodiscard]] std::optional<line::Destination> destinationAt(QPointF at) const;
    [[nodiscard]] QRectF areaOf(const line::Destination& destination) const;

private:
    void paintStation(Canvas& canvas, int station) const;
    void paintHead(Canvas& canvas, Scene::Place place) const;
    void paintTracks(Canvas& canvas) const;
    void paintRotaryTable(Canvas& canvas) const;

    Scene scene_;
    MachinePlan plan_;
};

}  // namespace shopwright::ui::line_ui
