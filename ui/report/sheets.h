#pragma once

#include <QByteArray>

#include "ui/page/pictures.h"

/// A drawing outside the window. Sizes are in the pixels of a plain screen, 96 to the inch.
namespace shopwright::ui {

/// The size at which a drawing of this width reads best. A timeline of many rows is as high as they need.
[[nodiscard]] QSizeF naturalSize(const Drawing& drawing, double width);
/// The same, but wider if a long timeline needs it.
[[nodiscard]] QSizeF readableSize(const Drawing& drawing, double leastWidth);
/// The parts in which a drawing is put on pages of this size: one, or several for a long or tall timeline.
[[nodiscard]] std::vector<ViewState> pagesOf(const Drawing& drawing, QSizeF page);

/// Whether two of these are better beside each other than one below the other.
[[nodiscard]] bool sideBySide(const Drawing& drawing);
/// Shows several drawings at one scale.
[[nodiscard]] ViewState sharedState(const Drawing& drawing, const std::vector<TitledDrawing>& drawings);

/// In the colours of paper, with nothing selected.
void paintOnPaper(QPainter& painter, const Drawing& drawing, const QRectF& box, const ViewState& state = {});

[[nodiscard]] QByteArray svgOf(const Drawing& drawing, QSizeF size, const ViewState& state = {});
[[nodiscard]] QImage paperPictureOf(const Drawing& drawing);

}  // namespace shopwright::ui
