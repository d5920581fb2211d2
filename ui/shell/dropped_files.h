#pragma once

#include <QStringList>

namespace shopwright::ui {

class MainWindow;

/// Takes tables first, into the open study or a new one. Each other file goes to the page that is then open, or is
/// opened as a project.
void takeDroppedFiles(MainWindow& window, QStringList files);

}  // namespace shopwright::ui
