#pragma once

#include <QStringList>

namespace shopwright::ui {

class MainWindow;

/// Takes tables first, into the open study or a new one. Each other file goes to the page that is then open, or is
/// opened as a project.
void takeDroppedFiles(MainWindow& window, QStringList files);

/// Opens a project. A planner's own tables or plan, which are none, are taken as if dropped.
void openOrImport(MainWindow& window, const QString& file);
/// The same for a file that the user is asked for.
void browse(MainWindow& window);

}  // namespace shopwright::ui
