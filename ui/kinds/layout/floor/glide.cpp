#include "ui/kinds/layout/floor/glide.h"

namespace shopwright::ui::floor_ui {
namespace {

constexpr double easingMilliseconds = 70;  // in which a cell covers about two thirds of its way
constexpr double arrivedWithin = 0.08;     // squares

}  // namespace

Glide::Glide() {
    connect(&frames_, &QTimer::timeout, this, &Glide::step);
}

void Glide::aimAt(const Scene& scene, bool atOnce) {
    targets_ = scene.boxes;
    if (atOnce || boxes_.size() != targets_.size()) boxes_ = targets_;
    if (boxes_ == targets_ || frames_.isActive()) return;
    sinceStep_.start();
    frames_.start(scene.floor().cellCount() > 200 ? 60 : 25);
}

void Glide::step() {
    const double share = 1 - std::exp(-static_cast<double>(sinceStep_.restart()) / easingMilliseconds);
    for (std::size_t cell = 0; cell < boxes_.size(); ++cell) {
        const QRectF box = boxes_[cell];
        const QPointF toCorner = targets_[cell].topLeft() - box.topLeft();
        const QPointF toOpposite = targets_[cell].bottomRight() - box.bottomRight();
        const bool arrives = toCorner.manhattanLength() + toOpposite.manhattanLength() < arrivedWithin;
        boxes_[cell] =
            arrives ? targets_[cell] : QRectF(box.topLeft() + share * toCorner, box.bottomRight() + share * toOpposite);
    }
    if (boxes_ == targets_) frames_.stop();
    emit stepped();
}

}  // namespace shopwright::ui::floor_ui
