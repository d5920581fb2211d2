#pragma once

#include "ui/kinds/hoist/cycle_data.h"

namespace shopwright::ui::hoist_ui {

/// The line from the side: the track, the tanks and, at one moment of the cycle, the hoists and carriers.
/// Its x is the position along the track, and a tank's hotspot is tagged with its index.
class LineDrawing final : public Drawing {
public:
    explicit LineDrawing(const Subject& subject);

    [[nodiscard]] Frame frame(const QFontMetricsF& metrics) const override;
    void paint(Canvas& canvas) const override;

    [[nodiscard]] const hoist::Line& line() const { return line_; }
    [[nodiscard]] QRectF tankBox(double position, const Viewport& view) const;

private:
    void paintTanks(Canvas& canvas) const;
    void paintNames(Canvas& canvas) const;
    void paintSoakingCarriers(Canvas& canvas, double time) const;
    void paintHoists(Canvas& canvas, double time) const;
    [[nodiscard]] QRectF carrierBox(double position, double lifted, const Viewport& view) const;

    hoist::Line line_;
    std::shared_ptr<const CycleData> cycle_;
    std::vector<char> atFault_;
    std::vector<int> alongTrack_;
    double pitch_ = 1;  // metres between neighbouring tanks, leaving out the closest few
};

}  // namespace shopwright::ui::hoist_ui
