#pragma once

#include "ui/kinds/layout/floor/editor.h"

namespace shopwright::ui::floor_ui {

/// Selects, moves, resizes, drags ports and nudges.
[[nodiscard]] std::shared_ptr<CanvasTool> selectTool(Editor& editor);
/// Draws a new thing by dragging out its rectangle.
[[nodiscard]] std::shared_ptr<CanvasTool> drawTool(Editor& editor, Sketch::Thing thing);
/// Drags the hall's far corner.
[[nodiscard]] std::shared_ptr<CanvasTool> hallTool(Editor& editor);

/// Shows the distance that is dragged out.
[[nodiscard]] std::shared_ptr<CanvasTool> measureTool(Editor& editor);

/// A dashed rectangle with its size.
void paintOutline(Canvas& canvas, const Hall& hall, const Rect& rect);

}  // namespace shopwright::ui::floor_ui
