#pragma once

#include <QImage>

#include "ui/document/session.h"

namespace shopwright::ui {

struct TitledDrawing {
    QString title;
    DrawingPtr drawing;
};

/// What stands for a study in a thumbnail, an export or a report: its best candidate that fits its data, else its
/// draft, else its data alone. Throws `InputError` if the study is faulty.
[[nodiscard]] Shown presentResult(const Kinds& kinds, const Study& study);

/// The charts that have something to show, the results first.
[[nodiscard]] std::vector<TitledDrawing> drawingsOf(const Kinds& kinds, const Shown& shown, std::size_t most = 100);

/// The font of drawings that leave the window.
[[nodiscard]] QFont drawingFont();

/// `size` is in the pixels of a plain screen, and the picture has `density` times as many each way.
[[nodiscard]] QImage pictureOf(const Drawing& drawing, QSize size, double density, const Theme& theme,
                               const ViewState& state = {});

}  // namespace shopwright::ui
