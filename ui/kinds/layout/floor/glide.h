#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include "ui/kinds/layout/floor/scene.h"

namespace shopwright::ui::floor_ui {

/// Eases the cells towards their places, so that the eye can follow a search or a change of candidate.
class Glide final : public QObject {
    Q_OBJECT
public:
    Glide();

    /// With `atOnce`, as under the user's own hand, the cells are there already.
    void aimAt(const Scene& scene, bool atOnce);
    [[nodiscard]] const std::vector<QRectF>& boxes() const { return boxes_; }

signals:
    void stepped();

private:
    void step();

    std::vector<QRectF> boxes_;
    std::vector<QRectF> targets_;
    QTimer frames_;
    QElapsedTimer sinceStep_;
};

}  // namespace shopwright::ui::floor_ui
