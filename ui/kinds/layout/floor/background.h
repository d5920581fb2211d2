#pragma once

#include <QImage>

#include "core/kinds/layout/floor/model/drawing_data.h"
#include "ui/widgets/canvas.h"

namespace shopwright::ui::floor_ui {

/// A picture or the lines and texts of a CAD plan, under the hall, to trace. Faulty data give an empty background.
class Background {
public:
    explicit Background(const layout::floor::Underlay& data);

    [[nodiscard]] bool isEmpty() const { return size_.isEmpty(); }
    [[nodiscard]] bool isPicture() const { return !picture_.isNull(); }
    /// In metres from the hall's top left corner.
    [[nodiscard]] QRectF extent() const { return {origin_, size_}; }
    void paint(Canvas& canvas, double metresPerSquare) const;
    /// Those that find room between what has been drawn.
    void paintTexts(Canvas& canvas, double metresPerSquare) const;

private:
    QImage picture_;
    QList<QLineF> lines_;  // in a frame whose width is 1
    std::vector<std::pair<QPointF, QString>> texts_;
    QPointF origin_;
    QSizeF size_;
};

}  // namespace shopwright::ui::floor_ui
