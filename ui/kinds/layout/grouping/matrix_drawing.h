#pragma once

#include "ui/document/study_ui.h"

namespace shopwright::ui::grouping_ui {

/// The machine-product matrix, a row for each machine and a column for each product, sorted into the blocks of its
/// cells. A machine's hotspot is tagged with its index, a product's with its index after those of the machines.
[[nodiscard]] DrawingPtr matrixDrawing(const Subject& subject);

}  // namespace shopwright::ui::grouping_ui
