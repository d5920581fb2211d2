#pragma once

#include "ui/kinds/layout/floor/editor.h"

namespace shopwright::ui::floor_ui {

/// The drawing tools, and what is done to the selection.
void addEditingCommands(Editor& editor);
/// Placing cell by cell, Tidy, alternatives and re-layout.
void addPlanningCommands(Editor& editor);
/// A picture or a CAD plan to trace.
void addTracingCommands(Editor& editor);

/// Transport and aisles, rules, bays and today's layout, and the notice that leads a new workshop through them.
void addSetupCommands(Editor& editor);
void askForBays(Editor& editor);
/// The plan at a standard scale, as a PDF.
void addPlanSheetCommand(Editor& editor);

}  // namespace shopwright::ui::floor_ui
