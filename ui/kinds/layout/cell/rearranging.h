#pragma once

#include "ui/page/study_page.h"

namespace shopwright::ui::cell_ui {

/// The solution with the mark of this tag dropped at a point of its drawing; null if that changes nothing.
using Drop = std::function<Json(const Subject& subject, int tag, QPointF at)>;

/// Lets the tagged marks of a chart be dragged. The result is priced while it moves, and kept on release.
void allowDragging(StudyPage& page, const QString& chart, const QString& hint, Drop drop);

/// Commands that lay the cell out anew for a handling system, and a button for them above the chart.
void addTemplateCommands(StudyPage& page, const QString& chart);

}  // namespace shopwright::ui::cell_ui
