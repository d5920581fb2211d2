#pragma once

#include <QStringList>

#include "ui/widgets/drawing.h"

namespace shopwright::ui {

/// A drawing, or a part of it, as it stands on a page.
struct PaperPart {
    QSizeF size;
    ViewState state;
};

/// Paints the parts on trial, and says what a reader would miss: a thing whose name is written whole in none of them,
/// labels that overlap, and a label that runs off the page.
[[nodiscard]] QStringList labelFaults(const Drawing& drawing, const std::vector<PaperPart>& parts);

}  // namespace shopwright::ui
