#pragma once

#include "ui/widgets/canvas.h"

namespace shopwright::ui::floor_ui {

/// Writes the whole name in the box, wrapped, turned or in smaller letters as it needs, with the details below it
/// where there is room. False if the name does not fit.
bool writeInBox(Canvas& canvas, const QRectF& box, const QString& name, const QStringList& details = {},
                QColor color = {}, bool* allDetailsFit = nullptr);

}  // namespace shopwright::ui::floor_ui
