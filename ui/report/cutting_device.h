#pragma once

#include <QPaintDevice>
#include <memory>

class QPainter;

namespace shopwright::ui {

/// Passes on what is painted on it, cut to the painter's clipping box. Qt's SVG writer ignores clipping, and DXF has
/// none.
class CuttingDevice final : public QPaintDevice {
public:
    explicit CuttingDevice(QPainter& target);
    ~CuttingDevice() override;
    [[nodiscard]] QPaintEngine* paintEngine() const override;

private:
    class Engine;
    [[nodiscard]] int metric(PaintDeviceMetric wanted) const override;

    const QPaintDevice& paper_;
    std::unique_ptr<Engine> engine_;
};

}  // namespace shopwright::ui
