#pragma once

#include <QByteArray>

#include "ui/page/pictures.h"
#include "ui/report/paper_layout.h"

/// A drawing outside the window.
namespace shopwright::ui {

/// In the colours of paper, with nothing selected.
void paintOnPaper(QPainter& painter, const Drawing& drawing, const QRectF& box, const ViewState& state = {});
/// The same for a painter that cannot clip: shapes are cut before they reach it.
void paintCutToSize(QPainter& painter, const Drawing& drawing, const PaperPart& part);

[[nodiscard]] QByteArray svgOf(const Drawing& drawing, const PaperPart& part);
[[nodiscard]] QImage paperPictureOf(const Drawing& drawing, const PaperPart& part);

}  // namespace shopwright::ui
